import { Archive, type ArchiveOptions } from "@bot/archive";
import type { Logger } from "@bot/core";

const PROBLEMS_LOGGED = 10;

/** One folder's archive, built in the background. */
export class Site {
  readonly archive: Archive;
  /** The builds under way, if any. It never rejects. */
  building: Promise<void> | undefined;
  /** The settings have changed since it was made, so it should be replaced. */
  hasOldSettings = false;
  #isStale = false;
  #read: Promise<unknown> | undefined;
  #logged = new Set<string>();

  constructor(
    readonly folder: string,
    options: ArchiveOptions,
    private readonly log: Logger,
    private readonly signal: AbortSignal,
  ) {
    this.archive = new Archive(folder, options);
  }

  /** Reads the folder without holding up chat, unless that has been done. */
  read(): Promise<unknown> {
    return this.#read ?? this.readAgain();
  }

  readAgain(): Promise<unknown> {
    this.#read = this.archive.refresh({ signal: this.signal });
    return this.#read;
  }

  /** Any number of calls during a build lead to one more. */
  update(): void {
    this.#isStale = true;
    this.building ??= this.#build();
  }

  async #build(): Promise<void> {
    const { signal } = this;
    do {
      this.#isStale = false;
      const built = await this.archive.build({ signal });
      if (built.ok) this.#warn(built.value.problems.map(({ file, message }) => `${file}: ${message}`));
      else if (!signal.aborted) this.log.error(`The minutes are saved, but I ${built.error.message}`);
    } while (this.#isStale && !signal.aborted);
    this.building = undefined;
  }

  /** The same old file would otherwise be reported after every meeting. */
  #warn(problems: readonly string[]): void {
    const fresh = problems.filter((problem) => !this.#logged.has(problem));
    this.#logged = new Set(problems);
    for (const problem of fresh.slice(0, PROBLEMS_LOGGED)) this.log.warn(`The archive skipped ${problem}`);
    if (fresh.length > PROBLEMS_LOGGED) this.log.warn(`\`bot archive ${this.folder}\` lists the other skipped files.`);
  }
}
