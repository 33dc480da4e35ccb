import { formatCapability, parseCapability } from "./capability.js";
import type { Channels } from "./channels.js";
import type { User } from "./users-file.js";

/** Whether a capability is held, and the rule that settled it. */
export interface Decision {
  readonly allowed: boolean;
  /** Reads after "because": `ana has -echo`, `#dev allows what is not denied`. */
  readonly rule: string;
}

/** The capability settings, in lower case. */
export interface Defaults {
  readonly everybody: ReadonlySet<string>;
  readonly registered: ReadonlySet<string>;
  readonly allow: boolean;
  /** Whether a command asks for this capability, which would be pointless if everybody held it. */
  isAskedFor(capability: string): boolean;
}

// Somebody has to grant these. In Limnoria, deleting `-admin` from a list makes everybody an admin.
const NEVER_BY_DEFAULT = new Set(["admin", "trusted"]);
const NEVER_BY_CHANNEL_DEFAULT = new Set(["op", "halfop", "voice", "protected"]);

/** What a plugin means by a capability: a bare `op` is this channel's. In private, only an owner can stand in. */
export function inChannel(capability: string, channel: string | undefined): string {
  if (!NEVER_BY_CHANNEL_DEFAULT.has(capability.toLowerCase())) return capability;
  return channel === undefined ? "owner" : `${channel},${capability}`;
}

/** Applies the capability rules in order. The first that speaks of the capability decides. */
export function decide(user: User | undefined, text: string, defaults: Defaults, channels: Channels): Decision {
  const { channel, name, anti } = parseCapability(text);
  const decision =
    (user && byUser(user, channel, name)) ??
    (channel === undefined
      ? byDefaults(name, user !== undefined, defaults)
      : byChannel(channel, name, channels, defaults));
  return anti ? { ...decision, allowed: !decision.allowed } : decision;
}

function byUser(user: User, channel: string | undefined, name: string): Decision | undefined {
  if (user.ignored) return { allowed: false, rule: `${user.name} is marked as ignored` };
  const mentioned = (anti: boolean, word: string): Decision | undefined => {
    const capability = formatCapability({ channel, name: word, anti });
    return user.capabilities.includes(capability)
      ? { allowed: !anti, rule: `${user.name} has ${capability}` }
      : undefined;
  };
  if (user.capabilities.includes("owner")) return { allowed: true, rule: `${user.name} is an owner` };
  return (
    mentioned(true, name) ?? mentioned(false, name) ?? (channel === undefined ? undefined : mentioned(false, "op"))
  );
}

function byChannel(channel: string, name: string, channels: Channels, defaults: Defaults): Decision {
  const { capabilities, defaultAllow } = channels.get(channel);
  if (capabilities.includes(`-${name}`)) return { allowed: false, rule: `${channel} gives everybody -${name}` };
  if (capabilities.includes(name)) return { allowed: true, rule: `${channel} gives everybody ${name}` };
  if (NEVER_BY_CHANNEL_DEFAULT.has(name) || defaults.isAskedFor(`${channel},${name}`))
    return { allowed: false, rule: `${channel},${name} has to be granted` };
  const rule = defaultAllow ? `${channel} allows what is not denied` : `${channel} denies what is not granted`;
  return { allowed: defaultAllow, rule };
}

function byDefaults(name: string, isRegistered: boolean, defaults: Defaults): Decision {
  if (name === "owner") return { allowed: false, rule: "only the users file can make someone an owner" };
  const listed =
    byList("supybot.capabilities", defaults.everybody, name) ??
    (isRegistered ? byList("supybot.capabilities.registeredUsers", defaults.registered, name) : undefined);
  if (listed) return listed;
  if (NEVER_BY_DEFAULT.has(name) || defaults.isAskedFor(name))
    return { allowed: false, rule: `${name} has to be granted` };
  return { allowed: defaults.allow, rule: `supybot.capabilities.default is ${defaults.allow ? "on" : "off"}` };
}

function byList(setting: string, list: ReadonlySet<string>, name: string): Decision | undefined {
  if (list.has(`-${name}`)) return { allowed: false, rule: `${setting} has -${name}` };
  return list.has(name) ? { allowed: true, rule: `${setting} has ${name}` } : undefined;
}
