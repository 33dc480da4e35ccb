import { once } from "node:events";
import { createServer } from "node:http";
import type { MeetingOptions } from "@bot/meeting";
import type { Folder } from "../catalog/folder.js";
import type { ArchiveServer } from "../types.js";
import { Gate } from "./gate.js";
import { respond } from "./respond.js";

/** The server shares its file handles with a bot that has logs to write. */
const MAX_CONNECTIONS = 256;
const SILENCE_MS = 60_000;
/** An address that stands for all of the machine's is not one that a browser can open. */
const REACHABLE = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
]);

export async function listen(
  folder: Folder,
  options: MeetingOptions,
  { host, port }: { host: string; port: number },
): Promise<ArchiveServer> {
  const gate = new Gate(folder, options);
  const server = createServer((request, response) => {
    respond(gate, request, response).catch(() => response.destroy());
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.setTimeout(SILENCE_MS);
  await once(server.listen(port, host), "listening");
  // One connection that could not be accepted must not end the process.
  server.on("error", () => {});

  const address = server.address();
  const taken = typeof address === "object" && address ? address.port : port;
  const name = REACHABLE.get(host) ?? host;
  return {
    url: `http://${name.includes(":") ? `[${name}]` : name}:${taken}/`,
    port: taken,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
