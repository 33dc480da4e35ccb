import * as addresses from "./addresses.js";
import { checkCapability, checkChannelCapability } from "./capabilities.js";
import * as channels from "./channels.js";
import * as lookups from "./lookups.js";
import * as numbers from "./numbers.js";
import * as regexps from "./regexps.js";
import * as time from "./time.js";
import * as words from "./words.js";

/** The converters that a spec can name. The README's table is made from these comments and types. */
export const converters = {
  /** An integer: decimal (`09` is nine), or after `0x`, `0o` or `0b`. Refused if a number cannot hold it exactly. */
  int: numbers.int(),
  /** An integer above zero. */
  positiveInt: numbers.int("positive integer", (value) => value > 0),
  /** An integer from zero up. */
  nonNegativeInt: numbers.int("non-negative integer", (value) => value >= 0),
  /** An integer of up to 4,096 digits. It is a bigint only if a number cannot hold it. */
  long: numbers.long(),
  /** A finite decimal number, such as `2.5` or `1e-3`. */
  float: numbers.float(),
  /** An integer, with or without a leading `#`. */
  id: numbers.id(),
  /** A position counted from 1, given as counted from 0. Zero and negative ones stay as they are. */
  index: numbers.index,
  /** Any word that is not an integer. */
  nonInt: numbers.nonInt(),
  /** `1`, `true`, `on`, `enable` or `enabled`; `0`, `false`, `off`, `disable` or `disabled`. In any case. */
  boolean: words.boolean,

  /** Any word, even an empty one. */
  anything: words.anything,
  /** Any word but an empty one. */
  something: words.something(),
  /** A word that is not empty and has no blank in it. */
  somethingWithoutSpaces: words.unspaced("word", "a word without spaces"),
  /** All the remaining words, at least one, joined by spaces. */
  text: words.text,
  /** A single character. */
  letter: words.letter,
  /** A word in IRC's lower case, which also turns `[]\~` into their small forms. */
  lowered: words.lowered,
  /** A file's name or path. It is not confined to any directory: check that yourself. */
  filename: words.filename,
  /** A command's name, as `canonicalName` gives it. */
  commandName: words.commandName,
  /** A capability's name, such as `-echo` or `#dev,op`. */
  capability: words.unspaced("capability", "a capability"),
  /** A wildcard pattern. A word with no `*` or `?` becomes `*word*`. */
  glob: words.glob,
  /** A colour's name or code, given as its mIRC code: `red` is `"4"`. `light blue` needs no quotes. */
  color: words.color,
  /** Skips the word `to`, if it is next. */
  to: words.to,
  /** `m/pattern/flags` or `/pattern/flags`, over as many words as it takes. */
  regexpMatcher: regexps.regexpMatcher,
  /** `s/pattern/replacement/flags`, over as many words as it takes. */
  regexpReplacer: regexps.regexpReplacer,

  /** An IPv4 or IPv6 address. */
  ip: addresses.ip,
  /** A URL with a scheme and a dotted host or an IP address, in ASCII. */
  url: addresses.url,
  /** An HTTP or HTTPS URL. `example.org/a` gains `http://`. */
  httpUrl: addresses.httpUrl,
  /** An email address. */
  email: addresses.email,

  /** Takes no word, and gives the Unix time in seconds. */
  now: time.now,
  /** `90`, `1h30m` or `2 hours and 5 minutes`, given in seconds. */
  duration: time.duration,
  /** Seconds or a one-word duration, given as the Unix time in seconds when it ends. `0`, for never, stays 0. */
  expiry: time.expiry,
  /** `9:30`, `21:30:15`, `9pm` or `9:30 pm`. */
  timeOfDay: time.timeOfDay,

  /** The next word if it is a channel, or else the channel that the command was said in. */
  channel: channels.channel,
  /** A channel's name, which must be given. */
  validChannel: channels.validChannel,
  /** As `channel`, and the bot must be in it. */
  inChannel: channels.inChannel,
  /** Takes no word, and gives the channel that the command was said in. The bot must be in it. */
  onlyInChannel: channels.onlyInChannel,
  /** A channel, which must be given, that the caller is in. */
  callerInGivenChannel: channels.callerInGivenChannel,
  /** As `channel`, but gives the channel whose data it shares. */
  channelDb: channels.channelDb,
  /** A nick, whether or not anyone has it. */
  nick: lookups.nick,
  /** A nick that the bot has seen. */
  seenNick: lookups.seenNick,
  /** A nick that is in the command's channel. */
  nickInChannel: lookups.nickInChannel,
  /** A hostmask, an extended ban such as `$a:ana`, or a seen nick, given as its hostmask. */
  hostmask: lookups.hostmask,
  /** As `hostmask`, widened to a ban mask. One with wildcards stays as it is. */
  banmask: lookups.banmask,
  /** Takes no word, and gives the name of the caller's account. They must have one. */
  user: lookups.user,
  /** An account's name, or the nick of someone using it, given as the account's name. */
  otherUser: lookups.otherUser,
  /** A loaded plugin's name. */
  plugin: lookups.plugin(),
  /** The next word if it names a network, or else the network that the command came from. */
  networkIrc: lookups.networkIrc(),

  /** As `channel`, and the caller must hold `#channel,op`. */
  op: checkChannelCapability("op"),
  /** As `channel`, and the caller must hold `#channel,halfop`. */
  halfop: checkChannelCapability("halfop"),
  /** As `channel`, and the caller must hold `#channel,voice`. */
  voice: checkChannelCapability("voice"),
  /** The caller must hold `owner`. */
  owner: checkCapability("owner"),
  /** The caller must hold `admin`. */
  admin: checkCapability("admin"),
  /** The bot must be an operator in the command's channel. */
  haveOp: channels.haveOp(),
  /** The command must be said in a channel. */
  public: channels.inPublic,
  /** The command must be said in private. */
  private: channels.inPrivate,
};
