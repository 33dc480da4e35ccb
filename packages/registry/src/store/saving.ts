import { fail, ok, type Result } from "bot-internal/result";
import { isWorldReadable } from "bot-internal/stat";
import { readText, writeText } from "../files/disk.js";
import { Document, type Revision, writtenText } from "../files/document.js";
import { toProblems } from "../files/remarks.js";
import { ConfigError, type Problem, problem } from "../problems.js";
import { isEverywhere } from "../where.js";
import { entriesAt, identify, keyOf, locate, partsOf } from "./address.js";
import { adopt, readDocument } from "./loading.js";
import type { Node } from "./node.js";
import { expectsSecrets } from "./privacy.js";
import { addedProblems } from "./rehearsal.js";
import type { Edit, Outcome, Store } from "./store.js";
import { swallowing } from "./strays.js";

const UNSAVED = "nothing was saved, as the file would no longer load";

export function toRevision(edit: Edit, document: Document): Revision {
  const { node, where, text } = edit;
  const { help } = node.declaration.options;
  return {
    parts: partsOf(edit),
    text,
    keepsSpaces: node.keepsSpaces,
    depth: node.lineage.length - 1,
    existing: entriesAt(document, edit),
    // A new file explains itself. In the operator's own, only the one line appears.
    comments: document.text === "" && help && isEverywhere(where) ? [help] : [],
  };
}

/** Writes the unsaved edits into the file as it is now, so that what others wrote meanwhile survives. */
export function save(store: Store, overwrite: boolean): Result<{ warnings: Problem[] }, ConfigError> {
  const { file, dialect, document: loaded } = store;
  const edits = [...store.edits.values()];
  const content = file === undefined ? ok(undefined) : readText(file);
  if (!content.ok) return content;
  if ((content.value || file === undefined) && edits.length === 0) return ok({ warnings: [] });

  // A file that has been deleted is made again from what was loaded.
  const untouched = !content.value || content.value.text === loaded.text;
  const current = untouched ? loaded : new Document(content.value.text, dialect);
  const conflicts = overwrite || untouched ? [] : edits.flatMap((edit) => conflict(edit, loaded, current, file));
  const losses = edits.flatMap((edit) => loss(edit, current, file));
  const problems = [...toProblems(current.parsed.faults, file), ...conflicts, ...losses];
  if (problems.length > 0) return fail(new ConfigError(problems));

  const revise = (document: Document) =>
    new Document(document.revise(edits.map((edit) => toRevision(edit, document))), dialect);
  const revised = revise(current);
  const added = addedProblems(store, current, revised).map((each) => ({
    ...each,
    message: `${each.message}; ${UNSAVED}`,
  }));
  if (added.length > 0) return fail(new ConfigError(added));

  if (file !== undefined && revised.text !== content.value?.text) {
    // What a lost file held for plugins that are not mounted now may be secret too.
    const holdsSecrets = loaded.text !== "" || expectsSecrets(store.root) || edits.some(writesSecret);
    const written = writeText(file, revised.text, { holdsSecrets, like: content.value });
    if (!written.ok) return written;
  }
  const document = untouched ? revised : revise(loaded);
  store.document = document;
  store.edits.clear();
  // A value that holds %(key)s follows that key.
  if (document.entries.some(({ borrows }) => borrows)) adopt(store, { document, top: store.root, partial: true });
  const exposed = file !== undefined && isWorldReadable(file) ? edits.filter(writesSecret) : [];
  const reason = "this secret is now in a file that every user can read (chmod 600 mends that)";
  return ok({ warnings: exposed.map((edit) => problem(reason, { file, key: keyOf(edit) })) });
}

function writesSecret({ node, where, text }: Edit): boolean {
  return node.private && Boolean(text?.trim()) && !node.values.stored.at(where)?.reference;
}

/** To replace a value that has taken in another setting's line would delete that line. */
function loss(edit: Edit, current: Document, file: string | undefined): Problem[] {
  return entriesAt(current, edit).flatMap((entry) => {
    const reason = swallowing(edit.node.root, entry);
    return reason ? problem(`${reason}; nothing was saved`, { file, line: entry.line, key: keyOf(edit) }) : [];
  });
}

function conflict(edit: Edit, loaded: Document, current: Document, file: string | undefined): Problem[] {
  const entries = [loaded, current].map((document) => entriesAt(document, edit).at(-1));
  const [was, is] = entries.map((entry) => entry && writtenText(entry, edit.node.keepsSpaces));
  if (is === was || is === edit.text) return [];
  const reason = "it was changed both in the file and here, so nothing was saved; reload to take the file's value";
  return [problem(reason, { file, line: entries[1]?.line, key: keyOf(edit) })];
}

/** Takes one setting, with its overrides and children, from the file as it is now. The rest stays as loaded. */
export function reloadOne(store: Store, top: Node): Outcome {
  const read = readDocument(store, false);
  if (!read.ok) return read;
  const current = read.value.document;
  const { document: loaded } = store;
  const edits = new Map<string, Edit>();
  for (const document of [loaded, current]) {
    for (const entry of document.startingWith(top.parts)) {
      const address = locate(store.root, entry.parts);
      if (!address?.node.isWithin(top)) continue;
      const text = document === current ? writtenText(entry, address.node.keepsSpaces) : undefined;
      edits.set(identify(address), { ...address, text });
    }
  }
  // The new file is what is judged, so that a problem has the line that the operator sees.
  const outcome = adopt(store, { document: current, top, partial: false });
  if (!outcome.ok || store.document !== current) return outcome;
  const revisions = [...edits.values()].map((edit) => toRevision(edit, loaded));
  store.document = new Document(loaded.revise(revisions), store.dialect);
  return outcome;
}
