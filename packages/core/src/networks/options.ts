import type { Config } from "../settings/config.js";
import type { NetworkOptions } from "../transport.js";
import { version } from "../version.js";

const PORTS = { tls: 6697, plain: 6667 };
/** Limnoria writes its default into every file. */
const LIMNORIAS_NAME = /^(?:Limnoria|Supybot) \$version$/;

/** Gathers what a transport needs from the network's settings and the global ones. */
export function networkOptions(config: Config, name: string): NetworkOptions {
  const [own, all] = [config.network(name), config.registry];
  const tls = {
    verify: all.get("protocols.ssl.verifyCertificates"),
    authorityFile: own.get("ssl.authorityCertificate") || undefined,
    fingerprints: own.get("ssl.serverFingerprints"),
    certificateFile: own.get("certfile") || all.get("protocols.irc.certfile") || undefined,
  };
  return {
    servers: own
      .get("servers")
      .map(({ host, port }) => ({ host, port: port ?? (own.get("ssl") ? PORTS.tls : PORTS.plain) })),
    nick: own.get("nick") || all.get("nick"),
    alternateNicks: all.get("nick.alternates"),
    ident: own.get("ident") || all.get("ident") || "bot",
    realName: (own.get("user") || all.get("user")).replace(LIMNORIAS_NAME, "A bot").replaceAll("$version", version),
    password: own.get("password") || undefined,
    userModes: own.get("umodes") || all.get("protocols.irc.umodes") || undefined,
    localAddress: all.get("protocols.irc.vhost") || all.get("protocols.irc.vhostv6") || undefined,
    channels: own
      .get("channels")
      .map((channel) => ({ name: channel, key: own.get("channels.key", { network: name, channel }) || undefined })),
    tls: own.get("ssl") ? tls : undefined,
    sasl: {
      mechanisms: own.get("sasl.mechanisms"),
      username: own.get("sasl.username") || undefined,
      password: own.get("sasl.password") || undefined,
      required: own.get("sasl.required"),
    },
    throttle: all.get("protocols.irc.throttleTime") * 1000,
    pingInterval: all.get("protocols.irc.ping") ? all.get("protocols.irc.ping.interval") * 1000 : 0,
    minReconnectWait: all.get("drivers.minReconnectWait") * 1000,
    maxReconnectWait: all.get("drivers.maxReconnectWait") * 1000,
  };
}
