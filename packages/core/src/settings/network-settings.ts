import { group, setting, types } from "@bot/registry";
import { channelName, nickOrNothing, server, word } from "./value-types.js";

const seconds = (value: number, help: string) => setting(types.nonNegativeFloat, { default: value, help });

export const protocols = group({
  irc: group({
    throttleTime: seconds(1, "The least number of seconds between two lines sent."),
    ping: setting(
      types.boolean,
      { default: true, help: "Whether a silent server is pinged, and left if it does not answer." },
      { interval: setting(types.positiveInteger, { default: 120, help: "The seconds of silence before a ping." }) },
    ),
    banmask: setting(types.list(types.oneOf(["exact", "nick", "user", "host"])), {
      default: ["host"],
      scope: "channel",
      help: "The parts of a hostmask that a ban or an ignore keeps.",
    }),
    umodes: setting(word, { default: "", help: "The user modes to set after connecting, such as +B." }),
    vhost: setting(word, { default: "", ownerOnly: true, help: "The local address to connect from." }),
    vhostv6: setting(word, {
      default: "",
      ownerOnly: true,
      help: "The local IPv6 address to connect from, if vhost is empty.",
    }),
    certfile: setting(types.path, {
      default: "",
      help: "A PEM file with the bot's certificate and key, for every network.",
    }),
  }),
  ssl: group({
    verifyCertificates: setting(types.boolean, { default: true, help: "Whether servers' certificates are checked." }),
  }),
});

export const drivers = group({
  minReconnectWait: seconds(10, "The seconds before the first new try after a lost connection."),
  maxReconnectWait: seconds(300, "The most seconds between two tries."),
});

/** Mounted at `networks.NAME` for each network. */
export const networkSettings = {
  servers: setting(types.list(server), {
    default: [],
    ownerOnly: true,
    help: "The servers to try in turn, each as host:port.",
  }),
  channels: setting(
    types.list(channelName),
    { default: [], private: true, help: "The channels to join." },
    { key: setting(word, { default: "", scope: "channel", help: "A channel's key." }) },
  ),
  nick: setting(nickOrNothing, { default: "", help: "The nick here, if it differs from supybot.nick." }),
  ident: setting(word, { default: "", help: "The ident here, if it differs from supybot.ident." }),
  user: setting(types.normalizedString, { default: "", help: "The real name here, if it differs from supybot.user." }),
  umodes: setting(word, { default: "", help: "The user modes here, if they differ from protocols.irc.umodes." }),
  password: setting(types.password, { default: "", help: "The server's password." }),
  certfile: setting(types.path, {
    default: "",
    help: "A PEM file with the bot's certificate and key, for SASL EXTERNAL.",
  }),
  ssl: setting(
    types.boolean,
    { default: true, help: "Whether to connect with TLS." },
    {
      authorityCertificate: setting(types.path, {
        default: "",
        help: "A PEM file with the authority that signed the servers' certificates.",
      }),
      serverFingerprints: setting(types.spaceSeparatedListOfStrings, {
        default: [],
        help: "The only certificates to accept, by fingerprint.",
      }),
    },
  ),
  sasl: group({
    username: setting(word, { default: "", help: "The services account to log in to." }),
    password: setting(types.password, { default: "", help: "That account's password." }),
    mechanisms: setting(types.spaceSeparatedListOfStrings, {
      default: ["external", "plain"],
      help: "The ways to log in, in order: external, plain.",
    }),
    required: setting(types.boolean, {
      default: false,
      help: "Whether to stay out of the channels, and try again later, when the login fails.",
    }),
  }),
  // Ignoring either would send in the open what the operator meant to hide.
  requireStarttls: setting(types.boolean, {
    default: false,
    help: "Not supported: it must stay off. Use `ssl` with the server's TLS port.",
    validate: (on) =>
      on ? "STARTTLS is not supported; turn this off, and use ssl with the server's TLS port" : undefined,
  }),
  socksproxy: setting(word, {
    default: "",
    help: "Not supported: it must stay empty.",
    validate: (proxy) => (proxy ? "SOCKS proxies are not supported; empty this to connect directly" : undefined),
  }),
};
