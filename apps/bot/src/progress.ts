const BAR_WIDTH = 24;
const REDRAW_MS = 50;

/** Where a {@link Progress} is drawn. */
export interface Screen {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** A progress bar on the last line of a terminal. Anywhere else, and for a single step, it draws nothing. */
export class Progress {
  readonly #screen: Screen;
  #drawnAt = Number.NEGATIVE_INFINITY;
  #visible = false;

  constructor(screen: Screen = process.stderr) {
    this.#screen = screen;
  }

  /** Shows that `done` of `total` steps are over, and what is being worked on. */
  update(done: number, total: number, label = ""): void {
    if (!this.#screen.isTTY || total < 2 || process.env.TERM === "dumb") return;
    const now = performance.now();
    if (this.#visible && now - this.#drawnAt < REDRAW_MS) return;
    const filled = Math.min(BAR_WIDTH, Math.round((BAR_WIDTH * done) / total));
    const line = `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${done}/${total} ${label.replace(/[^ -~]/g, "?")}`;
    this.#screen.write(`\r${line.slice(0, (this.#screen.columns || 80) - 1)}\x1b[K`);
    [this.#drawnAt, this.#visible] = [now, true];
  }

  /** Takes the bar away. Call it before printing anything, and at the end. The next `update` brings it back. */
  clear(): void {
    if (this.#visible) this.#screen.write("\r\x1b[K");
    this.#visible = false;
  }
}
