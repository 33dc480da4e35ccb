export type { Result } from "bot-internal/result";
export { checkSettings, type SettingProblem } from "./check-settings.js";
export type { OpenAction } from "./fold/follow-up.js";
export { Recorder } from "./live/recorder.js";
export type { Effect, Message, Place, RecorderOptions, RunningMeeting } from "./live/types.js";
export { logBaseName } from "./log/file-name.js";
export type { LogLine } from "./log/line.js";
export type {
  ActionItem,
  DoneItem,
  Gap,
  Item,
  LinkItem,
  Meeting,
  Minutes,
  Person,
  PlainItem,
  VoteItem,
} from "./minutes.js";
export {
  type CommandCall,
  defaultSettings,
  type MeetingCommand,
  type MeetingOptions,
  type MeetingSettings,
  type Writer,
  type WriterContext,
} from "./options.js";
export { parseMinutes } from "./parse-minutes.js";
export { render } from "./render.js";
export { MAX_LOG_BYTES, type ReplayOptions, type ReplayResult, replay, replayFile } from "./replay.js";
export {
  type SaveFailure,
  type SaveOptions,
  type SaveReport,
  saveMeeting,
  type UploadReport,
  uploadMeeting,
} from "./save.js";
export type { ReplayedMeeting, Warning } from "./split.js";
export { escapeHtml, formatDate, type HtmlPage, htmlPage, textToHtml } from "./writers/html.js";
export { meetingTitle } from "./writers/outline.js";
export { stylesheet } from "./writers/stylesheet.js";
export type { WriterName } from "./writers/writer-map.js";
