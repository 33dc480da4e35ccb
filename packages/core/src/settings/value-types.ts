import { types } from "@bot/registry";

export const nick = types.custom({
  expected: "a nick: letters, digits and []\\`_^{|}-, not starting with a digit or a dash",
  parse: (text) => (/^[\p{L}[\]\\`_^{|}][\p{L}\p{N}[\]\\`_^{|}-]*$/u.test(text) ? text : undefined),
});

export const nickOrNothing = types.custom({
  expected: `${nick.expected}; or nothing`,
  parse: (text) => (text === "" || nick.parse(text).ok ? text : undefined),
});

export const word = types.custom({
  expected: "one word, or nothing",
  parse: (text) => (/^\S*$/.test(text) ? text : undefined),
});

export const punctuation = types.custom({
  expected: "punctuation marks, such as @ or !",
  parse(text) {
    const marks = text === '""' || text === "''" ? "" : text;
    return /^[^\p{L}\p{N}\s]*$/u.test(marks) ? marks : undefined;
  },
});

export const channelName = types.custom({
  expected: "a channel name such as #dev",
  parse: (text) => (/^[#&+!][^\s,\x07]*$/.test(text) ? text : undefined),
});

/** An IRC server. Without a port, the usual one is taken: 6697 with TLS, else 6667. */
export interface Server {
  readonly host: string;
  readonly port: number | undefined;
}

export const server = types.custom<Server>({
  expected: "a server such as irc.example.org:6697",
  parse(text) {
    const [, bracketed, plain, port] = /^(?:\[([\da-f:.]+)\]|([^\s/[\]@,]+?))(?::(\d+))?$/i.exec(text) ?? [];
    const host = bracketed ?? plain;
    const isValidHost = host !== undefined && (!host.includes(":") || /^[\da-f.]*:[\da-f.]*:[\da-f:.]*$/i.test(host));
    if (!isValidHost || (port !== undefined && !types.port.parse(port).ok)) return undefined;
    return { host, port: port === undefined ? undefined : Number(port) };
  },
  format: ({ host, port }) => `${host.includes(":") ? `[${host}]` : host}${port === undefined ? "" : `:${port}`}`,
});

export const networkName = types.custom({
  expected: "a short name such as libera, without dots",
  parse: (text) => (/^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(text) ? text : undefined),
});
