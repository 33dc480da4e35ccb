import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import type { Bot } from "@bot/core";
import { writeFileAtomic } from "bot-internal/atomic";
import { type Command, UsageError } from "../command.js";
import { runBot, stopQuietly } from "../running/run-bot.js";
import { Prompt } from "../terminal/prompt.js";
import { FIRST_CHANNEL, NETWORK, TerminalRoom } from "../terminal/room.js";

const help = `Usage: bot chat [--dir DIR] [--nick NICK]

The whole bot in this terminal, with no set-up. You are its owner, in the channel #chat.

  #startmeeting Weekly    starts a meeting; #endmeeting writes the minutes
  @list                   a command for the bot
  <bo> #info hello        speaks as someone else
  /msg TEXT               speaks to the bot in private; also /me, /join, /nick and /quit

Options:
  --dir DIR     where its settings, minutes and plugins are kept (default: bot-home)
  --nick NICK   your nick (default: your login name)

Examples:
  bot
  printf '#startmeeting Demo\\n#action bo ships it\\n#endmeeting\\n' | bot chat --dir demo`;

const FIRST_CONFIG = `# The settings of "bot chat". "@config search WORD" finds others.
supybot.reply.whenAddressedBy.chars: @
supybot.plugins.MeetBot: True
`;

const USUAL_PLUGINS = ["MeetBot", "Utilities", "Alias"];

// A link that opens the minutes is worth more than their path.
const SERVE_MINUTES = { SUPYBOT_PLUGINS_MEETBOT_SERVE: "True", SUPYBOT_PLUGINS_MEETBOT_SERVE_PORT: "0" };

// Piped lines wait for the answer to the one before; a person should not have to wait long.
const PATIENCE_MS = { typed: 300, piped: 30_000 };

const OPTIONS = { dir: { type: "string" }, nick: { type: "string" } } as const;

export const command: Command = {
  help,
  async run(args) {
    const { dir, nick = loginName() } = parseArgs({ args, options: OPTIONS }).values;
    if (!/^[^\s<>#&]+$/.test(nick)) throw new UsageError(`--nick: expected one word, got "${nick}"`);
    const directory = resolve(dir ?? "bot-home");
    const file = join(directory, "bot.conf");
    if (!dir && !existsSync(directory)) writeFileAtomic(join(directory, ".gitignore"), "*\n");
    if (!existsSync(file)) writeFileAtomic(file, FIRST_CONFIG, { mode: 0o600 });

    const prompt = new Prompt();
    const room = new TerminalRoom(nick, (line) => prompt.print(line));
    const env = { ...(prompt.isInteractive && SERVE_MINUTES), ...process.env };
    const options = { file, env, networks: [NETWORK], load: USUAL_PLUGINS, owner: room.user };
    try {
      await runBot(
        { ...options, transport: (host) => room.createTransport(host) },
        { level: "warning", json: false },
        (bot) => {
          console.log(hint(bot));
          room.enter();
          void converse(bot, room, prompt).finally(() => stopQuietly(bot));
        },
      );
    } finally {
      prompt.close();
    }
    return 0;
  },
};

function hint({ settings }: Bot): string {
  // A directory that was made for IRC may have another prefix, or none.
  const [prefix] = settings.get("reply.whenAddressedBy.chars", { network: NETWORK, channel: FIRST_CHANNEL });
  const how = prefix ? `${prefix} (try ${prefix}list)` : `my nick (try "${settings.get("nick")}: list")`;
  return `Hold a meeting: #startmeeting Weekly, #topic Release, #action bo ships it, #endmeeting.
Commands start with ${how}, "<bo> hi" speaks as someone else, and Ctrl-D quits.`;
}

async function converse(bot: Bot, room: TerminalRoom, prompt: Prompt): Promise<void> {
  for await (const line of prompt.lines(() => `<${room.user.nick}> `)) {
    if (line.trim() === "/quit") break;
    room.type(line);
    const patience = new AbortController();
    const impatience = sleep(prompt.isInteractive ? PATIENCE_MS.typed : PATIENCE_MS.piped, undefined, {
      signal: patience.signal,
    }).catch(() => {});
    await Promise.race([nextTurn().then(() => bot.idle()), impatience]);
    patience.abort();
  }
  prompt.close();
}

function loginName(): string {
  const name = process.env.USER ?? process.env.USERNAME ?? "";
  return /^[A-Za-z][\w-]*$/.test(name) && name !== "bot" ? name : "you";
}
