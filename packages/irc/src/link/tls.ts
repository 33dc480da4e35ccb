import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { isIP } from "node:net";
import { connect, createSecureContext, type SecureContext, type TLSSocket } from "node:tls";
import type { NetworkOptions } from "@bot/core";
import { decodeText } from "bot-internal/decode";
import { describeError } from "bot-internal/errors";

type TlsOptions = NonNullable<NetworkOptions["tls"]>;

const HASH_BY_DIGITS = new Map([
  [32, "md5"],
  [40, "sha1"],
  [56, "sha224"],
  [64, "sha256"],
  [96, "sha384"],
  [128, "sha512"],
]);

/** Connects, and rejects unless the server's certificate is one that `tls` trusts. */
export async function openTlsSocket(
  address: { host: string; port: number; signal: AbortSignal },
  tls: TlsOptions,
): Promise<TLSSocket> {
  const secureContext = await loadCertificates(tls);
  address.signal.throwIfAborted();
  const socket = connect({
    ...address,
    secureContext,
    servername: isIP(address.host) ? undefined : address.host,
    // Judged below, before a byte is sent, where a fingerprint can stand in for an authority.
    rejectUnauthorized: false,
  });
  await once(socket, "secureConnect");
  const objection = objectTo(socket, tls);
  if (objection === undefined) return socket;
  socket.destroy();
  throw new Error(objection);
}

function objectTo(socket: TLSSocket, { verify, authorityFile, fingerprints }: TlsOptions): string | undefined {
  const { raw, fingerprint256 } = socket.getPeerCertificate();
  const pinned = fingerprints.length > 0;
  const actual = `its SHA-256 fingerprint is ${fingerprint256}`;
  if (pinned && !fingerprints.some((fingerprint) => matches(raw, fingerprint))) {
    return `the server's certificate matches none of the configured fingerprints; ${actual}`;
  }
  const needsAuthority = Boolean(authorityFile) || (verify && !pinned);
  if (needsAuthority && !socket.authorized) {
    return `the server's certificate is not trusted (${socket.authorizationError}); ${actual}`;
  }
  return undefined;
}

function matches(certificate: Buffer, fingerprint: string): boolean {
  const digits = fingerprint.replace(/[:\s]/g, "").toLowerCase();
  const hash = HASH_BY_DIGITS.get(digits.length);
  return hash !== undefined && createHash(hash).update(certificate).digest("hex") === digits;
}

async function loadCertificates({ authorityFile, certificateFile }: TlsOptions): Promise<SecureContext> {
  const ca = authorityFile ? await readPem(authorityFile, "authority") : undefined;
  const own = certificateFile ? await readPem(certificateFile, "certificate") : undefined;
  try {
    return createSecureContext({ ca, cert: own, key: own });
  } catch (error) {
    const problem = "must hold a certificate and its unencrypted key";
    throw new Error(`the certificate file ${certificateFile} ${problem} (${describeError(error)})`);
  }
}

async function readPem(path: string, role: string): Promise<string> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new Error(`cannot read the ${role} file ${path}: ${describeError(error)}`);
  });
  const { text } = decodeText(bytes);
  if (!/-----BEGIN [A-Z ]*CERTIFICATE-----/.test(text)) {
    throw new Error(`the ${role} file ${path} holds no certificate in PEM form`);
  }
  // OpenSSL would silently find nothing in a file whose lines end in CR alone.
  return text.replace(/\r\n?/g, "\n");
}
