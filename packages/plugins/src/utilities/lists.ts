import { any, CommandError, many, nItems, type Plugin } from "@bot/core";

/** The commands that work on a list of words. */
export function addLists(plugin: Plugin): void {
  const word = many("anything");

  plugin.command("countargs", { args: { word: any("anything") }, help: "Counts its arguments." }, (args, chat) =>
    chat.reply(String(args.word.length)),
  );

  plugin.command("last", { args: { word }, help: "Gives the last argument that is not empty." }, (args, chat) => {
    const last = args.word.findLast((text) => text !== "");
    if (last === undefined) throw new CommandError("Every argument is empty.");
    chat.reply(last);
  });

  plugin.command("shuffle", { args: { word }, help: "Gives its arguments in a random order." }, (args, chat) =>
    chat.reply(shuffled(args.word).join(" ")),
  );

  plugin.command(
    "sample",
    { args: { count: "positiveInt", word }, help: "Picks so many of its arguments at random." },
    ({ count, word: words }, chat) => {
      if (count > words.length)
        throw new CommandError(`I cannot pick ${count} out of ${nItems(words.length, "word")}.`);
      chat.reply(shuffled(words).slice(0, count).join(" "));
    },
  );

  plugin.command(
    "sort",
    { args: { word }, help: "Sorts its arguments, by value if all are numbers." },
    (args, chat) => {
      const areNumbers = args.word.every((text) => text.trim() !== "" && Number.isFinite(Number(text)));
      chat.reply(args.word.toSorted(areNumbers ? (a, b) => Number(a) - Number(b) : undefined).join(" "));
    },
  );
}

function shuffled(words: readonly string[]): string[] {
  return words
    .map((word) => ({ word, place: Math.random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ word }) => word);
}
