import { expectTypeOf, test } from "vitest";
import { type Effect, type Item, type MeetingOptions, replay } from "../src/index.js";

test("a good result has a first meeting", () => {
  const result = replay("");
  if (result.ok) expectTypeOf(result.value[0].minutes.date).toEqualTypeOf<string | null>();
  else expectTypeOf(result.error).toEqualTypeOf<Error>();
});

test("items and effects narrow by their type", () => {
  expectTypeOf<Extract<Item, { type: "action" }>["assignees"]>().toEqualTypeOf<readonly string[]>();
  expectTypeOf<Extract<Item, { type: "link" }>>().not.toHaveProperty("assignees");
  expectTypeOf<Extract<Effect, { type: "notice" }>["nick"]>().toEqualTypeOf<string>();
});

test("commands and writers of your own need no annotation", () => {
  const options: MeetingOptions = {
    commands: {
      bug: {
        run({ text, add }) {
          expectTypeOf(text).toEqualTypeOf<string>();
          // @ts-expect-error A vote cannot be typed in.
          add("vote", text);
        },
      },
    },
    writers: { Title: ({ minutes }) => minutes.title },
    // @ts-expect-error A misspelled setting does not compile.
    timezone: "UTC",
  };
  expectTypeOf(options.timeZone).toEqualTypeOf<string | undefined>();
});
