export {
  collection,
  group,
  type Handle,
  type Origin,
  type Questions,
  type Schema,
  type Settings,
  setting,
  types,
  type ValueType,
  type Where,
} from "@bot/registry";
export {
  additional,
  any,
  canonicalName,
  checkCapability,
  checkChannelCapability,
  commalist,
  converter,
  first,
  float,
  getopts,
  haveOp,
  id,
  int,
  literal,
  long,
  type Matcher,
  many,
  matches,
  named,
  networkIrc,
  nonInt,
  optional,
  parseColor,
  parseDuration,
  parseMatcher,
  parseReplacer,
  plugin,
  quote,
  type Replacer,
  rest,
  reverse,
  secret,
  something,
  type TimeOfDay,
  type Token,
} from "@bot/wrap";
export { editDistance } from "bot-internal/distance";
export { type CaseMapping, foldCase } from "bot-internal/irc-case";
export type { Result } from "bot-internal/result";
export type { Access } from "./access/access.js";
export {
  type Capability,
  invertCapability,
  parseCapability,
  withCapability,
  withoutCapability,
} from "./access/capability.js";
export type { ChannelRules, Channels } from "./access/channels.js";
export type { Decision } from "./access/decide.js";
export { type BanmaskPart, banmaskOf, hostmaskOf, isHostmask, matchesGlob } from "./access/hostmask.js";
export type { Ignores } from "./access/ignores.js";
export { type MaskEntry, withoutMask } from "./access/mask-list.js";
export type { NewUser, UserChange, Users } from "./access/users.js";
export type { Account, User } from "./access/users-file.js";
export type { Bot, BotOptions } from "./bot.js";
export { type Clock, systemClock } from "./clock.js";
export type { Chat } from "./commands/chat.js";
export type { CommandInfo, Commands, LookupError } from "./commands/table.js";
export { createBot } from "./create-bot.js";
export { CommandError, orRefuse, type Problem, StartError } from "./errors.js";
export { essentials } from "./essentials/index.js";
export type { HomeOptions } from "./home.js";
export { type BotFiles, type InspectedPlugin, inspectBot } from "./inspect-bot.js";
export type { LogEntry, Logger, LogLevel } from "./logger.js";
export { type MemoryEvent, MemoryTransport } from "./networks/memory-transport.js";
export type { Network, SayOptions } from "./networks/network.js";
export type { Networks } from "./networks/networks.js";
export {
  type Cancel,
  type CommandOptions,
  definePlugin,
  defineService,
  type Plugin,
  type PluginCatalog,
  type PluginDefinition,
  type Service,
} from "./plugins/definition.js";
export type { Events, Message, Sent } from "./plugins/events.js";
export type { PluginInfo, Plugins } from "./plugins/plugins.js";
export type { ReplyOptions } from "./replies/exchange.js";
export { stripFormatting } from "./replies/formatting.js";
export type { NetworkSettings } from "./settings/config.js";
export type { CoreSettings } from "./settings/core-settings.js";
export type { Store, StoreOptions, StoreSchema } from "./storage/store.js";
export { type FormatValues, format } from "./text/format.js";
export { bold, color, italic, underline } from "./text/styles.js";
export { type ElapsedOptions, formatLocalTime, timeElapsed } from "./text/time.js";
export { fillVariables } from "./text/variables.js";
export { commaAndify, depluralize, ellipsisify, nItems, normalizeWhitespace, pluralize, toBool } from "./text/words.js";
export type * from "./transport.js";
export { version } from "./version.js";
