import { appendFileSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMinutes, render } from "../src/index.js";
import { channel, meetingsIn, SEED } from "./helpers.js";

const nick = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom("ana", "ana", "ana", "ANA", "bo", "cy[m]", "bot") },
  { weight: 1, arbitrary: fc.constantFrom("@di:example.org", "-!-", "*", "a b>", "") },
);
const command = fc.constantFrom(
  ...["#startmeeting T", "#endmeeting", "#topic ", "#action bo ", "#action ", "#info ", "#agreed ", "#undo", "#save"],
  ...["#chair bo", "#unchair bo", "#nick ", "#meetingname ", "#meetingtopic ", "#lurk", "#unlurk", "#restrictlogs"],
  ...["#startvote Q? ", "#vote yes", "#vote no", "#endvote", "#agenda add ", "#next", "#amend s/o/0/", "#review"],
  ...["#done gtrqp ", "#done zzzzz", "https://example.org/", "git://x", " #info ", "\x02#idea ", "", "has quit"],
);
const tail = fc.oneof(
  fc.constant(""),
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.constantFrom(
    "\n18:00:00 -!- bo was made a chair by an administrator",
    "(u@h) has joined",
    "\ud800",
    "\x0304",
    "\u2028x",
  ),
);
const rarely = fc.nat(5).map((roll) => roll === 0);
const step = fc.oneof(
  {
    weight: 24,
    arbitrary: fc.record({
      nick,
      text: fc.tuple(command, tail).map((parts) => parts.join("")),
      action: rarely,
      own: rarely,
      operator: rarely,
    }),
  },
  { weight: 2, arbitrary: fc.record({ from: nick, to: nick }) },
  { weight: 3, arbitrary: fc.record({ minutes: fc.constantFrom(0.5, 20, 61, 800, 3000, -5) }) },
  { weight: 1, arbitrary: fc.record({ chair: nick }) },
  { weight: 1, arbitrary: fc.record({ torn: fc.constantFrom("", "18:0", "18:00:00 <ana> #endmeeting") }) },
  { weight: 1, arbitrary: fc.constant({ rejoined: true }) },
);
const settings = fc.record({
  timeZone: fc.constantFrom("UTC", "America/Santiago"),
  commandRe: fc.constantFrom(undefined, undefined, "[#!](\\w+) *(.*)"),
  urlProtocols: fc.constantFrom(undefined, ["git:"]),
});

test("replaying a saved log, with no settings, gives the files that the live bot gave", () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(settings, fc.array(step, { minLength: 20, maxLength: 70, size: "max" }), (chosen, steps) => {
      const openActions = () => [{ id: "gtrqp", text: "bo ships\nit" }];
      const room = channel({ ...chosen, logUrlPrefix: "", filenamePattern: "%(meetingname)s.%%F" }, { openActions });
      let current = "";
      const follow = () => {
        current =
          room
            .files()
            .find(
              (file) => file.endsWith(".log.txt") && !meetingsIn(readFileSync(join(room.logs, file)))[0].minutes.ended,
            ) ?? "";
      };
      for (const next of steps) {
        if (!room.recorder.isRunning(room.place)) room.say("ana", "#startmeeting");
        if ("text" in next) room.recorder.hear(room.place, next);
        else if ("from" in next) room.recorder.renamed("net", next.from, next.to);
        else if ("minutes" in next) room.wait(next.minutes);
        else if ("chair" in next) room.recorder.addChair(room.place, next.chair);
        else if ("rejoined" in next) room.recorder.rejoined(room.place);
        else {
          const [{ minutes: before }] = room.recorder.meetings();
          follow();
          appendFileSync(join(room.logs, current), next.torn);
          room.restart();
          expect(room.recorder.meetings()[0].minutes).toMatchObject({ chairs: before.chairs, people: before.people });
        }
      }
      room.recorder.end(room.place);

      const logs = room.files().filter((file) => file.endsWith(".log.txt"));
      expect(room.files()).toHaveLength(5 * logs.length);
      for (const file of logs) {
        const read = (ending: string) => readFileSync(join(room.logs, file.replace(/\.log\.txt$/, ending)), "utf8");
        const meetings = meetingsIn(Buffer.from(read(".log.txt")));
        const outputs = { JSON: ".json", HTML: ".html", HTMLlog: ".log.html", Text: ".txt", TextLog: ".log.txt" };
        expect(meetings).toHaveLength(1);
        for (const [writer, ending] of Object.entries(outputs)) {
          expect(render(meetings[0], writer, { name: basename(file, ".log.txt") })).toBe(read(ending));
        }
        expect(parseMinutes(read(".json")).value).toEqual(meetings[0].minutes);
        for (const note of NOTES) if (new RegExp(`^\\S+ -!- .*${note}`, "m").test(read(".log.txt"))) seen.add(note);
      }
    }),
    { seed: SEED, numRuns: 80 },
  );
  // The property means little unless the runs reached every case.
  expect([...seen].sort()).toEqual([...NOTES].sort());
});

const NOTES = [
  "now known as",
  "is the meeting bot",
  "no longer",
  "made a chair",
  "operator",
  "run its length",
  "Open action",
  "Gap",
  "Cut short",
  "Day changed",
  "since the reminder",
  "administrator ended",
];
