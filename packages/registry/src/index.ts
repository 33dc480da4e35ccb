export type { Result } from "bot-internal/result";
export { createRegistry } from "./api/create-registry.js";
export type { ExportOptions } from "./api/export.js";
export type { Handle, Origin } from "./api/handle.js";
export type { UndeclaredKey } from "./api/lookup.js";
export type { Mounted } from "./api/mount.js";
export type { LoadOptions, Registry, RegistryOptions } from "./api/registry.js";
export type { Members, Settings } from "./api/settings.js";
export { type FileContent, type FileEntry, readEntries } from "./files/read-entries.js";
export type { FileFormat } from "./files/syntax.js";
export type { Name } from "./names.js";
export { ConfigError, type Problem } from "./problems.js";
export { type Prompter, scriptedPrompter, terminalPrompter } from "./questions/prompter.js";
export { type AskOptions, createQuestions, type Questions } from "./questions/questions.js";
export {
  type Collection,
  collection,
  type Declaration,
  type Group,
  type GroupOptions,
  group,
  type Schema,
  type Setting,
  type SettingOptions,
  setting,
} from "./schema/declare.js";
export { type Description, describeSchema } from "./schema/describe.js";
export type { DeclarationAt, SettingPath, ValueAt } from "./schema/paths.js";
export type { Change } from "./store/hooks.js";
export { types } from "./types/index.js";
export type { ValueType } from "./types/value-type.js";
export type { Scope, Where } from "./where.js";
