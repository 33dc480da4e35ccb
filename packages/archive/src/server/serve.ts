import { describeError, errorCode } from "bot-internal/errors";
import { fail, ok, type Result } from "bot-internal/result";
import { Folder } from "../catalog/folder.js";
import type { ArchiveServer, ServeOptions } from "../types.js";

const LISTEN_FAULTS = new Map([
  ["EADDRINUSE", "another program has that port"],
  ["EADDRNOTAVAIL", "this machine has no such address"],
  ["ENOTFOUND", "there is no such host"],
  ["ERR_SOCKET_BAD_PORT", "a port is a whole number from 0 to 65535"],
]);

/**
 * Serves a folder of meetings over HTTP, read-only. It gives out meetings, the archive's pages, and other pages,
 * styles, images and fonts. It never gives out a restricted meeting, any other kind of file, or anything outside the
 * folder. Each request is judged by the files as they are then, so it needs no build, and the folder may come later.
 * It never rejects: a port that is taken is a failure.
 *
 * @example
 * const server = await serveArchive("meetings");
 * if (server.ok) console.log(server.value.url);
 */
export async function serveArchive(directory: string, options: ServeOptions = {}): Promise<Result<ArchiveServer>> {
  const { port = 0 } = options;
  // Node takes an empty host for every address.
  const host = options.host || "127.0.0.1";
  const { listen } = await import("./listen.js");
  try {
    return ok(await listen(new Folder(directory, options.exclude), options.meeting ?? {}, { host, port }));
  } catch (cause) {
    const why = LISTEN_FAULTS.get(errorCode(cause) ?? "") ?? describeError(cause);
    return fail(new Error(`cannot listen on ${host} port ${port}: ${why}`, { cause }));
  }
}
