export type { Result } from "bot-internal/result";
export { Archive } from "./archive.js";
export { serveArchive } from "./server/serve.js";
export type {
  ArchiveOptions,
  ArchiveServer,
  BuildOptions,
  BuildProgress,
  BuildReport,
  FolderOptions,
  Problem,
  Series,
  ServeOptions,
  Todo,
} from "./types.js";
