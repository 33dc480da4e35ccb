import { resolve } from "node:path";
import { type Settings, version, type Where } from "@bot/core";
import type { MeetingSettings } from "@bot/meeting";
import { importLocalConfig, type LocalConfig } from "./local-config.js";
import type { MeetBotSettings } from "./schema.js";

/** What the meeting library needs to know of a channel, or without one, of all. */
export type OptionsAt = (where?: Where) => MeetingSettings & LocalConfig;

/** Puts the settings in the library's terms. Relative paths start in `directory`, which is the bot's. */
export async function readOptions(settings: Settings<MeetBotSettings>, directory: string): Promise<OptionsAt> {
  const local = await importLocalConfig(settings.get("localConfig"));

  function stylesheet(page: "minutes" | "log", where: Where | undefined): string {
    const name = settings.get(`cssFile_${page}`, where);
    const isFile = settings.get(`cssEmbed_${page}`, where) && !/^(?:default|none)?$/i.test(name);
    return isFile ? resolve(directory, name) : name;
  }

  /** Fills in the names that some versions of MeetBot have in their messages, and the library does not know. */
  function message(name: "startMeetingMessage" | "endMeetingMessage", where: Where | undefined): string {
    const values = new Map([
      ["%(usefulCommands)s", settings.get("usefulCommands", where).replaceAll("%", "%%")],
      ["%(length)s", String(settings.get("lengthMinutes", where))],
      ["%(__version__)s", version],
    ]);
    return settings.get(name, where).replace(/%%|%\(\w+\)s/g, (found) => values.get(found) ?? found);
  }

  return (where) => ({
    ...local,
    logFileDir: settings.get("logFileDir", where) || resolve(directory, "meetings"),
    logUrlPrefix: settings.get("logUrlPrefix", where),
    filenamePattern: settings.get("filenamePattern", where),
    specialChannels: settings.get("specialChannels", where),
    specialChannelFilenamePattern: settings.get("specialChannelFilenamePattern", where),
    meetBotInfoUrl: settings.get("MeetBotInfoURL", where),
    timeZone: settings.get("timeZone", where),
    startMeetingMessage: message("startMeetingMessage", where),
    endMeetingMessage: message("endMeetingMessage", where),
    urlProtocols: settings.get("UrlProtocols", where),
    commandRe: settings.get("command_RE", where),
    restrictPerm: settings.get("RestrictPerm", where),
    updateRealtime: settings.get("update_realtime", where),
    inputCodec: settings.get("input_codec", where),
    outputCodec: settings.get("output_codec", where),
    cssFileMinutes: stylesheet("minutes", where),
    cssFileLog: stylesheet("log", where),
    cssEmbedMinutes: settings.get("cssEmbed_minutes", where),
    cssEmbedLog: settings.get("cssEmbed_log", where),
    writerMap: settings.get("writer_map", where)[0],
    templateDir: directory,
    mediaWikiPassword: settings.get("mediaWiki.password", where),
    mediaWikiTimeoutSeconds: settings.get("mediaWiki.timeout", where),
    lengthMinutes: settings.get("lengthMinutes", where),
    idleMinutes: settings.get("idleMinutes", where),
    idleGraceMinutes: settings.get("idleGraceMinutes", where),
  });
}
