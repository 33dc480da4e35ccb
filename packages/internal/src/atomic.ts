import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { makeDirectory } from "./directory.js";

export interface AtomicOptions {
  /** The mode of a file that does not exist yet. An existing file keeps its own. */
  readonly mode?: number | undefined;
  /** Whether to wait until the disk has the data. Turn it off for files that can be made again. Default: true. */
  readonly durable?: boolean | undefined;
}

/**
 * Replaces a file so that a reader, or a crash, sees all of the old content or all of the new.
 * It keeps the file's mode and owner, writes through a symlink, and makes missing directories.
 * A large text may come in pieces, so that it is never in memory whole.
 */
export function writeFileAtomic(
  path: string,
  data: string | Uint8Array | Iterable<string>,
  options: AtomicOptions = {},
): void {
  const { mode = 0o666, durable = true } = options;
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = followLinks(path);
  const directory = dirname(target);
  if (!existing) makeDirectory(directory);
  const temporary = join(directory, `.${basename(target).slice(0, 48)}.${process.pid}.tmp`);
  try {
    rmSync(temporary, { force: true });
    const file = openSync(temporary, "wx", existing ? 0o600 : mode);
    try {
      if (existing) copyPermissions(existing, file);
      for (const piece of typeof data === "string" || ArrayBuffer.isView(data) ? [data] : data) {
        writeFileSync(file, piece);
      }
      if (durable) fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
  if (durable) syncDirectory(directory);
}

// Unlike realpath, this also follows a link whose target does not exist yet.
function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function copyPermissions(from: Stats, file: number): void {
  // Only root can give a file away, and only root would otherwise lock its owner out.
  if (process.getuid?.() === 0) fchownSync(file, from.uid, from.gid);
  fchmodSync(file, from.mode & 0o7777);
}

function syncDirectory(directory: string): void {
  if (process.platform === "win32") return;
  const handle = openSync(directory, "r");
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}
