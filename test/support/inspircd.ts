import { execFileSync } from "node:child_process";
import { chownSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { type Certificate, makeCertificate, makeDhParameters } from "./certificates.js";
import { findProgram } from "./installed.js";
import { IrcClient } from "./irc-client.js";
import { accepts, Daemon, freePort, serverDirectory } from "./servers.js";

/** A real InspIRCd on 127.0.0.1 with Atheme's NickServ and SASL, and no flood limits. */
export interface Inspircd {
  readonly port: number;
  readonly tls: { readonly port: number; readonly certificate: Certificate };
  /**
   * Registers an account, and returns a client that has its name and is logged in to it. With a `certificate`, SASL
   * EXTERNAL works for the account too.
   */
  register(account: string, password: string, certificate?: Certificate): Promise<IrcClient>;
  /** Ends both programs and removes their files. */
  stop(): Promise<void>;
}

const MODULES = `cap sasl sslinfo services_account spanningtree ssl_gnutls ircv3 ircv3_accounttag ircv3_batch
  ircv3_capnotify ircv3_ctctags ircv3_echomessage ircv3_msgid ircv3_servertime namesx uhnames`.split(/\s+/);

const SERVICES_MODULES = `protocol/inspircd backend/opensex crypto/pbkdf2v2 nickserv/main nickserv/register
  nickserv/identify nickserv/logout nickserv/cert saslserv/main saslserv/plain saslserv/external`.split(/\s+/);

/** `modules` and `config` are added to InspIRCd's own. */
export async function startInspircd(extra: { modules?: string[]; config?: string } = {}): Promise<Inspircd> {
  const directory = serverDirectory();
  const ports = { plain: await freePort(), tls: await freePort(), link: await freePort() };
  const certificate = makeCertificate(directory, "server");
  const path = (name: string) => join(directory, name);
  const modules = [...MODULES, ...(extra.modules ?? [])].map((name) => `<module name="${name}">\n`).join("");
  makeDhParameters(directory);
  writeFileSync(path("inspircd.conf"), serverConfig(directory, ports) + modules + (extra.config ?? ""));
  writeFileSync(path("atheme.conf"), servicesConfig(ports.link));
  const user = unprivilegedUser();
  if (user) chownSync(directory, user.uid, user.gid);

  const daemons: Daemon[] = [];
  function launch(program: string, args: string[]): Daemon {
    const daemon = new Daemon(findProgram(program) ?? program, args, user);
    daemons.push(daemon);
    return daemon;
  }
  async function stop(): Promise<void> {
    await Promise.all(daemons.map((daemon) => daemon.kill()));
    rmSync(directory, { recursive: true, force: true });
  }

  try {
    await launch("inspircd", ["--config", path("inspircd.conf"), "--nofork", "--nopid"]).until(() =>
      accepts(ports.plain),
    );
    const log = path("atheme.log");
    const files = ["-c", path("atheme.conf"), "-D", directory, "-l", log, "-p", path("atheme.pid")];
    const isLinked = () => existsSync(log) && readFileSync(log, "utf8").includes("finished synching");
    await launch("atheme-services", ["-n", ...files]).until(isLinked);
  } catch (error) {
    await stop();
    throw error;
  }

  return {
    port: ports.plain,
    tls: { port: ports.tls, certificate },
    stop,
    async register(account, password, own) {
      const pem = own && readFileSync(own.pemFile);
      const ca = readFileSync(certificate.file);
      const socket = connect({ host: "127.0.0.1", port: ports.tls, ca, cert: pem, key: pem });
      const client = await IrcClient.connect(ports.tls, account, { socket });
      await client.ask(`PRIVMSG NickServ :REGISTER ${password} ${account}@example.org`, / 900 /);
      if (own) await client.ask("PRIVMSG NickServ :CERT ADD", /Added fingerprint/);
      return client;
    },
  };
}

/** Both programs refuse to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync("id", [flag, "irc"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

// Without `sourceip`, the resolver's socket would be open on every interface. Nothing is ever looked up.
function serverConfig(directory: string, ports: { plain: number; tls: number; link: number }): string {
  return `<server name="irc.test" description="test" id="001" network="TestNet">
<admin name="test" nick="test" email="test@example.org">
<path configdir="${directory}" datadir="${directory}" logdir="${directory}" runtimedir="${directory}">
<dns server="127.0.0.1" sourceip="127.0.0.1" timeout="1">
<sslprofile name="tls" provider="gnutls" certfile="server.crt" keyfile="server.key" dhfile="dh.pem"
            hash="sha256" requestclientcert="yes">
<bind address="127.0.0.1" port="${ports.plain}" type="clients">
<bind address="127.0.0.1" port="${ports.tls}" type="clients" sslprofile="tls">
<bind address="127.0.0.1" port="${ports.link}" type="servers">
<connect name="all" allow="*" resolvehostnames="no" useident="no" timeout="20" pingfreq="120" maxchans="1000"
         localmax="1000" globalmax="1000" recvq="1M" softsendq="1M" hardsendq="8M"
         threshold="1000000" commandrate="100000000" fakelag="yes">
<performance clonesonconnect="no">
<link name="services.test" ipaddr="127.0.0.1" port="${ports.link}" allowmask="127.0.0.1" sendpass="link" recvpass="link">
<uline server="services.test" silent="yes">
<sasl target="services.test" requiressl="no">
`;
}

function servicesConfig(linkPort: number): string {
  return `${SERVICES_MODULES.map((name) => `loadmodule "modules/${name}";`).join("\n")}
serverinfo {
  name = "services.test"; desc = "services"; numeric = "00A"; recontime = 1;
  netname = "TestNet"; hidehostsuffix = "users.test"; adminname = "test";
  adminemail = "test@example.org"; registeremail = "test@example.org"; auth = none;
  casemapping = rfc1459; loglevel = { error; info; network; };
  maxlogins = 50; maxusers = 500; mdlimit = 30; emaillimit = 10; emailtime = 300;
};
uplink "irc.test" { host = "127.0.0.1"; port = ${linkPort}; password = "link"; };
nickserv { nick = "NickServ"; user = "NickServ"; host = "services.test"; real = "NickServ"; maxnicks = 5; };
saslserv { nick = "SaslServ"; user = "SaslServ"; host = "services.test"; real = "SaslServ"; };
general { flood_msgs = 0; commit_interval = 5; };
`;
}
