import type { Registry } from "@bot/registry";
import type { Result } from "bot-internal/result";
import type { Access } from "./access/access.js";
import type { Channels } from "./access/channels.js";
import type { Ignores } from "./access/ignores.js";
import type { Users } from "./access/users.js";
import type { Commands } from "./commands/table.js";
import type { HomeOptions } from "./home.js";
import type { Networks } from "./networks/networks.js";
import type { Plugins } from "./plugins/plugins.js";
import type { CoreSettings } from "./settings/core-settings.js";
import type { Sender, TransportFactory } from "./transport.js";

/** What a bot is made from. */
export interface BotOptions extends HomeOptions {
  /** Makes the link to each network, such as `ircTransport` from @bot/irc. */
  readonly transport: TransportFactory;
  /** The networks to be on, in place of those that the file names. */
  readonly networks?: readonly string[] | undefined;
  /** Plugins to load besides those that the file turns on, unless it turns them off. */
  readonly load?: readonly string[] | undefined;
  /** Whoever has this ident and host is an owner. Only for a transport on which nobody can pretend, like a terminal. */
  readonly owner?: Sender | undefined;
}

/** A bot. Plugins reach it as `plugin.bot`. Several can run in one process, each in its own directory. */
export interface Bot {
  /** The directory of the config file. */
  readonly directory: string;
  /** All settings: typed for the bot's own, and by name with `find` for those of plugins and networks too. */
  readonly settings: Registry<CoreSettings>;
  readonly networks: Networks;
  readonly plugins: Plugins;
  readonly commands: Commands;
  readonly users: Users;
  readonly channels: Channels;
  readonly ignores: Ignores;
  readonly access: Access;
  /** Resolves once the bot has stopped, whoever asked it to. It rejects if the settings could not be saved. */
  readonly stopped: Promise<void>;
  /** Connects to the networks. */
  start(): void;
  /** Unloads the plugins, saves, leaves the networks and frees the directory. A handler should not wait for it. */
  stop(reason?: string): Promise<void>;
  /** Reads the config, users, channels and ignores again. Nobody is logged out. A broken file changes nothing. */
  reload(): Result<void>;
  /** Resolves once no command, listener or timer is at work. */
  idle(): Promise<void>;
  /** The text with every private value in it masked. */
  mask(text: string): string;
}
