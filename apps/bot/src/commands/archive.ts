import { relative } from "node:path";
import { parseArgs } from "node:util";
import { Archive, type BuildReport } from "@bot/archive";
import { type Command, UsageError, UserError } from "../command.js";
import { Progress } from "../progress.js";

const help = `Usage: bot archive DIR [options]

Makes a folder of meetings into a static site: DIR/index.html, with channels, decisions, action items,
search and a feed. It reads JSON minutes and MeetBot's .log.txt files, and changes no file that it did
not write. A second run does only what has changed. A meeting that cannot be read is reported and skipped.

Options:
  --title TEXT   the site's name (default: as last time, at first Meetings)
  --url URL      where DIR is published, for the links in the feed (default: as last time)
  --full         read every meeting and make every page again
  --strict       exit with 1 if anything was skipped
  --quiet        print only warnings and errors

Examples:
  bot archive meetings && bot serve meetings
  bot archive /srv/www/meetings --title "Project meetings" --url https://example.org/meetings/`;

const OPTIONS = {
  title: { type: "string" },
  url: { type: "string" },
  full: { type: "boolean" },
  strict: { type: "boolean" },
  quiet: { type: "boolean" },
} as const;

export const command: Command = {
  help,
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const [directory, ...others] = positionals;
    if (!directory || others.length > 0) throw new UsageError("name one folder of meetings");
    const { title, url, full, strict, quiet } = values;
    if (url && !(/^https?:\/\//i.test(url) && URL.canParse(url))) {
      throw new UsageError(`--url: expected an address such as https://example.org/meetings/, got "${url}"`);
    }

    const progress = new Progress();
    const result = await new Archive(directory, { title, url }).build({
      full,
      onProgress: quiet ? undefined : ({ stage, done, total }) => progress.update(done, total, stage),
    });
    progress.clear();
    if (!result.ok) throw new UserError(result.error.message);
    const { problems } = result.value;
    // A file's name must not steer the terminal.
    for (const { file, message } of problems) console.error(`${file}: warning: ${message}`.replace(/\p{Cc}/gu, "?"));
    if (!quiet) console.log(describe(result.value));
    return strict && problems.length > 0 ? 1 : 0;
  },
};

function describe({ meetings, changed, restricted, written, removed, home }: BuildReport): string {
  const listed = `${meetings} ${meetings === 1 ? "meeting" : "meetings"}`;
  const hidden = restricted > 0 ? `, and ${restricted} restricted and left out` : "";
  const work = `${changed} new or changed; files written: ${written}, removed: ${removed}`;
  const nearby = relative(".", home);
  return `${nearby.startsWith("..") ? home : nearby}: ${listed}${hidden} (${written + removed > 0 ? work : "up to date"})`;
}
