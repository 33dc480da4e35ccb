import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { NetworkOptions } from "@bot/core";
import { expect, onTestFinished } from "vitest";
import { eventually, startBot } from "./host.js";

/** The server's end of one connection, played by a test. */
export class Peer {
  closed = false;
  #lines: string[] = [];
  #syncs = 0;
  #onLine = () => {};

  constructor(readonly socket: Socket) {
    let partial = "";
    socket.setNoDelay(true).on("error", () => {});
    socket.on("close", () => {
      this.closed = true;
      this.#onLine();
    });
    socket.setEncoding("utf8").on("data", (data) => {
      const lines = (partial + data).split("\r\n");
      partial = lines.pop() ?? "";
      this.#lines = this.#lines.concat(lines);
      this.#onLine();
    });
  }

  send(...lines: string[]) {
    this.socket.write(lines.map((line) => `${line}\r\n`).join(""));
  }

  /** Waits for a line, and takes it with all that came before it. */
  async until(pattern: RegExp): Promise<string[]> {
    for (;;) {
      const index = this.#lines.findIndex((line) => pattern.test(line));
      if (index >= 0) return this.#lines.splice(0, index + 1);
      if (this.closed) throw new Error(`The link closed before ${pattern}, after:\n${this.#lines.join("\n")}`);
      await new Promise<void>((resolve) => {
        this.#onLine = resolve;
      });
    }
  }

  /** Sends lines, waits until the bot has handled them, and takes all that it has sent so far. */
  async exchange(...lines: string[]): Promise<string[]> {
    const token = `sync${++this.#syncs}`;
    this.send(...lines, `PING :${token}`);
    return (await this.until(new RegExp(`^PONG :${token}$`))).slice(0, -1);
  }

  /** Waits for the link to close, and takes the rest. */
  async end(): Promise<string[]> {
    await eventually(() => expect(this.closed).toBe(true));
    return this.#lines.splice(0);
  }

  /** Grants these capabilities and lets the bot in. Returns what it sends after the welcome. */
  async welcome({ caps = "", features = "", nick = "bot" } = {}): Promise<string[]> {
    await this.until(/^USER /);
    await this.exchange(`:irc.test CAP * LS :${caps}`, ...(caps ? [`:irc.test CAP * ACK :${caps}`] : []));
    return this.exchange(
      `:irc.test 001 ${nick} :Welcome`,
      `:irc.test 005 ${nick} ${features} :are supported`,
      `:irc.test 376 ${nick} :End`,
    );
  }

  join(channel: string, names = "bot @ana bo"): Promise<string[]> {
    return this.exchange(
      `:bot!bot@bot.example JOIN ${channel}`,
      `:irc.test 353 bot = ${channel} :${names}`,
      `:irc.test 366 bot ${channel} :End`,
    );
  }
}

/** A loopback server that says nothing by itself. */
export async function scriptedServer() {
  const peers: Peer[] = [];
  const server = createServer((socket) => peers.push(new Peer(socket))).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    for (const peer of peers) peer.socket.destroy();
    server.close();
  });
  let accepted = 0;
  return {
    port: (server.address() as AddressInfo).port,
    peers,
    async accept(): Promise<Peer> {
      await eventually(() => expect(peers.length).toBeGreaterThan(accepted));
      return peers[accepted++] as Peer;
    },
  };
}

/** A bot that has connected and has been told nothing yet. */
export async function dialled(options: Partial<NetworkOptions> = {}) {
  const server = await scriptedServer();
  const bot = startBot(server.port, options);
  return { server, bot, peer: await server.accept() };
}

/** A bot in #test with ana, an operator, and bo. Its events so far are forgotten. */
export async function inChannel(setup: { caps?: string; features?: string } & Partial<NetworkOptions> = {}) {
  const { caps, features, ...options } = setup;
  const parts = await dialled(options);
  await parts.peer.welcome({ caps, features });
  await parts.peer.join("#test");
  parts.bot.events.length = 0;
  return parts;
}
