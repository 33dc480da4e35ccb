// Runs inside a new network namespace, because Kodi's web server can only listen on every address.
// Starts a sound server, a display and Kodi, relays HOME/kodi.sock to Kodi, and ends them all when its input closes.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const [home, kodiProgram, ipProgram, username, password] = process.argv.slice(2);
const PORT = 16800;
const SETTINGS = {
  "services.webserver": true,
  "services.webserverport": PORT,
  "services.webserverauthentication": true,
  "services.webserverusername": username,
  "services.webserverpassword": password,
  "services.zeroconf": false,
  "services.upnp": false,
  "services.esenabled": false,
  "services.airplay": false,
  "services.wsdiscovery": false,
  "general.addonupdates": 2,
  "lookandfeel.enablerssfeeds": false,
  "audiooutput.guisoundmode": 0,
};

const children = [];
function start(program, args, env = {}, stdio = "ignore") {
  const base = { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home, LANG: "C.UTF-8" };
  const child = spawn(program, args, { env: { ...base, ...env }, stdio });
  children.push(child);
  return child;
}

process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
process.stdin.resume().on("end", async () => {
  const running = children.filter((child) => child.kill("SIGKILL"));
  await Promise.all(running.map((child) => once(child, "exit")));
  process.exit(0);
});

execFileSync(ipProgram, ["link", "set", "lo", "up"]);
// With loopback alone, Kodi never starts its web server. This pair stays down and leads nowhere.
execFileSync(ipProgram, ["link", "add", "d0", "type", "veth", "peer", "name", "d1"]);

const settings = Object.entries(SETTINGS).map(([id, value]) => `<setting id="${id}">${value}</setting>`);
mkdirSync(join(home, ".kodi/userdata"), { recursive: true });
writeFileSync(
  join(home, ".kodi/userdata/guisettings.xml"),
  `<settings version="2">${settings.join("\n")}<viewstates/><resolutions/></settings>`,
);

// PulseAudio's null sink keeps real time; ALSA's plays many times too fast.
const pulseSocket = join(home, "pulse.sock");
start("pulseaudio", [
  ..."-n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --disable-shm=yes".split(" "),
  ..."--realtime=no --high-priority=no".split(" "),
  ...["-L", "module-null-sink norewinds=1"],
  ...["-L", `module-native-protocol-unix socket=${pulseSocket} auth-anonymous=1`],
]);
const displayArgs = ":168 -screen 0 320x240x24 -nolisten tcp -nolisten unix -nolock -displayfd 1".split(" ");
await once(start("Xvfb", displayArgs, {}, ["ignore", "pipe", "ignore"]).stdout, "data");
while (!existsSync(pulseSocket)) await sleep(50);

const kodi = start(kodiProgram, ["--windowing=x11"], {
  DISPLAY: ":168",
  LIBGL_ALWAYS_SOFTWARE: "1",
  LP_NUM_THREADS: "1",
  KODI_AE_SINK: "PULSE",
  PULSE_SERVER: `unix:${pulseSocket}`,
});

createServer((outside) => {
  const inside = connect(PORT, "127.0.0.1");
  outside.pipe(inside).pipe(outside);
  outside.on("error", () => inside.destroy());
  inside.on("error", () => outside.destroy());
}).listen(join(home, "kodi.sock"), () => console.log(kodi.pid));
