import type { Socket } from "node:net";
import type { NetworkOptions } from "@bot/core";
import { LineReader } from "./line-reader.js";
import { describeSocketError, openSocket, type Server } from "./socket.js";

/** With this many characters unsent, the send queue waits. Only a bot without a throttle gets this far. */
const CONGESTED = 4 * 2 ** 20;
/** Only unqueued lines such as PONG can pile up this far: the server talks but does not listen. */
const STUCK = 2 * CONGESTED;

export interface LinkListener {
  opened(): void;
  received(lines: readonly string[]): void;
  /** Called for the first line that is dropped for its length. */
  tooLong(): void;
  /** What was written has left, so there may be room for more. */
  drained(): void;
  /** Called once, and last. */
  closed(reason: string): void;
}

/** One socket, read and written as lines. */
export class Link {
  readonly #abort = new AbortController();
  #socket: Socket | undefined;
  #unsent = "";

  constructor(private readonly listener: LinkListener) {}

  get isOpen(): boolean {
    return this.#socket !== undefined;
  }

  get congested(): boolean {
    return this.#backlog > CONGESTED;
  }

  get #backlog(): number {
    return this.#unsent.length + (this.#socket?.writableLength ?? 0);
  }

  open(server: Server, options: NetworkOptions): void {
    openSocket(server, options, this.#abort.signal)
      .then((socket) => this.#adopt(socket))
      .catch((error: unknown) => this.close(describeSocketError(error)));
  }

  /** All that is written in one turn of the event loop leaves in one system call. */
  write(line: string): void {
    if (!this.#socket) return;
    if (this.#unsent === "") setImmediate(() => this.#flush());
    this.#unsent += `${line}\r\n`;
  }

  close(reason: string): void {
    if (this.#abort.signal.aborted) return;
    this.#socket?.destroy();
    this.#socket = undefined;
    this.#abort.abort();
    this.listener.closed(reason);
  }

  #adopt(socket: Socket): void {
    socket.on("error", (error) => this.close(describeSocketError(error)));
    if (this.#abort.signal.aborted) return;
    const reader = new LineReader(() => this.listener.tooLong());
    socket.on("data", (chunk: Buffer) => this.listener.received(reader.read(chunk)));
    // Not "close" alone, which waits for unsent data that a departed server will never take.
    for (const event of ["end", "close"]) socket.on(event, () => this.close("the server closed the connection"));
    this.#socket = socket.setNoDelay(true).setKeepAlive(true, 60_000);
    this.listener.opened();
  }

  #flush(): void {
    if (this.#backlog > STUCK) this.close("the server has stopped reading");
    this.#socket?.write(this.#unsent, () => this.isOpen && this.listener.drained());
    this.#unsent = "";
  }
}
