import { attempt, BookmarkError, type Outcome, quote } from "../errors.js";
import { withoutLogin } from "../paths.js";
import { MEDIA, type Playlist } from "../player.js";
import { formatTime, LONGEST_TIME, parseTime } from "../time.js";

/** A place in a playlist: one row of the bookmark file. */
export interface Bookmark extends Playlist {
  readonly name: string;
  /** The index in the playlist, from 0. People count items from 1. */
  readonly position: number;
  /** The file's path from the directory down. Sibyl saves its name alone. */
  readonly file: string;
  /** Whole seconds into the file. */
  readonly time: number;
  /** When it was saved, in seconds since 1970. */
  readonly added: number;
}

const FIELDS = ["name", "path", "pid", "pos", "file", "time", "added"];
const HEADER = /^(?:[-=\s]*|name\s+path\s+pid\s+pos\s+file\s+time\s+add(?:ed)?)$/i;
const UNWRITABLE = /[\p{Cc}\p{Cs}\u2028\u2029]/gu;

const invalid = (message: string) => new BookmarkError("invalid", message);

/** Whether a line holds no bookmark and no mistake: it is blank, or one of the header lines in Sibyl's manual. */
export function isFiller(line: string): boolean {
  return HEADER.test(line.trim());
}

export function parseRow(line: string): Outcome<Bookmark> {
  return attempt(() => {
    const [name = "", directory = "", pid = "", pos = "", file = "", clock = "", stamp = ""] = splitRow(line);
    const medium = /^\d$/.test(pid) ? MEDIA[Number(pid)] : undefined;
    if (!medium) throw invalid(`Expected pid to be 0 (audio) or 1 (video), but got ${quote(pid)}.`);
    if (!/^\d+$/.test(pos)) throw invalid(`Expected pos to be a whole number from 0, but got ${quote(pos)}.`);
    // Sibyl reads a bare 90 as 9:90, so there is no telling what its writer meant.
    const time = clock.includes(":") ? parseTime(clock) : undefined;
    if (!time?.ok) throw invalid(`Expected time to be m:ss or h:mm:ss, but got ${quote(clock)}.`);
    if (!/^\d+(?:[.,]\d+)?(?:e[+-]?\d+)?$/i.test(stamp)) {
      throw invalid(`Expected added to be seconds since 1970, but got ${quote(stamp)}.`);
    }
    const added = Number(stamp.replace(",", "."));
    // A row that is named for its directory may have that one's login in its name.
    return checked({
      name: withoutLogin(name),
      directory,
      medium,
      position: Number(pos),
      file,
      time: time.value,
      added,
    });
  });
}

function splitRow(line: string): string[] {
  const cells = line.trim().split("\t");
  // People line columns up with extra tabs.
  const fields = cells.length > FIELDS.length ? cells.filter((cell) => cell.trim() !== "") : cells;
  if (fields.length !== FIELDS.length) {
    throw invalid(
      `Expected ${FIELDS.length} fields with tabs between (${FIELDS.join(", ")}), but got ${fields.length}.`,
    );
  }
  // The format has no quoting, so quotes are text, unless a spreadsheet has put them round the path as well.
  const quoted = /^".*"$/s;
  const trimmed = fields.map((field) => field.trim());
  if (!quoted.test(trimmed[1] ?? "")) return trimmed;
  return trimmed.map((field) => (quoted.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field));
}

export function formatRow(bookmark: Bookmark): string {
  const { name, directory, medium, position, file, time, added } = checked(bookmark);
  return [name, directory, MEDIA.indexOf(medium), position, file, formatTime(time), added].join("\t");
}

/** The nearest thing to a file's name that a row can hold. */
export function writable(text: string): string {
  return text.replace(UNWRITABLE, " ").trim();
}

export function checkName(name: string): void {
  if (name === "") throw invalid("A bookmark's name cannot be empty.");
  if (name === "*") throw invalid('A bookmark cannot be named "*", because that stands for all bookmarks.');
  if (name !== withoutLogin(name)) throw invalid("A bookmark's name cannot hold a login, because anyone may see it.");
  checkText("name", name);
}

/** Refuses a bookmark that would not read back as it is. */
function checked(bookmark: Bookmark): Bookmark {
  const { name, directory, medium, position, file, time, added } = bookmark;
  checkName(name);
  checkText("directory", directory);
  checkText("file", file);
  if (directory === "" || directory.startsWith('"'))
    throw invalid(`Expected a directory, but got ${quote(directory)}.`);
  if (!MEDIA.includes(medium)) throw invalid(`Expected the medium to be audio or video, but got ${medium}.`);
  checkWhole("position", position, Number.MAX_SAFE_INTEGER);
  checkWhole("time", time, LONGEST_TIME);
  if (!Number.isFinite(added) || added < 0) throw invalid(`Expected added to be seconds since 1970, but got ${added}.`);
  return bookmark;
}

function checkText(field: string, text: string): void {
  const refuse = (reason: string) => invalid(`A bookmark's ${field} cannot ${reason}: ${quote(text)}.`);
  if (text.includes("\t")) throw refuse("hold a tab, which ends a field in the bookmark file");
  if (/[\n\v\f\r\x85\u2028\u2029]/.test(text)) throw refuse("hold a line break, which ends a row in the bookmark file");
  if (text !== text.trim()) throw refuse("start or end with a space");
  if (text !== writable(text)) throw refuse("hold a control character");
}

function checkWhole(field: string, value: number, most: number): void {
  if (Number.isInteger(value) && value >= 0 && value <= most) return;
  throw invalid(`Expected ${field} to be a whole number from 0 to ${most}, but got ${value}.`);
}
