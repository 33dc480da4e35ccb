import type { Result } from "bot-internal/result";
import { isSameFile, readText, restrict, writeText } from "../files/disk.js";
import { Document, type Revision } from "../files/document.js";
import type { FileFormat } from "../files/syntax.js";
import { type ConfigError, refuse } from "../problems.js";
import { asLiteral } from "../store/environment.js";
import type { Node } from "../store/node.js";
import { expectsSecrets, shown } from "../store/privacy.js";
import { toRevision } from "../store/saving.js";
import type { Store } from "../store/store.js";
import { EVERYWHERE } from "../where.js";

/** What an export holds. Each setting stands under its help. Values from the environment are never in it. */
export interface ExportOptions {
  /**
   * - `set`: only the values that were set.
   * - `defaults`: every setting with its default, commented out: a file for an operator to start from.
   * - `all` (the default): the values that were set, and the other settings as `defaults` has them.
   */
  readonly include?: "set" | "defaults" | "all";
  /** Whether to write private values. Otherwise their lines are masked and commented out. */
  readonly reveal?: boolean;
  /** Default: the registry's. */
  readonly format?: FileFormat;
}

export function exportFile(store: Store, file: string, options: ExportOptions): Result<void, ConfigError> {
  const isLive = store.file !== undefined && isSameFile(file, store.file);
  const live = isLive ? readText(file) : undefined;
  if (live && !live.ok) return live;
  if (live?.value?.text.trim()) {
    return refuse("it is the config file, and an export would lose its secrets, comments and unknown keys; use save", {
      file,
    });
  }
  const holdsSecrets = options.reveal === true || (isLive && expectsSecrets(store.root));
  const restricted = holdsSecrets ? restrict(file) : undefined;
  return restricted?.ok === false ? restricted : writeText(file, exportText(store, options), { holdsSecrets });
}

export function exportText(store: Store, options: ExportOptions): string {
  const { include = "all", reveal = false, format = store.dialect.format } = options;
  const blank = new Document("", { ...store.dialect, format });

  function revisionsOf(node: Node): Revision[] {
    const slots = include === "defaults" ? [] : node.values.stored.all();
    const revisions = slots.map((slot): Revision => {
      const { where, text, reference } = slot;
      const hidden = !reveal && !reference && shown(node, slot) !== text;
      const written = reference ?? (hidden ? shown(node, slot) : asLiteral(node, text));
      return { ...toRevision({ node, where, text: written }, blank), commentedOut: hidden };
    });
    if (include === "set" || (include === "all" && node.values.stored.global)) return revisions;
    const text = node.values.fallback ? shown(node, node.values.fallback) : "";
    const unset = toRevision({ node, where: EVERYWHERE, text }, blank);
    const expects = `${node.setting?.options.required ? "Required: " : "Takes "}${node.setting?.type.expected}.`;
    return [{ ...unset, comments: [...(unset.comments ?? []), expects], commentedOut: true }, ...revisions];
  }

  const settings = store.root.listedSubtree().filter((node) => node.setting);
  return blank.revise(settings.flatMap(revisionsOf));
}
