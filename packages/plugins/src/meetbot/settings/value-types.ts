// The text forms that MeetBot's settings have in an old bot.conf or meetingLocalConfig.py.
import { types, type ValueType } from "@bot/core";
import { checkSettings, type MeetingOptions } from "@bot/meeting";

/** In `writer_map`, the name of a writer from `localConfig` starts with this. */
export const LOCAL_WRITER = "local.";

/** Text, where MeetBot's `.` stands for the default. */
export function textOr(fallback: string): ValueType<string> {
  return {
    ...types.string,
    keepsSpaces: false,
    parse: (text) => (text.trim() === "." ? { ok: true, value: fallback } : types.string.parse(text.trim())),
  };
}

export const wordList = types.custom<readonly string[]>({
  expected: "a list separated by spaces, or a Python tuple",
  parse(text) {
    const isPython = /^[([].*[)\]]$/s.test(text);
    const words = (isPython ? text.slice(1, -1).replace(/["']/g, " ") : text).split(/[\s,]+/).filter(Boolean);
    return words.some((word) => /^[(["']/.test(word)) ? undefined : words;
  },
  format: (words) => words.join(" "),
});

export const permissionBits = types.custom<number>({
  expected: "permission bits such as 0o077, 63 or stat.S_IRWXO|stat.S_IRWXG",
  parse(text) {
    const terms = text.split("|").map((term) => bitsOf(term.trim()));
    return terms.every((bits) => bits <= 0o777) ? terms.reduce((all, bits) => all | bits, 0) : undefined;
  },
  format: (bits) => `0o${bits.toString(8).padStart(3, "0")}`,
});

/** NaN for anything but a Python integer or one of the constants of its `stat` module. */
function bitsOf(term: string): number {
  if (/^0o?[0-7]+$/i.test(term)) return Number.parseInt(term.replace(/o/i, ""), 8);
  if (/^(?:0|[1-9]\d*)$/.test(term)) return Number(term);
  const [, rights = "", who = ""] =
    /^(?:stat\.)?S_I(RWX(?=[UGO]$)|[RWX](?=\w{3}$))(USR|GRP|OTH|[UGO])$/.exec(term) ?? [];
  if (rights === "") return Number.NaN;
  const bits = rights === "RWX" ? 7 : 1 << "XWR".indexOf(rights);
  return bits << (3 * "OGU".indexOf(who.charAt(0)));
}

export const portOrZero = types.refine(types.nonNegativeInteger, "a port from 0 to 65535", (port) => port <= 65_535);

/** The passwords stand apart because each item of a private list is masked, wherever it turns up. */
export type WriterMap = readonly [text: string, ...passwords: string[]];

export function writerMapOr(fallback: string): ValueType<WriterMap> {
  return types.custom<WriterMap>({
    expected: "Writer:.extension pairs, separated by spaces",
    parse(typed) {
      const unquoted = types.normalizedString.parse(typed);
      if (!unquoted.ok) return undefined;
      const text = /^\.?$/.test(unquoted.value) ? fallback : unquoted.value;
      if (!text.split(" ").every((entry) => /^[^|]+:/.test(entry))) return undefined;
      return [text, ...Array.from(text.matchAll(/\|mwpassword=([^|\s]+)/g), ([, password = ""]) => password)];
    },
    format: ([text]) => text,
  });
}

export function writerMapProblem([writerMap]: WriterMap): string | undefined {
  // Whether these exist is known only once `localConfig` has been imported.
  const local = writerMap.split(/[ :]/).filter((name) => name.startsWith(LOCAL_WRITER));
  return problemIn({ writerMap, writers: Object.fromEntries(local.map((name) => [name, () => ""])) });
}

export function problemIn(options: MeetingOptions): string | undefined {
  return checkSettings(options)[0]?.message;
}
