import { StateFile } from "../state-file.js";
import type { Steps } from "../steps.js";
import type { ArchiveOptions } from "../types.js";

interface Naming {
  readonly title: string;
  readonly url: string;
}

/** What is not given stays as it was, so that a plain `bot archive` does not undo the settings of the bot's builds. */
export function* nameSite(root: string, given: ArchiveOptions): Steps<{ title: string; url: string | undefined }> {
  const file = new StateFile<Naming>(root, "naming");
  const [last = { title: "", url: "" }] = (yield* file.read()) ?? [];
  const { title = last.title, url = last.url } = given;
  if (title !== last.title || url !== last.url) yield* file.write([{ title, url }]);
  return { title: title || "Meetings", url: url || undefined };
}
