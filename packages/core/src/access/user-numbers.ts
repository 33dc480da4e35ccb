import { writeFileAtomic } from "bot-internal/atomic";
import { readStart } from "bot-internal/read-start";
import type { UserRecord } from "./users-file.js";

/**
 * Plugins file people's things under their number, so none may be given out twice. The highest so far is kept in a
 * file of its own, as Limnoria could not read users.conf with such a line in it.
 */
export class UserNumbers {
  constructor(private readonly file: string) {}

  /** Notes that these users' numbers are spent, and so are `more` further ones. Gives the highest. */
  spend(records: readonly UserRecord[], more = 0): number {
    const noted = Number(/^\d{1,15}/.exec(readStart(this.file, 64))?.[0] ?? 0);
    const highest = records.reduce((most, { user }) => Math.max(most, user.id), noted) + more;
    if (highest !== noted) writeFileAtomic(this.file, `${highest}\n`);
    return highest;
  }
}
