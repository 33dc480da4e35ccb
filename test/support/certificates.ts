import { execFileSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export interface Certificate {
  /** The certificate alone. Being self-signed, it is its own authority. */
  readonly file: string;
  readonly keyFile: string;
  /** The certificate and its key in one file. */
  readonly pemFile: string;
  /** SHA-256, in capitals with colons. */
  readonly fingerprint: string;
}

/** Makes a throwaway self-signed certificate with openssl. */
export function makeCertificate(directory: string, name: string, validFor = "IP:127.0.0.1,DNS:localhost"): Certificate {
  const file = join(directory, `${name}.crt`);
  const keyFile = join(directory, `${name}.key`);
  const pemFile = join(directory, `${name}.pem`);
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split(" ");
  const subject = ["-subj", `/CN=${name}`, "-addext", `subjectAltName=${validFor}`];
  execFileSync("openssl", [...request, ...subject, "-keyout", keyFile, "-out", file], { stdio: "pipe" });
  chmodSync(keyFile, 0o644);
  const certificate = readFileSync(file, "utf8");
  writeFileSync(pemFile, certificate + readFileSync(keyFile, "utf8"));
  return { file, keyFile, pemFile, fingerprint: new X509Certificate(certificate).fingerprint256 };
}

/** Writes standard Diffie-Hellman parameters, which servers otherwise take long to make up. */
export function makeDhParameters(directory: string): string {
  const file = join(directory, "dh.pem");
  execFileSync("openssl", ["genpkey", "-genparam", "-algorithm", "DH", "-pkeyopt", "group:ffdhe2048", "-out", file]);
  return file;
}
