import { connect, type Socket } from "node:net";

const TIMEOUT = 15_000;

/** A person on a loopback IRC server: a plain socket that answers PING and records what it hears. */
export class IrcClient {
  /** Called with each line as it comes. */
  readonly listeners = new Set<(line: string) => void>();
  /** Every line so far, unless `record` is off. */
  readonly lines: string[] = [];
  /** Benchmarks switch this off. */
  record = true;

  /** Connects and registers. Pass a `socket` of your own for TLS. */
  static async connect(port: number, nick: string, options: { password?: string; socket?: Socket } = {}) {
    const client = new IrcClient(nick, options.socket ?? connect({ port, host: "127.0.0.1", noDelay: true }));
    if (options.password) client.send(`PASS :${options.password}`);
    client.send(`NICK ${nick}`);
    await client.ask(`USER ${nick.replace(/\W/g, "").slice(0, 9)} 0 * :${nick}`, / (376|422) /);
    return client;
  }

  private constructor(
    readonly nick: string,
    readonly socket: Socket,
  ) {
    let partial = "";
    // Tests kill servers on purpose; a wait that can no longer be met times out.
    socket.on("error", () => {});
    socket.setEncoding("utf8").on("data", (data) => {
      const lines = (partial + data).split("\r\n");
      partial = lines.pop() ?? "";
      for (const line of lines) {
        if (line.startsWith("PING")) this.send(`PONG${line.slice(4)}`);
        if (this.record) this.lines.push(line);
        for (const listener of this.listeners) listener(line);
      }
    });
  }

  send(line: string): void {
    this.socket.write(`${line}\r\n`);
  }

  say(target: string, text: string): void {
    this.send(`PRIVMSG ${target} :${text}`);
  }

  /** The next line that matches, from now on. Call it before whatever causes that line. */
  until(pattern: RegExp, timeout = TIMEOUT): Promise<string> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.listeners.delete(listener);
        reject(new Error(`${this.nick} never saw ${pattern}. The last lines:\n${this.lines.slice(-10).join("\n")}`));
      }, timeout);
      const listener = (line: string) => {
        if (!pattern.test(line)) return;
        clearTimeout(timer);
        this.listeners.delete(listener);
        resolve(line);
      };
      this.listeners.add(listener);
    });
  }

  /** The first line that matches, whether it has come already or is yet to. */
  async seen(pattern: RegExp, timeout = TIMEOUT): Promise<string> {
    return this.lines.find((line) => pattern.test(line)) ?? this.until(pattern, timeout);
  }

  /** Sends a raw line and waits for its answer. */
  ask(line: string, pattern: RegExp, timeout = TIMEOUT): Promise<string> {
    const answer = this.until(pattern, timeout);
    this.send(line);
    return answer;
  }

  async join(channel: string, key = ""): Promise<void> {
    await this.ask(`JOIN ${channel} ${key}`.trimEnd(), / 366 /);
  }

  close(): void {
    this.socket.destroy();
  }
}
