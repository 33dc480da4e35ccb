import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

const EXTENSIONS = [".mp3", ".mkv"];
const FAILED = { code: -32100, message: "Failed to execute method." };
const INVALID = { code: -32602, message: "Invalid params." };

const clock = (time: number) => ({
  hours: Math.floor(time / 3600),
  minutes: Math.floor(time / 60) % 60,
  seconds: Math.floor(time % 60),
  milliseconds: Math.round((time % 1) * 1000),
});

function listing(directory: string, extension = ""): string[] {
  if (!existsSync(directory)) return [];
  const entries = readdirSync(directory, { withFileTypes: true });
  entries.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  return [
    ...entries.filter(({ name }) => name.endsWith(extension)).map(({ name }) => join(directory, name)),
    ...entries.filter((entry) => entry.isDirectory()).flatMap(({ name }) => listing(join(directory, name), extension)),
  ];
}

export type ScriptedKodi = Awaited<ReturnType<typeof scriptedKodi>>;

/**
 * A stand-in with Kodi 20's habits, for quick tests and for faults that a real one will not produce on demand.
 * Its clock stays within one second, and every file is two hours long. Change its fields to script it.
 */
export async function scriptedKodi() {
  const kodi = {
    address: "",
    password: "",
    playlists: [[], []] as string[][],
    playing: undefined as { id: number; position: number; file: string; time: number; paused: boolean } | undefined,
    /** How many times a newly opened file reports no progress. Seeks are refused until then. */
    startDelay: 0,
    /** Where it starts each file. */
    startTime: 0,
    /** How many seeks to answer with success, report once as done, and forget. */
    seeksToLose: 0,
    /** Answers every request in its own way, or not at all. */
    intercept: undefined as ((response: ServerResponse) => void) | undefined,
    /** What it finds in a directory. */
    list: listing,
    requests: 0,
  };
  let starting = 0;
  let echo: number | undefined;
  let looks = 0;

  function timeToReport({ time, paused }): number {
    const reported = echo ?? (paused ? time : time + Math.min(++looks, 900) / 1000);
    echo = undefined;
    return reported;
  }

  function answer({ method, params }) {
    const { playing } = kodi;
    const playlist = kodi.playlists[params.playlistid] ?? [];
    switch (method) {
      case "Player.GetActivePlayers":
        return { result: playing ? [{ playerid: playing.id, type: playing.id ? "video" : "audio" }] : [] };
      case "Player.GetItem":
        return { result: { item: { file: playing?.file ?? "" } } };
      case "Player.GetProperties": {
        const ready = starting-- <= 0 && playing;
        const [time, totaltime] = ready ? [clock(timeToReport(playing)), clock(7200)] : [clock(0), clock(0)];
        return { result: { position: playing?.position ?? -1, time, totaltime, speed: playing?.paused ? 0 : 1 } };
      }
      case "Playlist.GetItems":
        return { result: { items: playlist.map((file) => ({ file })) } };
      case "Playlist.GetProperties":
        return { result: { size: playlist.length } };
      case "Playlist.Clear":
        playlist.length = 0;
        break;
      case "Playlist.Remove":
        playlist.splice(params.position, 1);
        break;
      case "Playlist.Add": {
        const files = kodi.list(params.item.directory, EXTENSIONS[params.playlistid]);
        if (files.length === 0) return { error: INVALID };
        playlist.push(...files);
        break;
      }
      case "Player.Open": {
        const id = params.item.playlistid;
        const position = Math.min(params.item.position, kodi.playlists[id].length - 1);
        kodi.playing = { id, position, file: kodi.playlists[id][position], time: kodi.startTime, paused: false };
        looks = 0;
        starting = kodi.startDelay;
        break;
      }
      case "Player.Seek": {
        const { time } = params.value;
        if (!time || time.minutes > 59 || time.seconds > 59) return { error: INVALID };
        if (!playing || starting > 0) return { error: FAILED };
        echo = time.hours * 3600 + time.minutes * 60 + time.seconds;
        if (kodi.seeksToLose-- > 0) break;
        playing.time = echo;
        looks = 0;
        playing.paused &&= playing.id === 1;
        break;
      }
      case "Player.PlayPause":
        if (!playing) return { error: FAILED };
        playing.paused = !params.play;
        break;
      case "Player.Stop":
        // The next file's first report has this time.
        echo = playing?.time;
        kodi.playing = undefined;
        break;
      case "Player.SetShuffle":
        if (playing && playing.id !== params.playerid) return { error: FAILED };
        break;
      default:
        return { error: { code: -32601, message: "Method not found." } };
    }
    return { result: "OK" };
  }

  const server = createServer(async (request, response) => {
    kodi.requests++;
    const body = JSON.parse(await text(request));
    if (kodi.intercept) return kodi.intercept(response);
    const login = `Basic ${Buffer.from(`kodi:${kodi.password}`).toString("base64")}`;
    if (request.headers.authorization !== login) return response.writeHead(401).end();
    if (request.url !== "/jsonrpc") return response.writeHead(404).end();
    const reply = (call) => ({ jsonrpc: "2.0", id: call.id, ...answer(call) });
    response.end(JSON.stringify(Array.isArray(body) ? body.map(reply) : reply(body)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  kodi.address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  return Object.assign(kodi, { close });
}
