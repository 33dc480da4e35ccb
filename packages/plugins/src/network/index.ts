import { commaAndify, definePlugin, getopts, many, networkIrc, timeElapsed } from "@bot/core";
import { sortedNames } from "../names.js";
import { addConnections } from "./connections.js";

export default definePlugin({
  name: "Network",
  help: "Connects the bot to networks, and runs commands on another network.",
  setup(plugin) {
    const { networks, settings } = plugin.bot;
    const command = many("anything");
    addConnections(plugin);

    plugin.command(
      "networks",
      {
        args: { options: getopts({ all: "" }) },
        help: "Lists the bot's networks with their servers. With --all, also those that it only has settings for.",
      },
      ({ options }, chat) => {
        const inUse = networks.list().map(({ name, connected, settings: own }) => {
          const servers = own.handle("servers").text()?.trim();
          return `${name}${servers ? `: ${servers}` : ""}${connected ? "" : " (connecting)"}`;
        });
        const unused = options.all ? settings.rawNames("networks").filter((name) => !networks.get(name)) : [];
        chat.reply(commaAndify(sortedNames([...inUse, ...unused.map((name) => `${name} (disconnected)`)])));
      },
    );

    plugin.command(
      "command",
      {
        capability: "admin",
        args: { network: networkIrc({ required: true }), command },
        help: "Runs a command on another network, and answers here.",
      },
      (args, chat) => chat.run(args.command, { network: networks.get(args.network) }),
    );

    plugin.command(
      "cmdall",
      { capability: "admin", args: { command }, help: "Runs a command on every network, and answers here." },
      async (args, chat) => {
        for (const network of networks.list()) await chat.run(args.command, { network });
      },
    );

    const loadedAt = plugin.clock.now();
    const connectedAt = new WeakMap<object, number>();
    plugin.on("connected", ({ network }) => connectedAt.set(network, plugin.clock.now()));

    plugin.command(
      "uptime",
      { args: { network: networkIrc() }, help: "Tells how long the link to a network has been up." },
      (args, chat) => {
        const network = networks.get(args.network) ?? chat.network;
        if (!network.connected) return chat.reply(`My link to ${network.name} is down.`);
        const since = connectedAt.get(network);
        const elapsed = timeElapsed((plugin.clock.now() - (since ?? loadedAt)) / 1000);
        return chat.reply(`My link to ${network.name} has been up for ${since ? "" : "at least "}${elapsed}.`);
      },
    );
  },
});
