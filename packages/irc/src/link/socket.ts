import { once } from "node:events";
import { connect, type Socket } from "node:net";
import type { NetworkOptions } from "@bot/core";
import { describeError, errorCode } from "bot-internal/errors";

export type Server = NetworkOptions["servers"][number];

// Node's own 250 ms for each of a name's addresses is too little for a distant server.
const ADDRESS_TIMEOUT = 2000;

const PLAIN_CAUSES = new Map([
  ["ECONNREFUSED", "the connection was refused"],
  ["ECONNRESET", "the connection was reset"],
  ["EPIPE", "the connection was reset"],
  ["ETIMEDOUT", "the connection timed out"],
  ["ENOTFOUND", "the server's name is unknown"],
  ["EAI_AGAIN", "the server's name could not be looked up"],
  ["EADDRNOTAVAIL", "the local address is not one of this machine's"],
  ["ERR_SSL_WRONG_VERSION_NUMBER", "the server does not speak TLS on this port"],
  ["ERR_SSL_PACKET_LENGTH_TOO_LONG", "the server does not speak TLS on this port"],
]);

/** Resolves once the socket is fit for secrets: connected and, under TLS, verified. */
export async function openSocket(server: Server, options: NetworkOptions, signal: AbortSignal): Promise<Socket> {
  const address = {
    host: server.host,
    port: server.port,
    localAddress: options.localAddress || undefined,
    autoSelectFamilyAttemptTimeout: ADDRESS_TIMEOUT,
    signal,
  };
  if (options.tls) {
    const { openTlsSocket } = await import("./tls.js");
    return openTlsSocket(address, options.tls);
  }
  const socket = connect(address);
  await once(socket, "connect");
  return socket;
}

export function describeSocketError(error: unknown): string {
  return PLAIN_CAUSES.get(errorCode(error) ?? "") ?? (describeError(error).trim() || String(errorCode(error)));
}
