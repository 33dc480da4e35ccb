import { describeError } from "bot-internal/errors";
import type { WriterContext } from "./options.js";

const MAX_ANSWER_BYTES = 1024 * 1024;

/** Saves a page through a wiki's API, after logging in if `mwusername` is given. Gives the page's title. */
export async function uploadPage(text: string, context: WriterContext, stop?: AbortSignal): Promise<string> {
  const { args, name, settings } = context;
  const wiki = new Wiki(args.mwsite ?? "", settings.mediaWikiTimeoutSeconds, stop);
  // A "#" would cut the title short in silence, and the others are refused.
  const title = [args.mwpath?.replace(/\/$/, ""), name]
    .filter(Boolean)
    .join("/")
    .replace(/[#<>[\]|{}]|%(?=[\da-f]{2})|~(?=~~)/gi, "");
  const user = args.mwusername;
  if (user) {
    const lgpassword = args.mwpassword || settings.mediaWikiPassword;
    if (!lgpassword) throw new Error(`there is no password for ${user}`);
    const answer = await wiki.call({ action: "login", lgname: user, lgpassword, lgtoken: await wiki.token("login") });
    if (field(answer, "login", "result") !== "Success") {
      throw new Error(`the login as ${user} failed: ${field(answer, "login", "reason") ?? "no reason was given"}`);
    }
  }
  const edit = { action: "edit", title, text, summary: "Meeting minutes", ...(user ? { assert: "user" } : {}) };
  const answer = await wiki.call({ ...edit, token: await wiki.token("csrf") });
  if (field(answer, "edit", "result") !== "Success") throw new Error(`the wiki did not accept the page ${title}`);
  return field(answer, "edit", "title") ?? title;
}

/** The text at a path within an answer. */
function field(answer: unknown, ...path: string[]): string | undefined {
  let value = answer;
  for (const key of path) value = typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
  return typeof value === "string" ? value : undefined;
}

/** One session with a wiki, under one deadline. */
class Wiki {
  /** Where `api.php` may be. The first that answers is kept. */
  #candidates: string[];
  readonly #host: string;
  readonly #cookies = new Map<string, string>();
  readonly #seconds: number;
  readonly #deadline: AbortSignal;
  readonly #signal: AbortSignal;

  constructor(site: string, seconds: number, stop: AbortSignal | undefined) {
    const address = /^\w+:\/\//.test(site) ? site : `https://${site}`;
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url || !/^https?:$/.test(url.protocol)) throw new Error("expected mwsite to be an http or https URL");
    const root = `${url.origin}${url.pathname.replace(/\/$/, "")}`;
    this.#candidates = root.endsWith("/api.php") ? [root] : [`${root}/api.php`, `${root}/w/api.php`];
    this.#host = url.host;
    this.#seconds = seconds;
    this.#deadline = AbortSignal.timeout(Math.ceil(seconds * 1000));
    this.#signal = stop ? AbortSignal.any([this.#deadline, stop]) : this.#deadline;
  }

  async token(type: "login" | "csrf"): Promise<string> {
    const token = field(await this.call({ action: "query", meta: "tokens", type }), "query", "tokens", `${type}token`);
    if (!token) throw new Error(`${this.#host} gave no ${type} token`);
    return token;
  }

  async call(parameters: Record<string, string>): Promise<unknown> {
    const problems: string[] = [];
    for (const api of this.#candidates) {
      const { answer, problem } = await this.#post(api, parameters);
      if (problem !== undefined) {
        problems.push(`${api} ${problem}`);
        continue;
      }
      this.#candidates = [api];
      // The API reports failure with status 200.
      const code = field(answer, "error", "code");
      if (code) throw new Error(`${this.#host} refused: ${field(answer, "error", "info")} (${code})`);
      return answer;
    }
    throw new Error(problems.join("; "));
  }

  async #post(api: string, parameters: Record<string, string>): Promise<{ answer?: unknown; problem?: string }> {
    try {
      const response = await fetch(api, {
        method: "POST",
        body: new URLSearchParams({ format: "json", formatversion: "2", ...parameters }),
        headers: { cookie: [...this.#cookies.values()].join("; "), "user-agent": "MeetBot (@bot/meeting)" },
        // Following one could hand the password to another host.
        redirect: "manual",
        signal: this.#signal,
      });
      const body = await readBody(response);
      const target = response.headers.get("location");
      if (target) return { problem: `redirects to ${target}` };
      if (!response.ok) return { problem: `answers with status ${response.status}` };
      for (const cookie of response.headers.getSetCookie()) {
        this.#cookies.set(cookie.replace(/=.*/s, ""), cookie.replace(/;.*/s, ""));
      }
      return { answer: JSON.parse(body) };
    } catch (error) {
      if (error instanceof SyntaxError) return { problem: "does not answer as MediaWiki's API does" };
      if (this.#deadline.aborted) throw new Error(`${this.#host} did not answer within ${this.#seconds} s`);
      if (this.#signal.aborted) throw new Error(`${this.#host} had not answered when the upload was stopped`);
      throw new Error(`${this.#host}: ${describeError((error instanceof Error && error.cause) || error)}`);
    }
  }
}

async function readBody({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_ANSWER_BYTES) throw new Error("its answer is larger than 1 MiB");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
