import { resolve } from "node:path";
import { ChannelBook, channelsFormat } from "./access/channels.js";
import { IgnoreBook, ignoresFormat } from "./access/ignores.js";
import { UserBook } from "./access/users.js";
import { usersFormat } from "./access/users-file.js";
import { type Clock, systemClock } from "./clock.js";
import { createLogger, type LogEntry, type Logger } from "./logger.js";
import type { PluginCatalog } from "./plugins/definition.js";
import { PluginFinder } from "./plugins/finder.js";
import { Config } from "./settings/config.js";
import { type FileFormat, SharedFile } from "./storage/shared-file.js";

/** Where a bot's files and plugins are. */
export interface HomeOptions {
  /** The config file, in Limnoria's format. Its directory is the bot's. */
  readonly file: string;
  /** Whether a missing config file counts as an empty one. */
  readonly optional?: boolean | undefined;
  /** The plugins that are built in. Others are found in `directories.plugins` and among installed npm packages. */
  readonly plugins?: PluginCatalog | undefined;
  /** The environment, in which `SUPYBOT_NICK` overrides `supybot.nick`, and so on. None is read unless it is passed. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  readonly clock?: Clock | undefined;
  /** Gets every line of the log. */
  readonly log?: ((entry: LogEntry) => void) | undefined;
}

/** A bot's directory, read but not yet running. */
export class Home {
  readonly clock: Clock;
  readonly config: Config;
  readonly log: Logger;
  readonly users: UserBook;
  readonly channels: ChannelBook;
  readonly ignores: IgnoreBook;
  readonly finder: PluginFinder;
  readonly errors: string[] = [];
  readonly warnings: string[];

  constructor(private readonly options: HomeOptions) {
    this.clock = options.clock ?? systemClock;
    this.log = this.logger("bot");
    this.config = new Config(options.file, options.env ?? {}, (error, path) =>
      this.log.error(`A hook on ${path} failed.`, error),
    );
    const { registry } = this.config;
    const loaded = registry.load({ partial: true, optional: options.optional ?? false });
    this.warnings = (loaded.ok ? loaded.value : loaded.error).warnings.map(({ message }) => message);
    if (!loaded.ok) this.errors = loaded.error.problems.map(({ message }) => message);
    for (const name of registry.get("networks"))
      this.errors.push(...this.config.network(name).problems.map(({ message }) => message));

    const open = <Data>(kind: "users" | "channels" | "ignores", format: FileFormat<Data>) =>
      new SharedFile(
        resolve(registry.get("directories.conf"), registry.get(`databases.${kind}.filename`)),
        format,
        this.clock,
        this.log,
      );
    this.users = new UserBook(open("users", usersFormat));
    this.channels = new ChannelBook(open("channels", channelsFormat), this.clock);
    this.ignores = new IgnoreBook(open("ignores", ignoresFormat), this.clock);
    this.errors = this.errors.concat(this.refreshFiles());
    this.finder = new PluginFinder(this.config, options.plugins ?? {});
  }

  logger(source: string): Logger {
    return createLogger(source, {
      now: () => this.clock.now(),
      mask: (text) => this.config.mask(text),
      write: (entry) => this.options.log?.(entry),
    });
  }

  /** Reads the files of users, channels and ignores where they have changed, and tells what is wrong with them. */
  refreshFiles(): string[] {
    return [this.users, this.channels, this.ignores].flatMap(({ file }) => file.refresh());
  }
}
