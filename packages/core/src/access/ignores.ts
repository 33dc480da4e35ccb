import { fail, ok } from "bot-internal/result";
import type { Clock } from "../clock.js";
import { CommandError } from "../errors.js";
import { filledLines } from "../storage/records.js";
import type { FileFormat, LineProblem, SharedFile } from "../storage/shared-file.js";
import { formatMaskEntry, type MaskEntry, readMaskEntry, unexpired, withoutMask } from "./mask-list.js";
import { checkWord } from "./users.js";

/** The people whom the bot ignores everywhere, kept in ignores.conf. A change is on disk when its method returns. */
export interface Ignores {
  list(): MaskEntry[];
  /** Replaces any entry with the same mask. */
  add(entry: MaskEntry): void;
  /** Tells whether there was such an entry. */
  remove(mask: string): boolean;
}

interface IgnoreList {
  readonly entries: readonly MaskEntry[];
  readonly comments: readonly string[];
}

export class IgnoreBook implements Ignores {
  constructor(
    readonly file: SharedFile<IgnoreList>,
    private readonly clock: Clock,
  ) {}

  list(): MaskEntry[] {
    return unexpired(this.file.data.entries, this.clock.now());
  }

  add(entry: MaskEntry): void {
    checkWord("hostmask", entry.mask);
    if (entry.mask.startsWith("#")) throw new CommandError("A hostmask cannot start with #.");
    this.file.update(({ comments }) => ({ comments, entries: [...withoutMask(this.list(), entry.mask), entry] }));
  }

  remove(mask: string): boolean {
    this.file.refresh();
    if (withoutMask(this.list(), mask).length === this.list().length) return false;
    this.file.update(({ comments }) => ({ comments, entries: withoutMask(this.list(), mask) }));
    return true;
  }
}

/** Limnoria's ignores.conf. */
export const ignoresFormat: FileFormat<IgnoreList> = {
  empty: { entries: [], comments: [] },
  parse(source) {
    const problems: LineProblem[] = [];
    const entries: MaskEntry[] = [];
    const comments: string[] = [];
    for (const { line, text } of filledLines(source)) {
      if (text.startsWith("#")) comments.push(text);
      else entries.push(readMaskEntry(text, line, problems));
    }
    return problems.length > 0 ? fail(problems) : ok({ entries, comments });
  },
  format: ({ entries, comments }) => [...comments, ...entries.map(formatMaskEntry)].map((line) => `${line}\n`).join(""),
};
