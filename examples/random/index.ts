import { additional, CommandError, commaAndify, definePlugin, many, setting, types } from "@bot/core";
import { createGenerator } from "./generator.js";

export default definePlugin({
  name: "Random",
  help: "Gives random numbers, draws samples and rolls dice.",
  settings: {
    sides: setting(types.positiveInteger, { default: 6, scope: "channel", help: "How many sides the usual die has." }),
  },
  setup(plugin) {
    let next = createGenerator(Math.random());
    const below = (limit: number) => Math.floor(next() * limit);

    plugin.command("random", { help: "Gives a random number, at least 0 and below 1." }, (_, chat) => {
      chat.reply(String(next()));
    });

    plugin.command(
      "seed",
      { args: { seed: "float" }, help: "Starts the numbers afresh. The same seed gives the same numbers." },
      ({ seed }, chat) => {
        next = createGenerator(seed);
        chat.success();
      },
    );

    plugin.command(
      "sample",
      { args: { count: "positiveInt", items: many("anything") }, help: "Draws some of the items, none of them twice." },
      ({ count, items }, chat) => {
        if (count > items.length) throw new CommandError(`I cannot draw ${count} from only ${items.length}.`);
        const left = [...items];
        const drawn = Array.from({ length: count }, () => left.splice(below(left.length), 1)).flat();
        chat.reply(commaAndify(drawn.sort()));
      },
    );

    plugin.command(
      "diceroll",
      { args: { sides: additional("positiveInt") }, help: "Rolls a die." },
      ({ sides }, chat) => chat.action(`rolls a ${below(sides ?? chat.setting("sides")) + 1}`),
    );
  },
});
