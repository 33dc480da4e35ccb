import { closeSync, createReadStream, fstatSync, openSync, type ReadStream, readSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { htmlPage } from "@bot/meeting";
import type { Admitted, Gate } from "./gate.js";
import { COMMON_HEADERS, contentHeaders, pagePolicy } from "./headers.js";

/** How much of a file decides its character set and policy. Most files are no longer, and are sent from it. */
const START_BYTES = 128 * 1024;

const REFUSALS = {
  400: ["Bad address", "This is not the address of a file."],
  // A file that is kept back gets the same answer as one that does not exist.
  404: ["Not found", "There is no such page here."],
  405: ["Read-only", "This server only gives out files."],
  503: ["Cannot read the file", "Try again later."],
} as const;

export async function respond(gate: Gate, request: IncomingMessage, response: ServerResponse): Promise<void> {
  for (const [name, value] of Object.entries(COMMON_HEADERS)) response.setHeader(name, value);
  if (request.method !== "GET" && request.method !== "HEAD") {
    return refuse(response.setHeader("Allow", "GET, HEAD"), 405);
  }
  const [, address = "", query = ""] = /^([^?]*)(.*)$/s.exec(request.url ?? "") ?? [];
  const path = pathOf(address);
  if (path === undefined) return refuse(response, 400);

  const isFolder = address.endsWith("/");
  const file = gate.admit(isFolder ? `${path}index.html` : path);
  if (file) return send(file, request, response).catch(() => refuse(response, 503));
  if (isFolder || !gate.admit(`${path}/index.html`)) return refuse(response, 404);
  // Relative, so that it holds under a proxy's sub-path.
  response.writeHead(301, { Location: `./${address.slice(address.lastIndexOf("/") + 1)}/${query}` }).end();
}

function pathOf(address: string): string | undefined {
  try {
    const path = decodeURIComponent(address);
    return path.startsWith("/") && !/[\\\0]/.test(path) ? path.replace(/^\/+/, "") : undefined;
  } catch {
    return undefined;
  }
}

/** A search asks for dozens of small files at once, and reading one takes less time than handing it to a thread. */
async function send(admitted: Admitted, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const file = openSync(admitted.absolute, "r");
  let stream: ReadStream | undefined;
  try {
    const { size, mtimeMs } = fstatSync(file);
    const tag = `"${size}-${mtimeMs}"`;
    const buffer = Buffer.allocUnsafe(Math.min(size, START_BYTES));
    const start = buffer.subarray(0, readSync(file, buffer));
    // A browser takes the policy of a 304 in place of the one that it had.
    const headers = { ...contentHeaders(admitted, start), ETag: tag };
    if (request.headers["if-none-match"] === tag) return void response.writeHead(304, headers).end();

    response.writeHead(200, { ...headers, "Content-Length": size });
    if (request.method === "HEAD" || start.length === size) return void response.end(start);
    // A running meeting's log may grow meanwhile.
    stream = createReadStream(admitted.absolute, { fd: file, start: 0, end: size - 1 });
    await pipeline(stream, response);
  } finally {
    // A stream closes its own file.
    if (!stream) closeSync(file);
  }
}

function refuse(response: ServerResponse, status: keyof typeof REFUSALS): void {
  if (response.headersSent) return void response.destroy();
  const [title, text] = REFUSALS[status];
  const html = htmlPage({ title, body: `<main><h1>${title}</h1><p>${text}</p></main>` });
  response.writeHead(status, {
    "Content-Type": "text/html; charset=utf-8",
    "Content-Security-Policy": pagePolicy(html),
  });
  response.end(html);
}
