import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { serveArchive } from "@bot/archive";
import { type Command, UsageError, UserError } from "../command.js";

const USUAL_PORT = 8080;

const help = `Usage: bot serve DIR [options]

Serves a folder of meetings to a browser, read-only, until Ctrl-C. Restricted meetings, a bot's own
files and anything outside DIR are not served. "bot archive DIR" makes the front page and the search.

Options:
  --port N      the port; 0 takes any free one (default: ${USUAL_PORT}, or a free one if that is taken)
  --host HOST   the address to listen on (default: 127.0.0.1, which only this machine can reach)

Examples:
  bot serve meetings
  bot serve /srv/meetings --host 0.0.0.0 --port 8000`;

const OPTIONS = { port: { type: "string" }, host: { type: "string" } } as const;

export const command: Command = {
  help,
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const [directory, ...others] = positionals;
    if (!directory || others.length > 0) throw new UsageError("name one folder of meetings");
    const { host, port } = values;
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65_535)) {
      throw new UsageError(`--port: expected a number from 0 to 65535, got "${port}"`);
    }
    if (!existsSync(directory) || !statSync(directory).isDirectory()) {
      throw new UserError(`cannot serve ${directory}: there is no such folder`);
    }

    let server = await serveArchive(directory, { host, port: Number(port ?? USUAL_PORT) });
    if (!server.ok && port === undefined) server = await serveArchive(directory, { host });
    if (!server.ok) throw new UserError(server.error.message);
    const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
    console.log(`Serving ${directory} at ${server.value.url} (Ctrl-C stops)`);
    if (!existsSync(join(directory, "index.html"))) {
      console.error(`There is no front page yet. Make one with: bot archive ${directory}`);
    }
    await stopped;
    await server.value.close();
    return 0;
  },
};
