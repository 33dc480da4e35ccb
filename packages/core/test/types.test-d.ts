import {
  type Chat,
  definePlugin,
  defineService,
  format,
  getopts,
  literal,
  many,
  optional,
  setting,
  types,
} from "@bot/core";
import { expectTypeOf, test } from "vitest";
import { z } from "zod";

test("a plugin's handlers are typed by its declarations", () => {
  const helper = (chat: Chat) => chat.success();
  definePlugin({
    name: "Dice",
    help: "Rolls dice.",
    settings: { sides: setting(types.positiveInteger, { default: 6, scope: "channel" }) },
    configure: ({ settings }) => void expectTypeOf(settings.get("sides")).toEqualTypeOf<number>(),
    setup(plugin) {
      plugin.command(
        "a",
        { args: { n: optional("int"), how: literal(["up", "down"]), o: getopts({ q: "" }) }, help: "" },
        (args, chat) => {
          expectTypeOf(args.n).toEqualTypeOf<number | undefined>();
          expectTypeOf(args.how).toEqualTypeOf<"up" | "down">();
          expectTypeOf(chat.setting("sides")).toEqualTypeOf<number>();
          // @ts-expect-error: no such setting
          chat.setting("side");
          helper(chat);
        },
      );
      plugin.command("b", { args: ["owner", "int", many("anything")], help: "" }, (args, chat) => {
        expectTypeOf(args).toEqualTypeOf<[number, string[]]>();
        // @ts-expect-error: an integer is not a string
        chat.reply(args[0]);
      });
      plugin.on("nick", (event) => expectTypeOf(event.newNick).toEqualTypeOf<string>());
      plugin.on("message", (message) => expectTypeOf(message.setting("sides")).toEqualTypeOf<number>());
      // @ts-expect-error: no such event
      plugin.on("mesage", () => {});
      expectTypeOf(plugin.store("s", { schema: z.array(z.string()), initial: [] }).value).toEqualTypeOf<string[]>();
      expectTypeOf(plugin.use(defineService<Date>("date"))).toEqualTypeOf<Date>();
      expectTypeOf(plugin.bot.settings.get("reply.mores.maximum")).toEqualTypeOf<number>();
    },
  });
});

test("format checks its values against the template", () => {
  expectTypeOf(format("%.2f%% of %n", 1, [2, "bug"])).toBeString();
  // @ts-expect-error: %i takes a number
  format("%i", "one");
  // @ts-expect-error: a value is missing
  format("%s and %s", "one");
});
