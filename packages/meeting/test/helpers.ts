import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { scratch } from "../../../test/support/scratch.js";
import {
  type Effect,
  type MeetingOptions,
  Recorder,
  type RecorderOptions,
  type ReplayOptions,
  replay,
} from "../src/index.js";

export const SEED = 20261221;

/** A MeetBot log in which `ana` starts a meeting, the lines (`<nick> text`) follow a second apart, and she ends it. */
export function logOf(...lines: string[]): string {
  return ["<ana> #startmeeting Weekly", ...lines, "<ana> #endmeeting"]
    .map((line, index) => `${new Date(Date.UTC(2026, 0, 1, 18, 0, index)).toISOString().slice(11, 19)} ${line}`)
    .join("\n");
}

export function meetingsIn(log: string | Uint8Array, options?: ReplayOptions) {
  const result = replay(log, options);
  if (!result.ok) throw result.error;
  return result.value;
}

export function meetingOf(...lines: string[]) {
  return meetingsIn(logOf(...lines), { channel: "#dev", date: "2026-01-01" })[0];
}

/** The items as `type: text`. */
export function itemsOf(...lines: string[]): string[] {
  return meetingOf(...lines).minutes.items.map(({ type, text }) => `${type}: ${text}`);
}

export function filesIn(directory: string): string[] {
  return readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(directory, join(entry.parentPath, entry.name)))
    .sort();
}

/** Effects as lines of text. */
export function shown(effects: Effect[] = []): string[] {
  return effects.flatMap((effect) => {
    if (effect.type === "notice") return `notice ${effect.nick}: ${effect.text}`;
    return "text" in effect ? `${effect.type}: ${effect.text}` : effect.type;
  });
}

/** A recorder in a scratch folder, with a clock that stands at 18:00 UTC on 2026-03-12 until it is moved. */
export function channel(settings: MeetingOptions = {}, options: Partial<RecorderOptions> = {}) {
  const root = scratch({ "logs/.keep": "" });
  const make = () =>
    new Recorder({
      stateDir: join(root, "state"),
      settings: () => ({ logFileDir: room.logs, logUrlPrefix: "https://example.org/m/", ...settings }),
      now: () => room.now,
      ...options,
    });
  const room = {
    root,
    logs: join(root, "logs"),
    place: { channel: "#dev", network: "net" },
    now: Date.UTC(2026, 2, 12, 18),
    recorder: new Recorder({ stateDir: root }),
    say: (nick: string, text: string, more = {}) => shown(room.recorder.hear(room.place, { nick, text, ...more })),
    wait(minutes: number) {
      room.now += minutes * 60_000;
      return shown(room.recorder.tick());
    },
    restart() {
      room.recorder = make();
      return shown(room.recorder.resume());
    },
    files: () => filesIn(room.logs).filter((file) => file !== ".keep"),
    path: (ending: string) => join(room.logs, room.files().find((file) => file.endsWith(ending)) ?? ending),
    read: (ending: string) => readFileSync(room.path(ending), "utf8"),
    minutes: () => JSON.parse(room.read(".json")),
  };
  room.recorder = make();
  return room;
}

/** Text that is markup in one output or another. */
export const HOSTILE = [
  "<script>alert(1)</script> <img src=x onerror=alert(1)> &amp; &#60;",
  '"><b>bold</b> javascript:alert(1) javascript://%0aalert(1) data://text/html,x',
  "{{Template}} {{{1}}} [[Category:Spam]] [[Page]] ~~~~ __NOTOC__ </nowiki>{{Again}} -{x}- ISBN 0123456789 RFC 1",
  "''italic'' '''bold''' == heading == {| table |} <ref>x</ref> it's '",
  "*stars* **strong** `code` ``literal`` _under_ target_ |subst| [1]_ :math:`x` \\ back\\",
  "# heading [label](javascript:alert(1)) ![image](x.png) ~~gone~~ $x$ {% raw %} !",
  ".. include:: /etc/hostname",
  "1. one",
  "(a) two",
  "- three",
  ":field: four",
  "ends in two colons::",
  "----",
  ">>> doctest",
  "(:include Main.Secret:) =] %red% [@x@] WikiWord {$Name} \\\\",
  "https://example.org/a_(b)_?x={{T}}&y=[[Category:C]]~~~~''z''`_ and x(https://example.org/b_)",
  "日本語の題名 é\u2028next\u0085line\ttab sWRAPs eWRAPe",
];

/** A meeting with hostile text in every place that people fill. */
export function hostileMeeting() {
  const lines = HOSTILE.flatMap((text) => [
    `<ana> #topic ${text}`,
    `<[b]o_\`{{x}}|> #info ${text}`,
    `<ana> #action [b]o_\`{{x}}| ${text}`,
    `<ana> #action ${text}`,
    `<ana> #link ${text}`,
    `<ana> #agenda add ${text}`,
    `<ana> #nick ${text}`,
    `<ana> #startvote ${text}? **a**, {{b}}`,
    "<ana> #vote {{b}}",
    "<ana> #endvote",
    `* ana ${text}`,
  ]);
  return meetingOf(`<ana> #meetingtopic ${HOSTILE.join(" ")}`, ...lines);
}

/** What a reader sees of HTML or XML, on one line. */
export function plainText(markup: string): string {
  const named = { lt: "<", gt: ">", quot: '"', amp: "&" };
  return markup
    .replace(/<[^>]*>/g, "")
    .replace(/&(?:#(\d+)|(lt|gt|quot|amp));/g, (_, code, name) => named[name] ?? String.fromCodePoint(code))
    .replace(/\s+/g, " ");
}
