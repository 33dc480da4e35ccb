import { appendFileSync, chmodSync, symlinkSync } from "node:fs";
import { type IncomingHttpHeaders, request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../../../test/support/scratch.js";
import { type ServeOptions, serveArchive } from "../src/index.js";
import { build, contents, log, minutesOf, must, put } from "./support/meetings.js";

const BASE = "dev/dev.2026-01-05-18.00";
const text = log("Café", "#info hello");
const FILES = {
  [`${BASE}.log.txt`]: text,
  [`${BASE}.json`]: JSON.stringify(minutesOf(BASE, text)),
  [`${BASE}.txt`]: "minutes",
  [`${BASE}.md`]: "minutes",
};

/** Serves a folder. Unlike `fetch`, what it gives sends a path as it is. */
async function serve(folder: string, options: ServeOptions = {}) {
  const server = must(await serveArchive(folder, options));
  onTestFinished(() => server.close());
  const get = (path: string, more: object = {}) =>
    new Promise<{ status?: number; headers: IncomingHttpHeaders; body: string }>((resolve, reject) => {
      const sent = request({ host: "127.0.0.1", port: server.port, path, ...more }, async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, body: String(await buffer(response)) }),
      );
      sent.on("error", reject).end();
    });
  const served = async (paths: string[]) => {
    const answers = await Promise.all(paths.map((path) => get(`/${path}`)));
    return paths.filter((_, at) => answers[at]?.status === 200);
  };
  return { server, get, served };
}

test("serves every file of a site on loopback, with its type and character set", async () => {
  const folder = scratch({ ...FILES, "logo.png": "png" });
  await build(folder);
  const { server, get, served } = await serve(folder);
  expect(server.url).toBe(`http://127.0.0.1:${server.port}/`);
  const all = Object.keys(contents(folder));
  expect(await served(all)).toEqual(all.filter((path) => !path.startsWith(".archive")));
  const types = {
    "": "text/html; charset=utf-8",
    [`${BASE}.log.txt`]: "text/plain; charset=utf-8",
    [`${BASE}.json`]: "application/json; charset=utf-8",
    "feed.xml": "application/atom+xml; charset=utf-8",
    "browse/style.css": "text/css; charset=utf-8",
    "browse/search/search.js": "text/javascript; charset=utf-8",
    "logo.png": "image/png",
  };
  for (const [path, type] of Object.entries(types)) expect((await get(`/${path}`)).headers["content-type"]).toBe(type);
});

test("names the character set of files that are not UTF-8", async () => {
  const { get } = await serve(
    scratch({
      "a.html": '<meta http-equiv="Content-type" content="text/html;charset=KOI8-R">',
      "a.txt": Buffer.from("café au lait", "latin1"),
      "a.log.txt": Buffer.from(`\ufeff${text}`, "utf16le"),
    }),
  );
  const charsets = { "/a.html": "koi8-r", "/a.txt": "windows-1252", "/a.log.txt": "utf-16le" };
  for (const [path, name] of Object.entries(charsets))
    expect((await get(path)).headers["content-type"]).toContain(name);
});

test("allows a script on the search page alone, and embedded styles by their hash", async () => {
  const folder = scratch({ ...FILES, "old.html": "<style>b{}</style><script src=x.js></script>" });
  await build(folder);
  const { get } = await serve(folder);
  const policy = async (path: string) => (await get(path)).headers["content-security-policy"];
  for (const path of ["/", "/old.html", `/${BASE}.html`, `/${BASE}.txt`, "/missing"]) {
    expect(await policy(path)).toMatch(/^default-src 'none'(?!.*(?:script-src|unsafe))/);
  }
  expect(await policy("/old.html")).toMatch(/style-src 'self' 'sha256-[\w+/]{43}='/);
  expect(await policy("/browse/search/?q=x")).toMatch(/script-src 'self'; connect-src 'self'$/);
  expect((await get("/")).headers["x-content-type-options"]).toBe("nosniff");
});

test("only reads, redirects to a folder's slash, and answers HEAD and If-None-Match", async () => {
  const folder = scratch(FILES);
  await build(folder);
  const { get } = await serve(folder);
  for (const method of ["PUT", "POST", "DELETE"]) expect((await get(`/${BASE}.txt`, { method })).status).toBe(405);
  expect(await get("/browse/search?q=a")).toMatchObject({ status: 301, headers: { location: "./search/?q=a" } });
  const head = await get(`/${BASE}.txt`, { method: "HEAD" });
  expect(head).toMatchObject({ status: 200, body: "", headers: { "content-length": "7" } });
  const again = () => get(`/${BASE}.txt`, { headers: { "if-none-match": head.headers.etag } });
  expect((await again()).status).toBe(304);
  put(folder, `${BASE}.txt`, "x".repeat(500_000));
  expect((await again()).body).toHaveLength(500_000);
});

test("has no way out of the folder", async () => {
  const parent = scratch({ "secret.html": "secret", "site-2/a.html": "secret", "site/a.html": "public" });
  const folder = join(parent, "site");
  symlinkSync(parent, join(folder, "up"));
  symlinkSync("../secret.html", join(folder, "out.html"));
  symlinkSync("../site-2", join(folder, "beside"));
  symlinkSync("a.html", join(folder, "in.html"));
  symlinkSync("loop.html", join(folder, "loop.html"));
  const { get, served } = await serve(folder);
  const dots = ["../secret.html", "%2e%2e/secret.html", "..%2fsecret.html", "..%5csecret.html", "x/../../secret.html"];
  const others = [
    "up/secret.html",
    "out.html",
    "beside/a.html",
    "loop.html",
    `${parent}/secret.html`,
    "a.html%00",
    "%",
  ];
  expect(await served([...dots, ...others, "a.html", "in.html"])).toEqual(["a.html", "in.html"]);

  const part = fc.constantFrom("..", ".", "", "%2e", "%2f", "up", "site", "secret.html", "%ff", "?", "x".repeat(300));
  const check = async (parts: string[]) => {
    expect([400, 404]).toContain((await get(`/${parts.join("/")}`)).status);
  };
  await fc.assert(fc.asyncProperty(fc.array(part), check), { seed: 9 });
});

test("does not serve a bot's own files, even from the bot's directory", async () => {
  const state = {
    "bot.conf": "supybot.nick: bot",
    "conf/users.conf": "user 1",
    "data/Alarm.json": '{"formatVersion": 1, "alarms": []}',
    "data/bookmarks.txt": "film",
    "data/MeetBot/dev.meeting": "{}",
    "logs/messages.log": "text",
    "logs/ChannelLogger/dev.log": text,
    "plugins/mine.js": "code",
    "password.txt": "secret",
    ".git/index.html": "hidden",
    "private/page.html": "excluded",
    [`${BASE}.keys.json`]: "{}",
  };
  const folder = scratch({ ...FILES, ...state });
  symlinkSync("bot.conf", join(folder, "conf.html"));
  const { served } = await serve(folder, { exclude: [join(folder, "private")] });
  expect(await served([...Object.keys(state), "conf.html", "data/", `${BASE}.md`])).toEqual([`${BASE}.md`]);
});

test("stops serving a running meeting as soon as it is restricted, and no other meeting", async () => {
  const running = "18:00:00 <ana> #startmeeting\n18:00:01 <bo> #restrictlogs\n";
  const neighbour = { [`${BASE}.2.log.txt`]: text, [`${BASE}.2.html`]: "other" };
  const json = JSON.stringify(minutesOf(BASE, running));
  const folder = scratch({ ...FILES, ...neighbour, [`${BASE}.log.txt`]: running, [`${BASE}.json`]: json });
  await build(folder);
  symlinkSync(`${BASE}.html`, join(folder, "latest.html"));
  const { get, served } = await serve(folder);
  const paths = [...Object.keys(FILES), `${BASE}.html`, `${BASE}.log.html`, "latest.html"];
  expect(await served(paths)).toEqual(paths);
  appendFileSync(join(folder, `${BASE}.log.txt`), "18:00:02 <ana> #restrictlogs\n");
  expect(await served([...paths, ...Object.keys(neighbour)])).toEqual(Object.keys(neighbour));
  expect((await get(`/${BASE}.html`)).body).toBe((await get("/never.html")).body);
});

test("keeps old links working, unless there is doubt", async () => {
  const folder = scratch({
    "lost.html": "its log is gone",
    "lost.txt": "its log is gone",
    "chat.log.txt": "18:00:00 <ana> no start",
    "chat.html": "page",
    "quiet.log.txt": "18:00:00 <ana> hi\n18:00:00 <ana> #restrictlogs",
    "cut.json": '{"formatVersion": 1, "restri',
    "cut.html": "page",
    "robots.txt": "User-agent: *",
    "closed.html": "only its owner may read it",
  });
  chmodSync(folder, 0o755);
  for (const path of Object.keys(contents(folder)))
    chmodSync(join(folder, path), path === "closed.html" ? 0o600 : 0o644);
  const { served } = await serve(folder);
  expect(await served(Object.keys(contents(folder)))).toEqual([
    "chat.html",
    "chat.log.txt",
    "lost.html",
    "lost.txt",
    "robots.txt",
  ]);
});

test("serves a folder that comes later, says when its port is taken, and frees it", async () => {
  const folder = join(scratch(), "later");
  const { server, get } = await serve(folder);
  expect((await get("/a.html")).status).toBe(404);
  put(folder, "a.html", "here");
  expect((await get("/a.html")).body).toBe("here");
  const second = await serveArchive(folder, { port: server.port });
  expect(!second.ok && second.error.message).toBe(
    `cannot listen on 127.0.0.1 port ${server.port}: another program has that port`,
  );
  await server.close();
  await serve(folder, { port: server.port });
});

test("a client's log with a restricted meeting does not pass for an output of the public one before it", async () => {
  const { served } = await serve(scratch({ ...FILES, [`${BASE}.txt`]: `${text}\n${log("Private", "#restrictlogs")}` }));
  expect(await served([`${BASE}.txt`, `${BASE}.md`])).toEqual([`${BASE}.md`]);
});
