import { any, type Chat, definePlugin, type Plugin, type PluginDefinition } from "@bot/core";
import { createTestBot, type TestBotOptions } from "@bot/core/testing";
import { onTestFinished } from "vitest";

export const Echo = definePlugin({
  name: "Echo",
  help: "Repeats.",
  setup(plugin) {
    plugin.command("echo", { args: { text: "text" }, help: "Repeats." }, ({ text }, chat) => chat.reply(text));
    plugin.command("count", { args: [any("anything")], help: "Counts." }, ([words], chat) =>
      chat.reply(`${words.length}`),
    );
    plugin.command("nothing", { help: "Says nothing." }, () => {});
  },
});

export function pluginWith(setup: (plugin: Plugin) => unknown, name = "Probe"): PluginDefinition {
  return definePlugin({ name, help: "For one test.", setup });
}

/** A plugin whose one command, `probe`, is this handler. */
export function probe(handler: (chat: Chat) => unknown): PluginDefinition {
  return pluginWith((plugin) => plugin.command("probe", { help: "Probes." }, (_, chat) => handler(chat)));
}

/** A bot in #test with Echo, stopped when the test ends. */
export async function start(options: TestBotOptions = {}) {
  const bot = await createTestBot({ channel: "#test", ...options, plugins: [Echo, ...(options.plugins ?? [])] });
  onTestFinished(() => bot.stop());
  return bot;
}

export const texts = (replies: { text: string }[]) => replies.map(({ text }) => text);

/** A users.conf in which each user is recognised by their nick's test host. */
export function usersFile(users: Record<string, string[]>): Record<string, string> {
  const records = Object.entries(users).map(([name, capabilities], index) =>
    [
      `user ${index + 1}`,
      `name ${name}`,
      `hostmask *!*@${name}.test`,
      ...capabilities.map((held) => `capability ${held}`),
    ].join("\n  "),
  );
  return { "conf/users.conf": `${records.join("\n\n")}\n` };
}
