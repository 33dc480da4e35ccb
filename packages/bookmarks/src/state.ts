import { BookmarkError } from "./errors.js";
import { readBytes, writeBytes } from "./files.js";

const FORMAT_VERSION = 1;

/** A few named strings that outlast a restart. */
export interface State<Key extends string> {
  get(key: Key): string | undefined;
  set(values: Partial<Record<Key, string | undefined>>): void;
  /** Fails as `set` would. Call it before an act that `set` is to record, so that the act is not left half done. */
  check(): void;
}

/** Keeps them in a JSON file, or in memory when no file is named. */
export function openState<Key extends string>(file: string | undefined): State<Key> {
  let memory: Record<string, unknown> = {};
  const read = () => (file ? readState(file) : memory);
  function set(values: Record<string, unknown>): void {
    memory = { formatVersion: FORMAT_VERSION, ...read(), ...values };
    if (file) writeBytes(file, `${JSON.stringify(memory, undefined, 2)}\n`);
  }
  return {
    get(key) {
      const value = read()[key];
      return typeof value === "string" ? value : undefined;
    },
    set,
    check: () => set({}),
  };
}

function readState(file: string): Record<string, unknown> {
  const text = new TextDecoder().decode(readBytes(file));
  if (text.trim() === "") return {};
  const unusable = (reason: string) =>
    new BookmarkError("storage", `Cannot use ${file}: ${reason}. Mend it or delete it; saved bookmarks are not in it.`);
  let state: unknown;
  try {
    state = JSON.parse(text);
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
