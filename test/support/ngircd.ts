import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Certificate, makeCertificate, makeDhParameters } from "./certificates.js";
import { findProgram } from "./installed.js";
import { accepts, Daemon, freePort, serverDirectory } from "./servers.js";

/** A real ngIRCd on 127.0.0.1, with no flood limits. */
export interface Ngircd {
  readonly port: number;
  /** Present if it was started with `tls`. */
  readonly tls: { readonly port: number; readonly certificate: Certificate } | undefined;
  /** Ends it with SIGKILL, as a crash would. */
  kill(): Promise<void>;
  /** Starts it again on the same ports, killing it first if need be. */
  restart(): Promise<void>;
  /** Ends it and removes its files. */
  stop(): Promise<void>;
}

export async function startNgircd(options: { tls?: boolean; password?: string } = {}): Promise<Ngircd> {
  const directory = serverDirectory();
  const port = await freePort();
  const tls = options.tls ? { port: await freePort(), certificate: makeCertificate(directory, "server") } : undefined;
  const file = join(directory, "ngircd.conf");
  // An empty IncludeDir keeps the system's own snippets out.
  mkdirSync(join(directory, "empty"));
  const general = `[Global]
Name = irc.test
Info = test
AdminInfo1 = test
AdminInfo2 = test
AdminEMail = test@example.org
Listen = 127.0.0.1
Ports = ${port}
MotdPhrase = test
Password = ${options.password ?? ""}
[Limits]
MaxConnectionsIP = 0
MaxJoins = 0
MaxNickLength = 30
MaxPenaltyTime = 0
[Options]
DNS = no
Ident = no
PAM = no
IncludeDir = ${directory}/empty
`;
  const secure =
    tls &&
    `[SSL]
CertFile = ${tls.certificate.file}
KeyFile = ${tls.certificate.keyFile}
DHFile = ${makeDhParameters(directory)}
Ports = ${tls.port}
`;
  writeFileSync(file, general + (secure ?? ""));

  async function launch(): Promise<Daemon> {
    const launched = new Daemon(findProgram("ngircd") ?? "ngircd", ["--nodaemon", "--passive", "--config", file]);
    await launched.until(() => accepts(port));
    return launched;
  }

  let daemon = await launch();
  return {
    port,
    tls,
    kill: () => daemon.kill(),
    async restart() {
      await daemon.kill();
      daemon = await launch();
    },
    async stop() {
      await daemon.kill();
      rmSync(directory, { recursive: true, force: true });
    },
  };
}
