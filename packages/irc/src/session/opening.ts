import type { NetworkOptions, TransportRequest } from "@bot/core";
import { printable } from "../line.js";
import { formatRequest, joinLines, objectTo, subjectOf } from "../send/format.js";
import { cut, fits, isName, withText } from "../send/text.js";
import type { Context } from "./context.js";
import { usableMechanisms } from "./sasl.js";

const MAX_IDENT_BYTES = 64;

/** Why no server could be satisfied with these settings, if so. Secrets are not quoted. */
export function objectToSettings(options: NetworkOptions): string | undefined {
  const { nick, password, sasl } = options;
  if (!isName(nick)) return `the nick "${printable(nick)}" is not one word`;
  if (password && (/[\0\r\n]/.test(password) || !fits(passLine(password)))) {
    return "the server password is too long or holds a line break";
  }
  if (sasl.required && usableMechanisms(options).length === 0) {
    return "a SASL login is required, but PLAIN needs a user name and a password, and EXTERNAL a certificate and TLS";
  }
  return undefined;
}

export function passLine(password: string): string {
  return `PASS :${password}`;
}

export function userLine({ ident, nick, realName }: NetworkOptions): string {
  const word = cut(ident.replace(/[\0-\x20:@]/g, ""), MAX_IDENT_BYTES) || "bot";
  return withText(`USER ${word} 0 *`, realName.trim() || nick);
}

/** The first lines after registering. User modes lead, since one of them may hide the bot's host. */
export function openingLines({ features, host, roster, wishes }: Context): string[] {
  function allowed(request: TransportRequest): boolean {
    const objection = objectTo(request, features);
    if (objection) host.log.warn(`Left out the ${request.type} of ${printable(subjectOf(request))}: ${objection}.`);
    return objection === undefined;
  }

  const [modes = "", ...args] = (host.options().userModes ?? "").trim().split(/\s+/);
  const signed = /^[+-]/.test(modes) ? modes : `+${modes}`;
  const setModes = { type: "mode", target: roster.self.nick, modes: signed, args } as const;
  const channels = wishes.channels().filter(({ name, key }) => allowed({ type: "join", channel: name, key }));
  return [
    ...(modes !== "" && allowed(setModes) ? formatRequest(setModes, features, roster.self) : []),
    ...joinLines(channels, features),
  ];
}
