import { parseArgs } from "node:util";
import { checkSettings, type MeetingOptions, type Place } from "@bot/meeting";
import { type Command, UsageError } from "../command.js";
import { replayLogs } from "../replay/replay-logs.js";

const help = `Usage: bot replay LOG... [options]

Makes minutes from chat logs: X.html, X.log.html, X.txt and X.json beside each X.log.txt.
It reads the logs of MeetBot, irssi, WeeChat, ZNC, HexChat, The Lounge and Limnoria, also where
they are pasted into Markdown or reST. Further meetings in one log become X.2, X.3 and so on.
A LOG of - is standard input. No LOG is ever overwritten.

Options:
  --out DIR        write there instead of beside each log
  --config FILE    use the MeetBot settings of a bot.conf, wiki uploads included; the options below outrank them
  --whole          take a log that has no #startmeeting as one meeting
  --channel NAME   the channel, instead of the one in the file's name
  --date DATE      YYYY-MM-DD, where neither the log nor its name has a date
  --zone ZONE      the IANA time zone that the log's times are in (default: UTC)
  --writers LIST   the outputs, as in writer_map: "HTML HTMLlog Markdown MediaWiki:.wiki"
                   (also Text, JSON, TextLog, PmWiki, ReST and Template)
  --encoding NAME  for logs that are not UTF-8, UTF-16 or Windows-1252
  --quiet          print only warnings and errors

A MediaWiki upload takes its password from the environment variable MEDIAWIKI_PASSWORD.

Examples:
  bot replay dev.2026-12-21-18.00.log.txt
  bot replay logs/*.log --whole --out minutes
  bot replay --config bot.conf meetings/dev/2026/*.log.txt`;

const OPTIONS = {
  out: { type: "string" },
  config: { type: "string" },
  whole: { type: "boolean" },
  channel: { type: "string" },
  date: { type: "string" },
  zone: { type: "string" },
  writers: { type: "string", multiple: true },
  encoding: { type: "string" },
  quiet: { type: "boolean" },
} as const;

const FLAGS = new Map([
  ["timeZone", "--zone"],
  ["writerMap", "--writers"],
  ["inputCodec", "--encoding"],
]);

export const command: Command = {
  help,
  async run(args) {
    const { values, positionals: logs } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (logs.length === 0) throw new UsageError("name at least one log, or - for standard input");
    const { out, whole, channel, date, quiet } = values;
    if (date !== undefined && !/^\d{4}-\d\d-\d\d$/.test(date)) {
      throw new UsageError(`--date: expected YYYY-MM-DD, got "${date}"`);
    }
    const fromFlags = withoutUnset({
      timeZone: values.zone,
      // "html,json" is what most people try first.
      writerMap: values.writers?.map((list) => (list.includes("|") ? list : list.replaceAll(",", " "))).join(" "),
      inputCodec: values.encoding,
      mediaWikiPassword: process.env.MEDIAWIKI_PASSWORD,
    });
    const [problem] = checkSettings(fromFlags);
    if (problem) throw new UsageError(`${FLAGS.get(problem.setting)}: ${problem.message}`);
    const fromConfig = values.config === undefined ? undefined : await readConfig(values.config);
    const settings = (place?: Place) => ({ ...fromConfig?.(place), ...fromFlags });
    return replayLogs(logs, { out, whole, channel, date, quiet, settings });
  },
};

/** Imported here, so that a plain replay does not wait for the bot's code to load. */
async function readConfig(file: string) {
  const { readMeetingOptions } = await import("@bot/plugins");
  return readMeetingOptions({ file, env: process.env });
}

function withoutUnset(options: MeetingOptions): MeetingOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
