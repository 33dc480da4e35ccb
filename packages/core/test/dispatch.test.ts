import { CommandError, secret } from "@bot/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pluginWith, probe, start, texts, usersFile } from "./support.js";

describe("addressing", () => {
  test.each([
    "@echo hi",
    "@ echo hi",
    "bot: echo hi",
    "BOT, echo hi",
    "bot echo hi",
    "bot : echo hi",
    "bot> echo hi",
    "bot. echo hi",
    "echo hi,bot",
    "hey! echo hi",
    "robot: echo hi",
    "echo hi, bot",
    "@E-cho hi",
  ])("%s is a command", async (line) => {
    const settings = {
      "reply.whenAddressedBy.strings": "hey!",
      "reply.whenAddressedBy.nicks": "robot",
      "reply.whenAddressedBy.nick.atEnd": true,
    };
    expect(texts(await (await start({ settings })).say(line))).toEqual(["hi"]);
  });

  test.each(["echo hi", "bots: echo hi", "echo hi, bot", "bot", "@", "bot:", " @echo hi", "bot.conf echo"])(
    "%s is not",
    async (line) => {
      expect(await (await start()).say(line)).toEqual([]);
    },
  );

  test("notices and actions are never commands", async () => {
    const bot = await start();
    expect(await bot.say("@echo hi", { kind: "notice" })).toEqual([]);
    expect(await bot.say("echo hi", { kind: "action", to: "bot" })).toEqual([]);
  });

  test("whenNotAddressed answers commands and nothing else", async () => {
    const bot = await start({ settings: { "reply.whenNotAddressed": true } });
    expect(texts(await bot.say("echo hi"))).toEqual(["hi"]);
    expect(await bot.say('good morning "all')).toEqual([]);
    expect(await bot.say("[citation needed]")).toEqual([]);
  });

  test("a prefix set for one network's channel leaves the other network's alone", async () => {
    const bot = await start({ settings: { networks: "test other" } });
    await bot.assertNotError("config channel reply.whenAddressedBy.chars !");
    expect(texts(await bot.say("!echo hi"))).toEqual(["hi"]);
    expect(await bot.say("!echo hi", { network: "other" })).toEqual([]);
    expect(texts(await bot.say("@echo hi", { network: "other" }))).toEqual(["hi"]);
  });
});

describe("nesting", () => {
  test("a result is one word, and is not parsed again", async () => {
    const bot = await start();
    await bot.assertResponse("count [echo a b] [nothing] c", "2");
    await bot.assertResponse('echo [echo "[ping]"]', "[ping]");
  });

  test("an inner error is the only reply", async () => {
    const bot = await start({ plugins: [probe((chat) => chat.error("no"))] });
    expect(texts(await bot.say("@echo before [probe] [probe]"))).toEqual(["Error: no"]);
  });

  test("ten levels work and eleven do not", async () => {
    const bot = await start();
    const nested = (levels: number) => `${"echo [".repeat(levels)}ping${"]".repeat(levels)}`;
    await bot.assertResponse(nested(10), "pong");
    await bot.assertError(nested(11), { matching: "only 10 deep" });
    await bot.assertError(nested(50_000));
  });

  test("commands that multiply are stopped", async () => {
    let calls = 0;
    const fanOut = pluginWith((plugin) =>
      plugin.command("fan", { args: ["int"], help: "Fans out." }, ([left], chat) => {
        calls++;
        return left === 0 ? chat.reply("x") : chat.run(["echo", ...Array(20).fill(["fan", `${left - 1}`])]);
      }),
    );
    await (await start({ plugins: [fanOut] })).assertError("fan 5", { matching: "only 500 commands" });
    expect(calls).toBeLessThan(500);
  });

  test("synchronous commands answer in order, however they nest", async () => {
    const bot = await start();
    for (const line of ["@echo [echo [echo 1]]", "@echo 2", "@echo [echo 3]"]) bot.feedMsg(line);
    expect(texts(bot.takeReplies())).toEqual(["1", "2", "3"]);
  });

  test("a blocking command holds back its sender, and nobody else", async () => {
    const slow = pluginWith((plugin) =>
      plugin.command("slow", { blocking: true, help: "Waits." }, async (_, chat) => {
        await new Promise((resolve) => plugin.after(1000, resolve));
        chat.reply("done");
      }),
    );
    const bot = await start({ plugins: [slow] });
    bot.feedMsg("@slow");
    bot.feedMsg("@echo mine");
    bot.feedMsg("@echo theirs", { from: "ana" });
    expect(texts(bot.takeReplies())).toEqual(["theirs"]);
    expect((await bot.advance(1000)).map(({ raw }) => raw)).toEqual(["tester: done", "tester: mine"]);
  });
});

describe("names", () => {
  const undoer = (name: string) =>
    pluginWith((plugin) => plugin.command("undo", { help: "Undoes." }, (_, chat) => chat.reply(name)), name);

  test("an ambiguous name lists both forms and how to choose", async () => {
    const bot = await start({ plugins: [undoer("One"), undoer("Two")] });
    await bot.assertError("undo", { matching: /`one undo` or `two undo`.*defaultplugin undo/ });
    await bot.assertResponse("two undo", "Two");
    await bot.assertNotError("defaultplugin undo one");
    await bot.assertResponse("undo", "One");
    await bot.assertResponse("defaultplugin undo", "One");
    await bot.assertNotError("defaultplugin --remove undo");
    await bot.assertError("undo");
  });

  test("a command is disabled in one plugin, or in all", async () => {
    const bot = await start({ plugins: [undoer("One"), undoer("Two")] });
    await bot.assertNotError("disable one undo");
    await bot.assertResponse("undo", "Two");
    await bot.assertNotError("disable undo");
    await bot.assertError("two undo");
    await bot.assertNotError("enable undo");
    await bot.assertNotError("enable One undo");
    await bot.assertResponse("one undo", "One");
    await bot.assertError("disable enable");
    await bot.assertError("disable nonesuch");
  });

  test("a slip gets the near name, and wrong arguments the usage", async () => {
    const bot = await start();
    await bot.assertError("ecoh hi", { matching: "Did you mean `echo`" });
    await bot.assertError("echo", { matching: "Usage: echo <text>$" });
    await bot.assertError("constructor");
  });
});

describe("a failing handler", () => {
  test.each([
    ["throws", () => JSON.parse("{")],
    ["rejects", () => Promise.reject(new Error("late"))],
    ["throws something that has no text", () => Promise.reject(Object.create(null))],
  ])("that %s is logged, and its details stay out of chat", async (_, handler) => {
    const bot = await start({ plugins: [probe(handler)] });
    await bot.assertResponse("probe", "Error: Something went wrong. The bot's log has the details.", {
      mayCrash: true,
    });
    expect(bot.logs.at(-1)).toMatchObject({ level: "error", message: "The command Probe probe failed." });
    await bot.assertResponse("ping", "pong");
  });

  test("that hangs delays nobody, and is given up on", async () => {
    const bot = await start({ plugins: [probe(() => new Promise(() => {}))] });
    bot.feedMsg("@probe");
    await bot.assertResponse("ping", "pong");
    expect(texts(await bot.advance(120_000))).toEqual([expect.stringMatching(/^Error: I stopped waiting/)]);
  });

  test("of an event harms neither other listeners nor the command", async () => {
    const heard: string[] = [];
    const listeners = pluginWith((plugin) => {
      plugin.on("message", () => JSON.parse("{"));
      plugin.on("message", () => Promise.reject(new CommandError("refused")));
      plugin.on("message", ({ text }) => heard.push(text));
    });
    const bot = await start({ plugins: [listeners] });
    expect(texts(await bot.say("@echo [ping]"))).toEqual(["pong", "Error: refused"]);
    expect(heard).toEqual(["@echo [ping]"]);
  });
});

describe("flood limits", () => {
  test("one notice, then silence for that person alone, while listeners still hear them", async () => {
    let heard = 0;
    const bot = await start({
      settings: { "abuse.flood.command": true },
      plugins: [pluginWith((plugin) => plugin.on("message", () => heard++))],
    });
    const ana = { from: "ana!ana@shared" };
    for (let count = 0; count < 12; count++) await bot.assertResponse("ping", "pong", ana);
    await bot.assertError("ping", { ...ana, matching: "more than 12 commands in 60 seconds" });
    await bot.assertNoResponse("ping", { from: "renamed!ana@shared" });
    expect(heard).toBe(14);
    await bot.assertResponse("ping", "pong", { from: "bo!bo@shared" });
    await bot.advance(300_000);
    await bot.assertResponse("ping", "pong", ana);
  });

  test("unknown commands have a lower limit, and trusted users have none", async () => {
    const settings = { "abuse.flood.command": true, "abuse.flood.command.invalid": true };
    const bot = await start({ settings, files: usersFile({ tess: ["trusted"] }) });
    for (let count = 0; count < 5; count++) await bot.assertError("zzz", { from: "ana", matching: "no command" });
    await bot.assertError("zzz", { from: "ana", matching: "5 unknown commands" });
    await bot.assertNoResponse("ping", { from: "ana" });
    for (let count = 0; count < 20; count++) await bot.assertError("zzz", { from: "tess", matching: "no command" });
  });
});

test("loggableText hides passwords and private values, wherever they are typed", async () => {
  const logged: string[] = [];
  const logger = pluginWith((plugin) => {
    plugin.command("login", { args: ["private", secret("something")], help: "Logs in." }, () => {});
    plugin.on("message", (message) => logged.push(message.loggableText));
  });
  const bot = await start({ plugins: [logger], settings: { "networks.test.password": "old-secret" } });
  const lines = [
    "it is old-secret",
    "@login hunter2",
    "@echo [probe login hunter2]",
    '@login "hunter2',
    "@config networks.test.password hunter2",
    "@config netwrks.test.password hunter3",
  ];
  const replies = [];
  for (const line of [...lines, "@config nick", "see #test"]) replies.push(...texts(await bot.say(line)));
  expect([...logged, ...replies, ...bot.logs.map(({ message }) => message)].join("\n")).not.toMatch(
    /hunter|old-secret/,
  );
  expect(logged.slice(0, 2)).toEqual(["it is ********", "@login ********"]);
  expect(logged.slice(-2)).toEqual(["@config nick", "see #test"]);
});

test("no line from a stranger makes the bot fail, or send anything but one clean line", async () => {
  const bot = await start({ settings: { "commands.nested.pipeSyntax": true } });
  const commands = bot.bot.commands.list().map(({ name }) => name);
  const piece = fc.oneof(
    fc.constantFrom(...commands, "[", "]", '"', "|", "\\", '"\\r\\n"', '"\\x01"', "__proto__", "#test", "*", "--"),
    fc.string({ unit: "binary", maxLength: 6 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 7 }), async (pieces) => {
      for (const { raw } of await bot.say(`@${pieces.join(" ")}`, { from: "ana" }))
        expect(raw).not.toMatch(/[\0\x01\r\n]/);
    }),
    { seed: 5, numRuns: 1500 },
  );
  expect(bot.logs.filter(({ level }) => level === "error")).toEqual([]);
});

test("a blocking command that hangs holds its sender for ten seconds only", async () => {
  const stuck = pluginWith((plugin) =>
    plugin.command("stuck", { blocking: true, help: "Hangs." }, () => new Promise(() => {})),
  );
  const bot = await start({ plugins: [stuck] });
  bot.feedMsg("@stuck");
  bot.feedMsg("@ping");
  await bot.clock.advance(9999);
  expect(bot.takeReplies()).toEqual([]);
  await bot.clock.advance(1);
  expect(texts(bot.takeReplies())).toEqual(["pong"]);
});

test("where unknown commands get no error, brackets around one are text", async () => {
  const bot = await start({ settings: { "reply.whenNotCommand": false } });
  await bot.assertResponse("echo see [1] and [WIP [echo now]]", "see [1] and [WIP now]");
});

test("the operator's phrases take variables, and an empty refusal is silence", async () => {
  const bot = await start({
    settings: { "replies.success": "Done, $nick in $channel.", "replies.noCapability": "No %s, $nick." },
  });
  await bot.assertResponse("flush", "Done, tester in #test.");
  await bot.assertResponse("flush", "Error: No owner, bo.", { from: "bo" });
  bot.set("reply.error.noCapability", true);
  await bot.assertNotRegexp("flush", /owner/, { from: "bo" });
  bot.set("replies.genericNoCapability", '""');
  await bot.assertNoResponse("flush", { from: "bo" });
});

test("removing a default capability that is not listed denies it", async () => {
  const bot = await start();
  await bot.assertNotError("defaultcapability remove echo");
  await bot.assertError("echo hi", { from: "bo" });
  await bot.assertError("defaultcapability remove -nonesuch");
});

test.each([
  ["op", "#test,op", "#other,op"],
  ["voice", "#test,op", "voice"],
  ["deploy", "deploy", "admin"],
  ["#ops,deploy", "#ops,deploy", "deploy"],
])("a command that asks for %s takes %s and not %s", async (capability, enough, notEnough) => {
  const plugin = pluginWith((plugin) => plugin.command("ship", { capability, help: "" }, (_, chat) => chat.success()));
  const bot = await start({ plugins: [plugin] });
  await bot.bot.users.add({ name: "ana", hostmasks: ["ana!*@*"], capabilities: [enough] });
  await bot.bot.users.add({ name: "cyd", hostmasks: ["cyd!*@*"], capabilities: [notEnough] });
  await bot.assertNotError("ship", { from: "ana" });
  await bot.assertError("ship", { from: "cyd" });
  for (const to of ["#test", "bot"]) await bot.assertError("ship", { from: "stranger", to });
});
