import { basename } from "node:path";
import { defaultSettings, type MeetingOptions, render } from "@bot/meeting";
import { LOG_PAGE, MINUTES_PAGE } from "../catalog/folder.js";
import type { Found } from "../catalog/read.js";
import type { Summary } from "../catalog/summary.js";
import type { Output } from "./output.js";

interface Context {
  readonly options: MeetingOptions;
  open(meeting: Summary): Found | undefined;
  /** Whether a path has no file, or one of the archive's. */
  isFree(path: string): boolean;
}

/** The minutes and the log as pages, for each meeting that lacks them, so that every link leads somewhere. */
export function* missingPages(meetings: readonly Summary[], { options, open, isFree }: Context): Generator<Output> {
  for (const meeting of meetings) {
    for (const [writer, extension] of [
      ["HTML", MINUTES_PAGE],
      ["HTMLlog", LOG_PAGE],
    ] as const) {
      const path = meeting.base + extension;
      if (!isFree(path) || (extension === LOG_PAGE && !meeting.hasLog)) continue;
      const page = () => {
        const found = open(meeting);
        if (!found || (extension === LOG_PAGE && !found.log)) return undefined;
        const writerMap = meeting.hasLog ? defaultSettings.writerMap : "HTML";
        const settings = { ...options, writerMap, outputCodec: "utf-8", name: basename(meeting.base) };
        return render({ minutes: found.minutes, log: found.log ?? [] }, writer, settings);
      };
      yield { path, key: meeting.revision, render: page, optional: true };
    }
  }
}
