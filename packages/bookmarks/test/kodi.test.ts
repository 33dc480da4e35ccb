import { describe, expect, test } from "vitest";
import { scriptedKodi } from "../../../test/support/kodi-scripted.js";
import { createJukebox, createKodi } from "../src/index.js";
import { errorOf } from "./outcomes.js";

const statusError = async (options) => errorOf(await createJukebox({ player: createKodi(options) }).status());

test("logs in, with a password beyond ASCII too", async () => {
  const kodi = await scriptedKodi();
  kodi.password = "pä:ss€";
  expect((await statusError({ address: kodi.address, password: kodi.password })).code).toBe("nothing-playing");
  const error = await statusError({ address: kodi.address, password: "hunter2" });
  expect(error.code).toBe("unauthorized");
  expect(error.message).not.toContain("hunter2");
});

test.each(["http://%", "http://%/", " http://%/jsonrpc ", "%/jsonrpc"])("takes the address %j", async (form) => {
  const { address } = await scriptedKodi();
  expect((await statusError({ address: form.replace("%", address) })).code).toBe("nothing-playing");
});

test.each(["ftp://%", "http://kodi:hunter2@%", "not an address", ""])("refuses the address %j", async (form) => {
  const kodi = await scriptedKodi();
  const error = await statusError({ address: form.replace("%", kodi.address) });
  expect(error.code).toBe("invalid");
  expect(error.message).not.toContain("hunter2");
  expect(kodi.requests).toBe(0);
});

test("names the address that cannot be reached", async () => {
  const kodi = await scriptedKodi();
  kodi.close();
  expect(await statusError({ address: kodi.address })).toMatchObject({
    code: "unreachable",
    message: `Cannot reach Kodi at ${kodi.address}: the connection was refused.`,
  });
});

describe("a Kodi that misbehaves", () => {
  const json = (body) => (response) => response.end(JSON.stringify({ jsonrpc: "2.0", id: 1, ...body }));

  test.each([
    ["cuts the link", (response) => response.destroy(), "unreachable", /connection was cut/],
    ["sends a page", (response) => response.end("<html>"), "bad-reply", /not JSON/],
    ["sends an error page", (response) => response.writeHead(500).end(), "bad-reply", /HTTP status 500/],
    ["redirects", (response) => response.writeHead(307, { location: "/b" }).end(), "bad-reply", /HTTP status 307/],
    ["sends too much", (response) => response.end(Buffer.alloc(32 * 2 ** 20 + 1, " ")), "bad-reply", /over 32 MiB/],
    ["sends other JSON", (response) => response.end("{}"), "bad-reply", /wrong shape/],
    ["sends a wrong type", json({ result: [{ playerid: "0" }] }), "bad-reply", /at 0\.playerid/],
    ["refuses", json({ error: { code: -32601, message: "Method not found." } }), "refused", /Method not found/],
  ])("%s", async (_, intercept, code, message) => {
    const kodi = Object.assign(await scriptedKodi(), { intercept });
    expect(await statusError({ address: kodi.address })).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ["never answers", () => {}],
    ["stops in mid-reply", (response) => response.write("{")],
  ])("%s: what waited behind it fails too, and the next call tries again", async (_, intercept) => {
    const kodi = Object.assign(await scriptedKodi(), { intercept });
    const options = { address: kodi.address, timeout: 200 };
    const jukebox = createJukebox({ player: createKodi(options) });
    const errors = (await Promise.all([jukebox.status(), jukebox.stop(), jukebox.skip(1)])).map(errorOf);
    expect(errors[0].message).toBe(`Kodi at ${kodi.address} did not answer within 0.2 s.`);
    expect(new Set(errors).size).toBe(1);

    Object.assign(kodi, { intercept: undefined });
    options.timeout = 30_000;
    expect(errorOf(await jukebox.status()).code).toBe("nothing-playing");
  });
});
