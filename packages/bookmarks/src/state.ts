import { BookmarkError } from "./errors.js";
import { readBytes, writeBytes } from "./files.js";

const FORMAT_VERSION = 1;

/** A few named strings that outlast a restart. */
export interface State<Key extends string> {
  get(key: Key): string | undefined;
  set(values: Partial<Record<Key, string | undefined>>): void;
}

/** Keeps them in a JSON file, or in memory when there is no file. */
export function openState<Key extends string>(file: string | undefined): State<Key> {
  let memory: Record<string, unknown> = {};
  const read = () => (file === undefined ? memory : readState(file));
  return {
    get(key) {
      const value = read()[key];
      return typeof value === "string" ? value : undefined;
    },
    set(values) {
      memory = { formatVersion: FORMAT_VERSION, ...read(), ...values };
      if (file !== undefined) writeBytes(file, `${JSON.stringify(memory, undefined, 2)}\n`);
    },
  };
}

function readState(file: string): Record<string, unknown> {
  const bytes = readBytes(file);
  if (!bytes) return {};
  const unusable = (reason: string) =>
    new BookmarkError("storage", `Cannot use ${file}: ${reason}. Mend it or delete it; saved bookmarks are not in it.`);
  let state: unknown;
  try {
    state = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw unusable("it is not JSON");
  }
  if (
    typeof state === "object" &&
    state !== null &&
    "formatVersion" in state &&
    state.formatVersion === FORMAT_VERSION
  ) {
    return state;
  }
  throw unusable(`this release reads only "formatVersion": ${FORMAT_VERSION}`);
}
