import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { createQuestions, createRegistry, scriptedPrompter, setting, terminalPrompter, types } from "../src/index.js";
import { must, schema } from "./support.js";

function script(...answers) {
  const prompter = scriptedPrompter(answers);
  const config = createRegistry({
    ...schema,
    port: setting(types.port, { default: 6697, help: "Where to connect." }),
    owner: setting(types.string, { required: true }),
    ports: setting(types.list(types.port), { default: [] }),
  });
  return { ask: createQuestions(prompter), transcript: prompter.transcript, config };
}

test("expect takes a choice in any case, or by a unique start", async () => {
  const { ask, transcript } = script("s", "SOU", "", "", "x");
  const choices = ["south", "sky"];
  expect(await ask.expect("Way?", choices)).toBe("south");
  expect(await ask.expect("Way?", choices, { default: "sky" })).toBe("sky");
  expect(await ask.expect("Way?", choices, { acceptEmpty: true })).toBe("");
  expect(await ask.expect("Way?", [])).toBe("x");
  expect(transcript.slice(0, 4)).toEqual([
    "Way? (south/sky)",
    "Answer south or sky.",
    "Way? (south/sky)",
    "Way? (south/sky) [sky]",
  ]);
});

test("anything, something and yn", async () => {
  const { ask } = script("", " ", "x", "", "toggle", "", "N", "");
  expect(await ask.anything("?")).toBe("");
  expect([await ask.something("?"), await ask.something("?", { default: "d" })]).toEqual(["x", "d"]);
  expect([await ask.yn("?"), await ask.yn("?", { default: true })]).toEqual([false, true]);
  await expect(ask.yn("More?")).rejects.toThrow("The input ended");
});

test("a bad port and a blank owner are asked again, and an optional list is skipped", async () => {
  const { ask, config, transcript } = script("abc", "6667", "", "ana", "");
  for (const path of ["port", "owner", "ports"]) await ask.setting(config.handle(path));
  expect(transcript.slice(0, 7)).toEqual([
    "Where to connect.",
    "port [6697]",
    'port: expected a port number from 1 to 65535, got "abc"',
    "port [6697]",
    "owner",
    "owner: a value is required",
    "owner",
  ]);
  expect([config.get("port"), config.unsaved()]).toEqual([6667, ["port", "owner"]]);
});

test("a suggested answer gives way to a value that is set, and a default is not pinned", async () => {
  const { ask, config } = script("", "", "", "");
  await ask.value(config.handle("nick"), { default: "first" });
  await ask.value(config.handle("nick"), { default: "second" });
  await ask.setting(config.handle("verbose"));
  expect([config.get("nick"), config.unsaved()]).toEqual(["first", ["nick"]]);
  await ask.flag(config.handle("verbose"), { default: true, where: { channel: "#a" } });
  expect(config.get("verbose", { channel: "#a" })).toBe(true);
});

test("a list offers to keep its items, and checks each new one", async () => {
  const { ask, config } = script("y", "x", "2", "", "n", "");
  must(config.set("ports", [1]));
  await ask.list(config.handle("ports"));
  expect(config.get("ports")).toEqual([1, 2]);
  await ask.list(config.handle("ports"));
  expect(config.get("ports")).toEqual([]);
});

test.each([
  ["goes on", ["a", "", "", "b", ""], ["a", "b"]],
  ["starts again", ["a", "b", "c", "", "n", "x", "root", "y", ""], ["x", "y"]],
])("a list is judged as a whole, and then %s", async (_, answers, value) => {
  const isPair = (items) => items.length === 2;
  const config = createRegistry({
    checked: setting(types.list(types.string), {
      deny: ["root"],
      validate: (items) => (isPair(items) ? undefined : "two"),
    }),
    refined: setting(types.refine(types.list(types.string), "two", isPair), { deny: ["root"] }),
  });
  for (const path of ["checked", "refined"]) {
    await createQuestions(scriptedPrompter(answers)).setting(config.handle(path));
    expect(config.get(path)).toEqual(value);
  }
});

test("a terminal echoes no secret, and lines that come early are kept", async () => {
  const [input, output] = [Object.assign(new PassThrough(), { isTTY: true }), new PassThrough()];
  const prompter = await terminalPrompter(input, output);
  const ask = createQuestions(prompter);
  const config = createRegistry(schema);
  must(config.set("api.token", "hunter1"));
  const asked = ask.setting(config.handle("api.token"));
  input.end("hunter2\nyes\n");
  await asked;
  expect([config.get("api.token"), await ask.yn("Sure?")]).toEqual(["hunter2", true]);
  await expect(ask.anything("More?")).rejects.toThrow("The input ended");
  prompter.close();
  const shown = String(output.read());
  expect(shown).toContain("api.token [********]");
  expect(shown).not.toContain("hunter");
});

test("a terminal is held only during a question, so that the process can end", async () => {
  const input = Object.assign(new PassThrough(), {
    isTTY: true,
    setRawMode: (on) => Object.assign(input, { isRaw: on }),
  });
  const held = () => [!input.isPaused(), input.isRaw];
  const ask = createQuestions(await terminalPrompter(input, new PassThrough()));
  for (const answer of ["one", "two"]) {
    expect(held()).toEqual([false, false]);
    const asked = ask.anything("?");
    expect(held()).toEqual([true, true]);
    input.write(`${answer}\n`);
    expect(await asked).toBe(answer);
  }
  expect(held()).toEqual([false, false]);
});
