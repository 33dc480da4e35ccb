import { describeError } from "bot-internal/errors";
import { fail, ok, type Result } from "bot-internal/result";
import { decode } from "./codec.js";
import { actionIds, isActionId } from "./fold/action-id.js";
import { findUrls } from "./fold/links.js";
import { isDate } from "./log/calendar.js";
import type { Item, Minutes } from "./minutes.js";

const PLAIN_TYPES = ["topic", "info", "idea", "agreed", "accepted", "rejected", "help"] as const;

/**
 * Reads the text or bytes of a `.json` file of minutes, and checks every field. Those beyond `formatVersion`,
 * `channel`, `title`, `owner`, `items` and `people` may be missing. The error names the field at fault.
 */
export function parseMinutes(json: string | Uint8Array): Result<Minutes> {
  try {
    const text = typeof json === "string" ? json.replace(/^\ufeff/, "") : decode(json, "utf-8");
    return ok(readMinutes(new Field(JSON.parse(text), "minutes")));
  } catch (error) {
    return fail(new Error(`${error instanceof SyntaxError ? "not JSON: " : ""}${describeError(error)}`));
  }
}

function readMinutes(root: Field): Minutes {
  const version = root.get("formatVersion");
  if (version.value !== 1) version.refuse("1, the format that this version reads");
  const date = (field: Field) => field.text("a date as YYYY-MM-DD", isDate);
  const origin = {
    channel: root.get("channel").text(),
    date: root.optional("date", date) ?? null,
    startTime: root.optional("startTime", readTime) ?? "",
  };
  const owner = root.get("owner").text();
  const idOf = actionIds(origin);
  return {
    formatVersion: 1,
    ...origin,
    network: root.optional("network", readText) ?? null,
    name: root.optional("name", readText) ?? null,
    title: root.optional("title", readText) ?? "",
    owner,
    chairs: root.optional("chairs", readTexts) ?? [owner],
    endDate: root.optional("endDate", date) ?? null,
    endTime: root.optional("endTime", readTime) ?? "",
    timeZone: root.optional("timeZone", readText) ?? "UTC",
    ended: root.optional("ended", (field) => field.flag()) ?? true,
    restricted: root.optional("restricted", (field) => field.flag()) ?? false,
    items: root.get("items").list((item) => readItem(item, idOf)),
    agenda: root.optional("agenda", readTexts) ?? [],
    gaps: root.optional("gaps", (gaps) => gaps.list(readGap)) ?? [],
    people: root
      .get("people")
      .list((person) => ({ nick: person.get("nick").text(), lines: person.get("lines").count() })),
  };
}

function readItem(item: Field, idOf: ReturnType<typeof actionIds>): Item {
  const text = item.get("text").text();
  const base = {
    text,
    nick: item.get("nick").text(),
    time: readTime(item.get("time")),
    line: item.get("line").count(),
  };
  const id = (field: Field) => field.text("an action's id", isActionId);
  const type = item.get("type");
  switch (type.value) {
    case "action":
      return {
        type: "action",
        ...base,
        id: item.optional("id", id) ?? idOf(base),
        assignees: readTexts(item.get("assignees")),
      };
    case "link":
      // Pages link to it, so it is not taken on trust.
      return { type: "link", ...base, url: findUrls(text)[0]?.url ?? null };
    case "vote":
      return {
        type: "vote",
        ...base,
        question: item.optional("question", readText) ?? text,
        options: item.optional("options", (options) => options.list(readOption)) ?? [],
        winners: item.optional("winners", readTexts) ?? [],
      };
    case "done":
      return { type: "done", ...base, closes: id(item.get("closes")), note: item.optional("note", readText) ?? "" };
    default: {
      const plain = PLAIN_TYPES.find((name) => name === type.value) ?? type.refuse("a type of item, such as action");
      const label = item.optional("label", readText);
      return label === undefined ? { type: plain, ...base } : { type: plain, ...base, label };
    }
  }
}

const readText = (field: Field) => field.text();
const readTexts = (field: Field) => field.list(readText);
const readTime = (field: Field) => field.text("a time as HH:MM:SS", (text) => /^(?:\d\d:\d\d:\d\d)?$/.test(text));
const readOption = (field: Field) => ({ option: field.get("option").text(), voters: readTexts(field.get("voters")) });
const readGap = (gap: Field) => ({
  line: gap.get("line").count(),
  from: readTime(gap.get("from")),
  to: readTime(gap.get("to")),
});

/** A value within the JSON that knows its path. A schema library would cost more to load than an archive's update takes. */
class Field {
  readonly value: unknown;
  readonly #path: string;

  constructor(value: unknown, path: string) {
    this.value = value;
    this.#path = path;
  }

  refuse(expected: string): never {
    throw new Error(
      `${this.#path}: expected ${expected}, got ${JSON.stringify(this.value)?.slice(0, 60) ?? "nothing"}`,
    );
  }

  get(key: string): Field {
    if (typeof this.value !== "object" || this.value === null) return this.refuse("an object");
    return new Field(Reflect.get(this.value, key), `${this.#path}.${key}`);
  }

  optional<Value>(key: string, read: (field: Field) => Value): Value | undefined {
    const field = this.get(key);
    return field.value === undefined || field.value === null ? undefined : read(field);
  }

  text(expected = "text", valid = (_text: string) => true): string {
    return typeof this.value === "string" && valid(this.value) ? this.value : this.refuse(expected);
  }

  count(): number {
    const { value } = this;
    return typeof value === "number" && Number.isInteger(value) && value >= 0 ? value : this.refuse("a whole number");
  }

  flag(): boolean {
    return typeof this.value === "boolean" ? this.value : this.refuse("true or false");
  }

  list<Value>(read: (field: Field) => Value): Value[] {
    if (!Array.isArray(this.value)) return this.refuse("a list");
    return this.value.map((entry, index) => read(new Field(entry, `${this.#path}[${index}]`)));
  }
}
