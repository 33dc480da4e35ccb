import type { Found } from "../catalog/read.js";
import { logUrl, minutesUrl, type Summary } from "../catalog/summary.js";
import { chunks } from "../collections.js";
import { titleOf } from "../pages/meeting-list.js";
import { counted } from "../pages/page.js";
import type { Steps } from "../steps.js";
import {
  dateNumber,
  type Entry,
  MEETINGS_PER_FILE,
  type MeetingTexts,
  type SegmentTable,
  type TextsFile,
  tablePath,
  textsPath,
  type WordsFile,
  wordsPath,
} from "./format.js";
import { WordIndex } from "./word-index.js";

export interface SegmentContext {
  open(meeting: Summary): Found | undefined;
  save(path: string, content: SegmentTable | WordsFile | TextsFile): void;
}

/** Indexes meetings, and saves their words and texts in small files, so that a search loads only what it needs. */
export function* indexSegment(name: string, meetings: readonly Summary[], { open, save }: SegmentContext): Steps {
  const index = new WordIndex();
  const channels = [...new Set(meetings.map(({ channel }) => channel))];
  const rows: SegmentTable["meetings"][number][] = [];
  for (const [file, group] of chunks(meetings, MEETINGS_PER_FILE).entries()) {
    const texts: MeetingTexts[] = [];
    for (const meeting of group) {
      const own = textsOf(meeting, open(meeting));
      for (const entry of own.entries) {
        index.add(entry[0], searchable(entry, meeting));
        yield;
      }
      rows.push([channels.indexOf(meeting.channel), dateNumber(meeting.date), own.entries.length]);
      texts.push(own);
    }
    save(textsPath(name, file), { meetings: texts });
  }

  const files = yield* index.cut();
  for (const [file, words] of files.entries()) {
    save(wordsPath(name, file), { words });
    yield;
  }
  save(tablePath(name), { firstWords: files.map((words) => words[0]?.[0] ?? ""), channels, meetings: rows });
}

function textsOf(meeting: Summary, found: Found | undefined): MeetingTexts {
  const { channel, date } = meeting;
  const urls = { minutes: minutesUrl(meeting), log: meeting.hasLog ? logUrl(meeting) : null };
  return { title: titleOf(meeting), channel, date, ...urls, entries: found ? entriesOf(meeting, found) : [] };
}

function entriesOf(meeting: Summary, { minutes, log = [] }: Found): Entry[] {
  const firstLines = new Map<string, number>();
  for (const [index, { nick }] of [...log].entries()) if (!firstLines.has(nick)) firstLines.set(nick, index + 1);
  return [
    ["title", titleOf(meeting), minutes.owner, 1],
    ...minutes.items.map((item): Entry => {
      const id = item.type === "action" ? item.id : item.type === "done" ? item.closes : undefined;
      return [item.type, id ? `${item.text} [${id}]` : item.text, item.nick, item.line];
    }),
    ...minutes.people.map(
      ({ nick, lines }): Entry => ["person", nick, counted(lines, "line"), firstLines.get(nick) ?? 0],
    ),
  ];
}

function searchable([kind, text]: Entry, { name, channel, date }: Summary): string {
  return kind === "title" ? [text, name, channel, date].join(" ") : text;
}
