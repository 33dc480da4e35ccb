import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeText } from "bot-internal/decode";
import { describeError } from "bot-internal/errors";
import { load } from "../lazy.js";
import type { Item, Meeting } from "../minutes.js";
import type { WriterContext } from "../options.js";
import { exampleTemplates } from "./example-templates.js";
import { describeGap, detailsOf, labelOf, outline } from "./outline.js";

const RENDER_LIMIT_MS = 10_000;
const MEMORY_LIMIT = 200_000_000;

/** Fills a Liquid template, named by the argument `template`. */
export function fromTemplate({ minutes, log }: Meeting, context: WriterContext): string {
  const file = context.args.template ?? "";
  const path = resolve(context.settings.templateDir, file);
  const markup = /\.(?:x?html?|xml|svg|atom|rss)$/i;
  const escaped = markup.test(context.extension) || markup.test(file);
  const liquid = new (load("liquidjs").Liquid)({
    root: dirname(path),
    strictFilters: true,
    strictVariables: true,
    lenientIf: true,
    renderLimit: RENDER_LIMIT_MS,
    memoryLimit: MEMORY_LIMIT,
    ...(escaped ? { outputEscape: "escape" } : {}),
  });
  const { title, sections, ...lists } = outline(minutes);
  const shown = (item: Item) => ({ ...item, label: labelOf(item) ?? null, details: detailsOf(item) });
  const variables = {
    ...minutes,
    ...lists,
    ended: minutes.ended,
    heading: title,
    opening: lists.started,
    closing: lists.ended,
    items: minutes.items.map(shown),
    topics: sections.map(({ topic, items }) => ({ topic: topic ? shown(topic) : null, items: items.map(shown) })),
    gaps: minutes.gaps.map((gap) => ({ ...gap, text: describeGap(gap) })),
    log: [...log],
    logLink: context.links.log ?? "",
    logUrl: context.logUrl ?? "",
    infoUrl: context.settings.meetBotInfoUrl,
    args: context.args,
  };
  try {
    return liquid.parseAndRenderSync(readTemplate(file, path), variables);
  } catch (error) {
    throw new Error(`template ${file}: ${describeError(error)}`);
  }
}

function readTemplate(file: string, path: string): string {
  if (!file.startsWith("+")) return decodeText(readFileSync(path)).text;
  const example = exampleTemplates.get(file);
  if (example === undefined)
    throw new Error(`the built-in templates are ${[...exampleTemplates.keys()].join(" and ")}`);
  return example;
}
