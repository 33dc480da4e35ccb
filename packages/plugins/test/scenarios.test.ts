import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createTestBot } from "@bot/core/testing";
import { describe, expect, test } from "vitest";
import { plugins } from "../src/index.js";

// Conversations that were held with Limnoria 2023.1.28, each with what its answers have in common with ours.
const scenarios = JSON.parse(readFileSync(new URL("fixtures/chat.json", import.meta.url), "utf8"));

const digest = createHash("sha1").update("5eed0001ownerpass").digest("hex");
const USERS = `user 1\n  name owner\n  hashed True\n  password 5eed0001|${digest}\n  capability owner\n\n`;
const hostmaskOf = (nick) => `${nick}!~${nick}@127.0.0.1`;

function check({ expect: wanted, from, say }, replies) {
  const step = `<${from}> ${say}`;
  const lines = replies.map(({ text }) => text);
  const text = lines.join("\n");
  if (wanted.kind === "silence") return expect(lines, step).toEqual([]);

  expect(lines, step).not.toEqual([]);
  const isError = lines.some((line) => line.startsWith("Error:"));
  expect(isError, `${step}\n${text}`).toBe(wanted.kind === "error");
  if (wanted.kind === "exact") expect(text, step).toBe(wanted.text);
  if (wanted.kind === "contains")
    for (const part of [wanted.text, ...(wanted.also ?? [])]) expect(text, step).toContain(part);
  for (const part of wanted.not ?? []) expect(text, step).not.toContain(part);
  for (const reply of replies) {
    if (wanted.private) expect(reply.target, step).toBe(from);
    if (wanted.command) expect(reply.kind, step).toBe(wanted.command === "NOTICE" ? "notice" : "message");
  }
}

describe("conversations recorded from Limnoria", () => {
  test("are all there", () => {
    expect(scenarios.flatMap(({ steps }) => steps)).toHaveLength(349);
  });

  test.for(scenarios)("$name", async ({ steps }) => {
    await using bot = await createTestBot({
      catalog: plugins,
      plugins: ["Admin", "Channel", "User", "Utilities", "Network", "Alias"],
      files: { "conf/users.conf": USERS },
    });
    for (const nick of ["owner", "alice", "bob"]) {
      bot.emit({ type: "join", from: bot.sender(hostmaskOf(nick)), channel: "#test" });
    }
    for (const step of steps) check(step, await bot.say(step.say, { from: hostmaskOf(step.from), to: step.to }));
  });
});
