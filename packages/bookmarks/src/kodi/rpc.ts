import { describeError, errorCode } from "bot-internal/errors";
import type { ZodType } from "zod";
import { BookmarkError } from "../errors.js";
import { loadReplies, type Replies, type Shape } from "./replies.js";

/** How to reach Kodi's web server. Times are in milliseconds. */
export interface KodiOptions {
  /** `host:port`, or a whole `http:` or `https:` address. A host alone means port 8080. */
  readonly address: string;
  /** Default: `kodi`. */
  readonly username?: string | undefined;
  readonly password?: string | undefined;
  /** How long Kodi may take over a request. Listing a directory may take four times as long. Default: 15,000. */
  readonly timeout?: number | undefined;
}

const LARGEST_REPLY_MIB = 32;
const LONGEST_TIMEOUT = 2 ** 31 - 1;
const NETWORK_CAUSES = new Map([
  ["ECONNREFUSED", "the connection was refused"],
  ["ENOTFOUND", "no host has that name"],
  ["ECONNRESET", "the connection was cut"],
  ["UND_ERR_SOCKET", "the connection was cut"],
]);

/** JSON-RPC over HTTP. It holds no connection, so there is nothing to mend after a failure. */
export class Rpc {
  readonly #options: KodiOptions;
  #replies: Promise<Replies> | undefined;

  constructor(options: KodiOptions) {
    this.#options = options;
  }

  /** Calls a method and checks its result. `patience` multiplies the time-out. */
  async call<Value>(method: string, params: object, shape: Shape<Value>, patience = 1): Promise<Value> {
    const body = await this.#post({ jsonrpc: "2.0", id: 1, method, params }, patience);
    const replies = await this.#loadReplies();
    return check(method, shape(replies), resultOf(method, check(method, replies.envelope, body)));
  }

  /** Calls a method for its effect alone. */
  async send(method: string, params: object, patience = 1): Promise<void> {
    await this.call(method, params, ({ anything }) => anything, patience);
  }

  /** Calls one method many times in one request. Kodi keeps the order. */
  async sendEach(method: string, calls: readonly object[]): Promise<void> {
    const requests = calls.map((params, id) => ({ jsonrpc: "2.0", id, method, params }));
    const body = await this.#post(requests, 1);
    for (const reply of check(method, (await this.#loadReplies()).batch, body)) resultOf(method, reply);
  }

  #loadReplies(): Promise<Replies> {
    this.#replies ??= loadReplies();
    return this.#replies;
  }

  async #post(request: object, patience: number): Promise<unknown> {
    const { address, username = "kodi", password = "", timeout = 15_000 } = this.#options;
    const url = endpoint(address);
    const wait = Math.min(Math.ceil(timeout * patience), LONGEST_TIMEOUT);
    const signal = AbortSignal.timeout(wait);
    const login = Buffer.from(`${username}:${password}`).toString("base64");
    try {
      const response = await fetch(url, {
        method: "POST",
        headers: { "content-type": "application/json", authorization: `Basic ${login}` },
        body: JSON.stringify(request),
        redirect: "manual",
        signal,
      });
      return await readJson(response, url.host);
    } catch (cause) {
      if (cause instanceof BookmarkError) throw cause;
      if (signal.aborted) {
        throw new BookmarkError("timeout", `Kodi at ${url.host} did not answer within ${wait / 1000} s.`, { cause });
      }
      throw new BookmarkError("unreachable", `Cannot reach Kodi at ${url.host}: ${networkCause(cause)}.`, { cause });
    }
  }
}

function endpoint(address: string): URL {
  const text = address.trim();
  const defaultPort = /:\d+$|\//.test(text) ? "" : ":8080";
  const whole = text.includes("://") ? text : `http://${text}${defaultPort}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  // The address is not repeated, as it may hold a password.
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new BookmarkError(
      "invalid",
      "Expected Kodi's address as host:port or http(s)://host:port, with no login in it.",
    );
  }
  url.pathname = url.pathname.replace(/(?:\/jsonrpc)?\/?$/, "/jsonrpc");
  return url;
}

async function readJson(response: Response, host: string): Promise<unknown> {
  const notKodi = (reason: string) =>
    new BookmarkError("bad-reply", `${host} does not answer as Kodi does: ${reason}.`);
  if (!response.ok) {
    await response.body?.cancel();
    if (response.status !== 401) throw notKodi(`it sent HTTP status ${response.status}`);
    throw new BookmarkError("unauthorized", `Kodi at ${host} turned down the user name or the password.`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > LARGEST_REPLY_MIB * 2 ** 20) throw notKodi(`its reply is over ${LARGEST_REPLY_MIB} MiB`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString("utf8"));
  } catch {
    throw notKodi("its reply is not JSON");
  }
}

function networkCause(error: unknown): string {
  const cause = error instanceof Error && error.cause ? error.cause : error;
  return NETWORK_CAUSES.get(errorCode(cause) ?? "") ?? describeError(cause);
}

function check<Value>(method: string, schema: ZodType<Value>, reply: unknown): Value {
  const parsed = schema.safeParse(reply);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const where = issue?.path.length ? ` at ${issue.path.join(".")}` : "";
  throw new BookmarkError("bad-reply", `Kodi's reply to ${method} has the wrong shape${where}: ${issue?.message}.`);
}

function resultOf(method: string, reply: { error: { code: number; message: string } } | { result?: unknown }): unknown {
  if (!("error" in reply)) return reply.result;
  const { code, message } = reply.error;
  throw new BookmarkError("refused", `Kodi refused ${method} (error ${code}): ${message.slice(0, 200)}`);
}
