import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { uploadMeeting } from "../src/index.js";
import { channel, meetingOf, shown } from "./helpers.js";

/** Settings for a wiki that misbehaves as a real one will not on demand. */
async function wikiThat(behave: RequestListener, mediaWikiTimeoutSeconds = 30) {
  const server = createServer(behave).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { writerMap: `HTML MediaWiki:.mw|mwsite=http://127.0.0.1:${server.address().port}`, mediaWikiTimeoutSeconds };
}

test.each<[string, RequestListener]>([
  ["answers with status 503", (_, response) => response.writeHead(503).end()],
  ["does not answer as MediaWiki's API does", (_, response) => response.end("<html>")],
  ["gave no csrf token", (_, response) => response.end("null")],
  ["redirects to /elsewhere", (_, response) => response.writeHead(307, { location: "/elsewhere" }).end()],
  ["larger than 1 MiB", (_, response) => response.end(Buffer.alloc(2 ** 20 + 1))],
  ["other side closed", (request) => request.resume().on("end", () => request.socket.end())],
])("a failed upload is named: %s", async (message, behave) => {
  const { pages, failures } = await uploadMeeting(meetingOf(), "x", await wikiThat(behave));
  expect(pages).toEqual([]);
  expect(failures).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test("a wiki that hangs does not hold up the links, and is told of later", async () => {
  const room = channel(await wikiThat(() => {}, 0.05));
  room.say("ana", "#startmeeting");
  const effects = room.recorder.hear(room.place, { nick: "ana", text: "#endmeeting" });
  expect(shown(effects).join()).toContain("Minutes: ");
  expect(shown(await effects.at(-1).effects)).toContainEqual(
    expect.stringMatching(/^say: .*did not answer within 0.05 s/),
  );
});

test("uploads go one at a time, and one that waits is dropped by #restrictlogs", async () => {
  let requests = 0;
  const room = channel(
    await wikiThat((_, response) => {
      if (requests++ === 0) room.say("ana", "#restrictlogs");
      response.end("{}");
    }),
  );
  room.say("ana", "#startmeeting");
  const uploads = [1, 2].map(() => room.recorder.save(room.place).at(-1).effects);
  const [, second] = await Promise.all(uploads);
  expect([requests, second]).toEqual([1, []]);
});
