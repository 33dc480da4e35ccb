import type { Features } from "../state/features.js";
import type { User } from "../state/roster.js";
import { accountName, type Context, type Handlers, senderOf, timeOf } from "./context.js";
import type { NickKeeper } from "./nick-keeper.js";

/** Marks the answers to our own WHOX questions, whose fields we know. */
const WHOX_TOKEN = "71";

/** Asks for the ident, host and, where the server can tell, account of a nick or of a channel's members. */
export function whoLine(name: string, features: Features): string {
  return features.whox ? `WHO ${name} %tuhna,${WHOX_TOKEN}` : `WHO ${name}`;
}

/** Follows the nick, hostmask and account of the bot and of everyone in its sight. */
export function userHandlers(context: Context, nickKeeper: NickKeeper): Handlers {
  const { capabilities, emit, roster } = context;
  const channelsOf = (user: User) => Array.from(user.channels, ({ name }) => name);

  function setAddress(nick: string | undefined, ident: string | undefined, host: string | undefined): void {
    const user = roster.user(nick ?? "");
    if (user && ident && host) Object.assign(user, { ident, host });
  }

  function setAccount(nick: string | undefined, account: string | undefined): void {
    const user = roster.user(nick ?? "");
    if (user && capabilities.has("account-notify")) user.account = accountName(account);
  }

  return {
    NICK(line) {
      const user = roster.user(line.nick);
      const [newNick] = line.params;
      if (!user || !newNick || (user !== roster.self && roster.isSelf(newNick))) return;
      const from = senderOf(context, line);
      roster.rename(user, newNick);
      nickKeeper.released(line.nick, newNick);
      emit({ type: "nick", time: timeOf(context, line), from, channels: channelsOf(user), newNick });
    },
    QUIT(line) {
      const user = roster.user(line.nick);
      if (!user || user === roster.self) return;
      const event = { from: senderOf(context, line), channels: channelsOf(user), reason: line.params[0] ?? "" };
      roster.removeEverywhere(user);
      nickKeeper.released(line.nick);
      emit({ type: "quit", time: timeOf(context, line), ...event });
    },
    ACCOUNT: ({ nick, params: [account] }) => setAccount(nick, account),
    CHGHOST: ({ nick, params: [ident, host] }) => setAddress(nick, ident, host),
    // RPL_WHOREPLY
    352: ({ params: [, , ident, host, , nick] }) => setAddress(nick, ident, host),
    // RPL_WHOSPCRPL
    354({ params: [, token, ident, host, nick, account] }) {
      if (token !== WHOX_TOKEN) return;
      setAddress(nick, ident, host);
      setAccount(nick, account === "0" ? undefined : account);
    },
    // RPL_VISIBLEHOST, as `host` or `ident@host`
    396({ params }) {
      if (params.length < 3) return;
      const [host, ident] = (params[1] ?? "").split("@").reverse();
      roster.self.host = host || roster.self.host;
      roster.self.ident = ident || roster.self.ident;
    },
    // RPL_LOGGEDIN
    900({ params: [, , account] }) {
      roster.self.account = accountName(account);
    },
    // RPL_LOGGEDOUT
    901() {
      roster.self.account = undefined;
    },
  };
}
