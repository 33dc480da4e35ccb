import { definePlugin, hostmaskOf, type MessageKind, type Network, type Sender, type User } from "@bot/core";
import { LogFiles } from "./files.js";
import { type LoggerPlugin, settings } from "./settings.js";

/** What Limnoria's logs have in place of a text, and so what programs that read them look for. */
const WITHHELD = "-= THIS MESSAGE NOT LOGGED =-";

type Write = (event: { readonly network: Network; readonly time: number }, channel: string, text: string) => void;

export default definePlugin({
  name: "ChannelLogger",
  help: "Logs the bot's channels to files in directories.log. `bot replay` can make minutes of them.",
  settings,
  setup(plugin) {
    const files = new LogFiles(plugin);
    const write: Write = ({ network, time }, channel, text) =>
      files.write({ network: network.name, channel, time }, text);
    logSpeech(plugin, write);
    logEvents(plugin, write);
  },
});

function logSpeech(plugin: LoggerPlugin, write: Write): void {
  /** An owner holds every capability, but can still choose not to be logged. */
  function consents(user: User | undefined, channel: string): boolean {
    const plain = user && {
      ...user,
      ignored: false,
      capabilities: user.capabilities.filter((name) => name !== "owner"),
    };
    return plugin.bot.access.check(plain, `${channel},logChannelMessages`).allowed;
  }

  plugin.on(
    "message",
    (message) => {
      const { channel, kind, from, text, user } = message;
      if (channel === undefined) return;
      const prefix = message.setting("noLogPrefix");
      const isWithheld = (prefix !== "" && text.startsWith(prefix)) || !consents(user, channel);
      write(message, channel, speech(kind, from.nick, isWithheld ? WITHHELD : message.loggableText));
    },
    { includeIgnored: true },
  );

  plugin.on("sent", (sent) => {
    if (sent.channel !== undefined) write(sent, sent.channel, speech(sent.kind, sent.network.self.nick, sent.text));
  });
}

function logEvents(plugin: LoggerPlugin, write: Write): void {
  const because = (reason: string) => reason && ` (${reason})`;

  function movement(event: Parameters<Write>[0] & { readonly from: Sender }, channel: string, text: string): void {
    if (!plugin.settings.get("showJoinParts", { network: event.network.name, channel })) return;
    write(event, channel, `*** ${event.from.nick} <${hostmaskOf(event.from)}> ${text}`);
  }

  plugin.on("join", (event) => movement(event, event.channel, `has joined ${event.channel}`));
  plugin.on("part", (event) => movement(event, event.channel, `has left ${event.channel}${because(event.reason)}`));
  plugin.on("quit", (event) => {
    for (const channel of event.channels) movement(event, channel, `has quit IRC${because(event.reason)}`);
  });
  plugin.on("nick", (event) => {
    for (const channel of event.channels)
      write(event, channel, `*** ${event.from.nick} is now known as ${event.newNick}`);
  });
  plugin.on("kick", (event) =>
    write(event, event.channel, `*** ${event.nick} was kicked by ${event.from.nick}${because(event.reason)}`),
  );
  plugin.on("topic", (event) =>
    write(event, event.channel, `*** ${event.from.nick} changes topic to "${event.topic}"`),
  );
  plugin.on("mode", (event) => {
    // Which argument is the key depends on the server's modes, so none is shown.
    const args = event.modes.includes("k") ? "********" : event.args.join(" ");
    write(event, event.channel, `*** ${event.from.nick} sets mode: ${event.modes} ${args}`);
  });
}

function speech(kind: MessageKind, nick: string, text: string): string {
  return `${{ message: `<${nick}>`, notice: `-${nick}-`, action: `* ${nick}` }[kind]} ${text}`;
}
