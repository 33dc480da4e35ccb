/**
 * What converters may ask about the chat that a command came from: the second argument of `parse`.
 *
 * Every member is optional and synchronous. A converter that needs a member you left out refuses the command.
 * Members are read from the object when needed, so a class with getters and methods works.
 */
export interface ChatState {
  /** The channel that the command was said in. Without one, the command counts as private. */
  readonly channel?: string | null | undefined;
  /** The network that the command came from. */
  readonly network?: string | undefined;
  /** The caller's nick. */
  readonly nick?: string | undefined;
  /** The name of the caller's account, if the bot recognises them. */
  readonly user?: string | undefined;

  /** The time in milliseconds, as `Date.now` gives it, which is the default. */
  now?(): number;
  /** Whether `name` has the form of a channel. Default: IRC's form, starting with `#`, `&` or `!`. */
  isChannel?(name: string): boolean;
  /** Whether `name` has the form of a nick. Default: not a channel, and no space, comma or `!`. */
  isNick?(name: string): boolean;

  /** Whether the caller holds a capability, such as `admin`, or `#dev,op` for one in a channel. */
  hasCapability?(capability: string): boolean;
  /** Whether the bot has joined `channel`. */
  botIsIn?(channel: string): boolean;
  /** Whether the bot is an operator in `channel`. */
  botIsOpIn?(channel: string): boolean;
  /** Whether `nick` is in `channel` now. */
  nickIsIn?(nick: string, channel: string): boolean;

  /** A nick that the bot has seen, as its owner spells it. */
  findNick?(nick: string): string | undefined;
  /** The `nick!user@host` of a nick that the bot has seen. */
  findHostmask?(nick: string): string | undefined;
  /** The name of the account that is called `name`, or else of the one that the nick `name` is using. */
  findUser?(name: string): string | undefined;
  /** A loaded plugin's name, as the plugin spells it. */
  findPlugin?(name: string): string | undefined;
  /** A network's name, as the configuration spells it. */
  findNetwork?(name: string): string | undefined;

  /** The mask that bans `hostmask` from `channel`. Default: `*!*@host`. */
  banmask?(hostmask: string, channel: string | undefined): string;
  /** The channel whose data `channel` shares, or with no channel, the one that all share. Default: `channel`. */
  databaseChannel?(channel: string | undefined): string | undefined;
}
