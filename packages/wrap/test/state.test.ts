import { describe, expect, test } from "vitest";
import {
  checkCapability,
  checkChannelCapability,
  commalist,
  first,
  getopts,
  haveOp,
  many,
  networkIrc,
  plugin,
  rest,
  wrap,
} from "../src/index.js";

const find = (names, name) => names.find((known) => known.toLowerCase() === name.toLowerCase());

class Chat {
  #held;
  constructor(held, channel) {
    this.#held = held;
    this.channel = channel;
  }
  nick = "Ana";
  network = "alpha";
  get user() {
    return this.#held.length > 0 ? "ana" : undefined;
  }
  now() {
    return 1_000_500;
  }
  hasCapability(name) {
    return this.#held.includes(name);
  }
  botIsIn(channel) {
    return ["#dev", "#ops"].includes(channel);
  }
  botIsOpIn(channel) {
    return channel === "#dev";
  }
  nickIsIn(nick, channel) {
    return channel === "#dev" && this.findNick(nick) !== undefined;
  }
  findNick(nick) {
    return find(["Ana", "Bo"], nick);
  }
  findHostmask(nick) {
    return this.findNick(nick) && `${this.findNick(nick)}!u@example.org`;
  }
  findUser(name) {
    return name.startsWith("bo") ? "Bob" : undefined;
  }
  findPlugin(name) {
    return find(["Dice"], name);
  }
  findNetwork(name) {
    return find(["alpha", "Beta"], name);
  }
}

const staff = new Chat(["owner", "admin", "trusted", "#dev,op", "#dev,halfop", "#dev,voice", "#dev,topic"], "#dev");
const guest = new Chat([], "#ops");

describe.each([
  ["owner", "owner", [], [], [], "permission"],
  ["admin", "admin", [], [], [], "permission"],
  ["checkCapability", checkCapability("Trusted"), [], [], [], "permission"],
  ["checkChannelCapability", checkChannelCapability("topic"), [], ["#dev"], [], "permission"],
  ["op", "op", [], ["#dev"], ["#dev"], "permission"],
  ["halfop", "halfop", ["#dev"], ["#dev"], [], "permission"],
  ["voice", "voice", [], ["#dev"], [], "permission"],
  ["user", "user", [], ["ana"], [], "permission"],
  ["haveOp", "haveOp", [], [], [], "state"],
  ["inChannel", "inChannel", ["#ops"], ["#ops"], ["#far"], "state"],
  ["callerInGivenChannel", "callerInGivenChannel", ["#dev"], ["#dev"], ["#ops"], "permission"],
  ["nickInChannel", "nickInChannel", ["bo"], ["Bo"], ["bo"], "value"],
  ["seenNick", "seenNick", ["BO"], ["Bo"], ["cy"], "value"],
  ["hostmask", "hostmask", ["bo"], ["Bo!u@example.org"], ["cy"], "value"],
  ["banmask", "banmask", ["bo"], ["*!*@example.org"], ["cy"], "value"],
  ["otherUser", "otherUser", ["bo"], ["Bob"], ["bo!u@example.org"], "value"],
  ["plugin", "plugin", ["dice"], ["Dice"], ["cards"], "value"],
  ["networkIrc", networkIrc({ required: true }), ["beta"], ["Beta"], ["gamma"], "value"],
])("%s", (_, argument, good, value, bad, kind) => {
  const { parse } = wrap([argument]);
  test("allows", () => expect(parse(good, staff)).toEqual({ ok: true, value }));
  test("refuses", () => expect(parse(bad, guest).error?.kind).toBe(kind));
  test("refuses when the chat cannot answer", () => expect(parse(good, { channel: "#dev" }).ok).toBe(false));
});

test("onlyInChannel, public and private look at where the command was said", () => {
  const { parse } = wrap(["onlyInChannel"]);
  expect(parse([], staff).value).toEqual(["#dev"]);
  expect(parse([], new Chat([], "#far")).error.message).toBe("I am not in #far.");
  expect(parse([], { channel: "#dev" }).error.kind).toBe("state");
  expect(parse([]).error.kind).toBe("public");
  expect(wrap(["public"]).parse([]).error.kind).toBe("public");
  expect(wrap(["private"]).parse([], staff).error.kind).toBe("private");
});

test("a permission is checked in the channel that the command is about", () => {
  expect(wrap(["channel", "op", "text"]).parse(["#ops", "#dev", "x"], staff).error.capability).toBe("#ops,op");
  expect(wrap([many("op")]).parse(["#dev", "#ops"], staff).error.capability).toBe("#ops,op");
  const { error } = wrap(["channel", haveOp("kick")]).parse(["#ops"], staff);
  expect(error.message).toBe("I need to be an operator in #ops to kick.");
});

test.each([
  [[getopts({ in: "op" }), "channel"], "--in #dev", [{ in: "#dev" }, "#dev"]],
  [[commalist("op"), "channel"], "#dev", [["#dev"], "#dev"]],
  [[many("op"), "channel"], "#dev", [["#dev"], "#dev"]],
  [["op", getopts({ in: "channel" })], "#dev --in #dev", ["#dev", { in: "#dev" }]],
  [[commalist("channel")], "#dev,#far", [["#dev", "#far"]]],
  [
    ["op", getopts({ in: "channel" })],
    "#dev --in #far",
    '--in must be the channel that the command is about, not "#far".',
  ],
  [["op", "onlyInChannel"], "#dev", "That command must be sent in the channel that it is about."],
])("a channel in which the caller is an op holds for the rest of the spec %#", (spec, line, expected) => {
  const result = wrap(spec).parse(line.split(" "), new Chat(["#dev,op"], "#ops"));
  expect(result.value ?? result.error.message).toEqual(expected);
});

test.each([
  [[getopts({ channel: "channel" }), "op"], "--channel #ops", "You need the #ops,op capability to do that."],
  [[many("channel"), "op"], "#ops", "You need the #ops,op capability to do that."],
  [[many("channel"), "op"], "#dev #ops", "Name one channel at a time."],
  [[commalist("channel"), "haveOp"], "#ops,#dev", "Name one channel at a time."],
  [["haveOp", "channel"], "#ops", 'Too many arguments: "#ops" is left over.'],
])("a permission here does not pass for one elsewhere %#", (spec, line, message) => {
  expect(wrap(spec).parse(line.split(" "), staff).error?.message).toBe(message);
});

test("either of two capabilities will do, and the refusal names both", () => {
  const { parse } = wrap([first("admin", checkCapability("trusted"))]);
  expect(parse([], new Chat(["trusted"]))).toEqual({ ok: true, value: [] });
  expect(parse([], guest).error.message).toBe("You need the admin or trusted capability to do that.");
});

test("a guard holds in a list with no words, and against an asynchronous check", () => {
  expect(wrap([many("owner")]).parse([], guest).error.kind).toBe("permission");
  expect(wrap(["owner"]).parse([], { hasCapability: async () => false }).ok).toBe(false);
});

describe.each([
  ["a promise", async () => false],
  ["an object", () => ({})],
])("a chat state that answers with %s", (_, answer) => {
  test.each([
    ["haveOp", "botIsOpIn", []],
    ["inChannel", "botIsIn", []],
    ["onlyInChannel", "botIsIn", []],
    ["callerInGivenChannel", "nickIsIn", ["#dev"]],
    ["nickInChannel", "nickIsIn", ["bo"]],
    ["nickInChannel", "findNick", ["bo"]],
    ["seenNick", "findNick", ["bo"]],
    ["otherUser", "findUser", ["bo"]],
    ["plugin", "findPlugin", ["dice"]],
    ["hostmask", "findHostmask", ["bo"]],
    ["banmask", "banmask", ["bo"]],
    ["channelDb", "databaseChannel", []],
    ["validChannel", "isChannel", ["#dev"]],
    ["nick", "isNick", ["bo"]],
    ["now", "now", []],
    ["expiry", "now", ["60"]],
  ])("is refused by %s, for %s", (name, member, words) => {
    const chat = Object.assign(new Chat([], "#dev"), { [member]: answer });
    expect(wrap([name]).parse(words, chat).error?.kind).toBe(member.startsWith("is") ? "value" : "state");
  });

  test("has no user", () => expect(wrap(["user"]).parse([], { user: answer() }).ok).toBe(false));
});

test("an option that takes no word is a flag, which its guard may refuse", () => {
  const { parse, usage } = wrap([getopts({ f: "owner", mine: "user" }), "text"]);
  expect(usage).toBe("[--f] [--mine] <text>");
  expect(parse(["-f", "--mine", "a"], staff).value).toEqual([{ f: true, mine: "ana" }, "a"]);
  expect(parse(["--f", "a"], guest).error).toMatchObject({ kind: "permission", capability: "owner" });
  expect(parse(["a"], guest).value).toEqual([{}, "a"]);
});

test.each([commalist, rest])("a guard inside %o is still a guard", (context) => {
  const { parse } = wrap([context("owner")]);
  expect([parse([], staff).ok, parse([], guest).error?.kind]).toEqual([true, "permission"]);
});

test("what falls back takes no word", () => {
  expect(wrap(["networkIrc", plugin({ required: false }), "text"]).parse(["hi"], staff).value).toEqual([
    "alpha",
    undefined,
    "hi",
  ]);
  expect(wrap(["networkIrc"]).parse([]).error.kind).toBe("state");
});

test("times come from the chat's clock", () => {
  expect(wrap(["now", many("expiry")]).parse(["60", "0", "1h"], staff).value).toEqual([1_000, [1_060, 0, 4_600]]);
});

test("the chat chooses ban masks, shared data and the form of names", () => {
  const chat = { banmask: (mask) => `~${mask}`, databaseChannel: () => "#all", isChannel: (name) => name === "lobby" };
  expect(wrap([many("banmask")]).parse(["a!b@c", "bo!*@*"], chat).value).toEqual([["~a!b@c", "bo!*@*"]]);
  expect(wrap(["channelDb"]).parse([], chat).value).toEqual(["#all"]);
  expect(wrap(["channelDb"]).parse([]).error.kind).toBe("count");
  expect(wrap(["channel"]).parse(["lobby"], chat).value).toEqual(["lobby"]);
});
