import { foldCase } from "bot-internal/irc-case";
import { fail, ok } from "bot-internal/result";
import type { Clock } from "../clock.js";
import { type FileRecord, formatFlag, formatRecord, readFlag, readRecords } from "../storage/records.js";
import type { FileFormat, LineProblem, SharedFile } from "../storage/shared-file.js";
import { formatMaskEntry, type MaskEntry, readMaskEntry, unexpired } from "./mask-list.js";
import { checkWord } from "./users.js";

/** Who may do what in a channel. As in Limnoria, the rules hold for that channel name on every network. */
export interface ChannelRules {
  readonly name: string;
  /** Whether the bot answers only trusted users there. */
  readonly lobotomized: boolean;
  /** Whether people there hold a capability that nothing mentions. */
  readonly defaultAllow: boolean;
  /** Held or denied for everybody there, written without the channel: `echo`, `-op`. */
  readonly capabilities: readonly string[];
  readonly bans: readonly MaskEntry[];
  readonly ignores: readonly MaskEntry[];
}

/** The channels' rules, kept in channels.conf. A change is on disk when `update` returns. */
export interface Channels {
  /** The channels that have rules of their own. */
  list(): ChannelRules[];
  /** A channel's rules, or the defaults if it has none. Expired bans and ignores are left out. */
  get(name: string): ChannelRules;
  /** `change` is given the rules as the file has them now, and returns the parts to replace. */
  update(name: string, change: (current: ChannelRules) => Partial<Omit<ChannelRules, "name">>): void;
}

interface ChannelRecord {
  readonly rules: ChannelRules;
  readonly otherLines: readonly string[];
  readonly comments: readonly string[];
}

type ChannelRecords = ReadonlyMap<string, ChannelRecord>;

const DEFAULT_RULES = {
  lobotomized: false,
  defaultAllow: true,
  capabilities: ["-op", "-halfop", "-voice", "-protected"],
  bans: [],
  ignores: [],
} as const;

export class ChannelBook implements Channels {
  constructor(
    readonly file: SharedFile<ChannelRecords>,
    private readonly clock: Clock,
  ) {}

  list(): ChannelRules[] {
    return [...this.file.data.keys()].map((name) => this.get(name));
  }

  get(name: string): ChannelRules {
    const rules = this.file.data.get(foldCase(name))?.rules;
    if (!rules) return { name, ...DEFAULT_RULES };
    const now = this.clock.now();
    return { ...rules, bans: unexpired(rules.bans, now), ignores: unexpired(rules.ignores, now) };
  }

  update(name: string, change: (current: ChannelRules) => Partial<Omit<ChannelRules, "name">>): void {
    checkWord("channel name", name);
    this.file.update((records) => {
      const current = this.get(name);
      const rules = { ...current, ...change(current) };
      for (const capability of rules.capabilities) checkWord("capability", capability);
      for (const { mask } of [...rules.bans, ...rules.ignores]) checkWord("hostmask", mask);
      const capabilities = rules.capabilities.map((capability) => foldCase(capability));
      const key = foldCase(name);
      return new Map(records).set(key, {
        otherLines: [],
        comments: [],
        ...records.get(key),
        rules: { ...rules, capabilities },
      });
    });
  }
}

/** Limnoria's channels.conf. */
export const channelsFormat: FileFormat<ChannelRecords> = {
  empty: new Map(),
  parse(text) {
    const problems: LineProblem[] = [];
    const records = new Map<string, ChannelRecord>();
    for (const source of readRecords(text, "channel", problems)) {
      const { line, value: name } = source.header;
      if (!/^\S+$/.test(name)) problems.push({ line, message: 'expected one name after "channel"' });
      if (records.has(foldCase(name))) problems.push({ line, message: `${name} already has a record above` });
      records.set(foldCase(name), readChannel(source, problems));
    }
    return problems.length > 0 ? fail(problems) : ok(records);
  },
  format: (records) => [...records.values()].map(formatChannel).join(""),
};

function readChannel({ header, fields, comments }: FileRecord, problems: LineProblem[]): ChannelRecord {
  const flags = { lobotomized: false, defaultAllow: true };
  const masks = { ban: [] as MaskEntry[], ignore: [] as MaskEntry[] };
  const listed = new Set<string>();
  const otherLines: string[] = [];
  for (const field of fields) {
    const { keyword, value, line } = field;
    if (keyword === "lobotomized") flags.lobotomized = readFlag(field, problems);
    else if (keyword === "defaultallow") flags.defaultAllow = readFlag(field, problems);
    else if (keyword === "capability" && value) listed.add(foldCase(value));
    else if (keyword === "ban" || keyword === "ignore") masks[keyword].push(readMaskEntry(value, line, problems));
    else otherLines.push(field.text);
  }
  const unmentioned = DEFAULT_RULES.capabilities.filter((anti) => !listed.has(anti) && !listed.has(anti.slice(1)));
  const capabilities = [...listed, ...unmentioned];
  return {
    rules: { name: header.value, ...flags, capabilities, bans: masks.ban, ignores: masks.ignore },
    otherLines,
    comments,
  };
}

function formatChannel({ rules, otherLines, comments }: ChannelRecord): string {
  const fields = [
    `lobotomized ${formatFlag(rules.lobotomized)}`,
    `defaultAllow ${formatFlag(rules.defaultAllow)}`,
    ...rules.capabilities.map((capability) => `capability ${capability}`),
    ...rules.bans.map((ban) => `ban ${formatMaskEntry(ban)}`),
    ...rules.ignores.map((ignore) => `ignore ${formatMaskEntry(ignore)}`),
    ...otherLines,
  ];
  return formatRecord(`channel ${rules.name}`, fields, comments);
}
