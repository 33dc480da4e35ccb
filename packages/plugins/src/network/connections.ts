import {
  additional,
  type Chat,
  CommandError,
  fillVariables,
  getopts,
  type Network,
  type NetworkSettings,
  named,
  networkIrc,
  orRefuse,
  type Plugin,
  secret,
} from "@bot/core";

const capability = "owner";

export function addConnections(plugin: Plugin): void {
  const { networks, settings } = plugin.bot;
  const reason = additional("text");

  function farewell(chat: Chat, given: string | undefined): string {
    const usual = settings.find("plugins.Owner.quitMsg");
    return given ?? fillVariables((usual.ok && usual.value.text()) || "$nick", chat);
  }

  const listedBesides = (network: Network) => settings.get("networks").filter((name) => networks.get(name) !== network);

  plugin.command(
    "connect",
    {
      capability,
      args: {
        options: getopts({ nossl: "" }),
        network: "somethingWithoutSpaces",
        server: additional(named("host[:port]", "somethingWithoutSpaces")),
        password: additional(secret("something")),
      },
      help: "Connects to a network, now and at each start. A new one needs a server, and uses TLS unless you say --nossl. With a password, send it in private.",
    },
    ({ options, network: name, server, password }, chat) => {
      if (password !== undefined && chat.channel !== undefined) {
        throw new CommandError(fillVariables(settings.get("replies.requiresPrivacy", chat.where), chat));
      }
      if (networks.get(name)) throw new CommandError(`I am already on ${name}.`);
      const own = networks.settings(name);
      if (server !== undefined) {
        if (!settings.get("commands.allowShell")) {
          throw new CommandError("While commands.allowShell is off, a server can be named only in the file.");
        }
        putServerFirst(own, server);
      }
      if (own.get("servers").length === 0) throw new CommandError(`I know no server of ${name}. Name one after it.`);
      if (options.nossl) orRefuse(own.set("ssl", false));
      if (password !== undefined) orRefuse(own.set("password", password));
      orRefuse(settings.set("networks", [...listedBesides(networks.connect(name)), name]));
      chat.success(`I am connecting to ${name}.`);
    },
  );

  plugin.command(
    "disconnect",
    {
      capability,
      args: { network: networkIrc({ required: true }), reason },
      help: "Leaves a network, and no longer connects to it at start. Its settings are kept.",
    },
    async (args, chat) => {
      const network = networks.get(args.network) ?? chat.network;
      if (networks.list().length === 1) {
        throw new CommandError(`${network.name} is my only network, so nobody could call me back. Use \`quit\`.`);
      }
      orRefuse(settings.set("networks", listedBesides(network)));
      await networks.disconnect(network.name, farewell(chat, args.reason));
      if (network !== chat.origin) chat.success();
    },
  );

  plugin.command(
    "reconnect",
    { capability, args: { network: networkIrc(), reason }, help: "Drops the link to a network and connects again." },
    (args, chat) => {
      const network = networks.get(args.network) ?? chat.network;
      network.reconnect(farewell(chat, args.reason));
      if (network !== chat.origin) chat.success();
    },
  );
}

function putServerFirst(settings: NetworkSettings, server: string): void {
  const servers = settings.handle("servers");
  const others = (servers.text() ?? "").split(" ").filter((known) => known !== "" && known !== server);
  orRefuse(servers.setText([server, ...others].join(" ")));
}
