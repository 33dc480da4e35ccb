import { type CaseMapping, foldCase } from "bot-internal/irc-case";

/** One letter of a mode string, with its parameter if it takes one. */
export interface ModeChange {
  readonly adding: boolean;
  readonly letter: string;
  readonly kind: "member" | "list" | "setting";
  readonly arg: string | undefined;
}

const CASE_MAPPINGS = new Map<string, CaseMapping>([
  ["rfc1459", "rfc1459"],
  ["strict-rfc1459", "strict-rfc1459"],
  ["rfc1459-strict", "strict-rfc1459"],
]);

/** What a server says of itself in numeric 005, and the usual values until it has. */
export class Features {
  whox = false;
  nickLength = Number.POSITIVE_INFINITY;
  modesPerLine = 3;
  channelsPerJoin = Number.POSITIVE_INFINITY;
  #caseMapping: CaseMapping = "rfc1459";
  #channelTypes = "#&";
  #memberModes = "ohv";
  #memberSymbols = "@%+";
  #listModes = "beI";
  #modesWithArg = "k";
  #modesWithArgWhenSet = "l";

  /** Takes one token, such as `CHANTYPES=#`. Malformed values are passed over. */
  learn(token: string): void {
    const [name, value = ""] = token.split("=");
    switch (name) {
      case "CASEMAPPING":
        if (value) this.#caseMapping = CASE_MAPPINGS.get(value.toLowerCase()) ?? "ascii";
        break;
      case "CHANTYPES":
        if (value) this.#channelTypes = value;
        break;
      case "PREFIX": {
        const [, modes, symbols] = /^\((\w*)\)(.*)$/.exec(value) ?? [];
        if (modes === undefined || symbols?.length !== modes.length) break;
        this.#memberModes = modes;
        this.#memberSymbols = symbols;
        break;
      }
      case "CHANMODES":
        if (value) [this.#listModes = "", this.#modesWithArg = "", this.#modesWithArgWhenSet = ""] = value.split(",");
        break;
      case "MODES":
        this.modesPerLine = limit(value);
        break;
      case "NICKLEN":
        this.nickLength = limit(value);
        break;
      case "TARGMAX":
        this.channelsPerJoin = limit(/\bJOIN:(\d+)/.exec(value)?.[1]);
        break;
      case "WHOX":
        this.whox = true;
        break;
    }
  }

  fold(name: string): string {
    return foldCase(name, this.#caseMapping);
  }

  same(one: string, other: string): boolean {
    return this.fold(one) === this.fold(other);
  }

  isChannel(name: string): boolean {
    return name !== "" && this.#channelTypes.includes(name.charAt(0)) && !/[ ,\0\x07\r\n]/.test(name);
  }

  /** Splits an entry of a names list, such as `@+ana`, into mode letters and the rest. */
  splitSymbols(entry: string): { modes: string; rest: string } {
    let modes = "";
    for (const char of entry) {
      const index = this.#memberSymbols.indexOf(char);
      if (index < 0) break;
      modes += this.#memberModes.charAt(index);
    }
    return { modes, rest: entry.slice(modes.length) };
  }

  /** Pairs the letters of a channel's mode string with their parameters. */
  parseModes(modes: string, args: readonly string[]): ModeChange[] {
    const changes: ModeChange[] = [];
    let adding = true;
    let used = 0;
    for (const letter of modes) {
      if (letter === "+" || letter === "-") {
        adding = letter === "+";
        continue;
      }
      const kind = this.#kindOf(letter);
      const takesArg =
        kind !== "setting" ||
        this.#modesWithArg.includes(letter) ||
        (adding && this.#modesWithArgWhenSet.includes(letter));
      changes.push({ adding, letter, kind, arg: takesArg ? args[used++] : undefined });
    }
    return changes;
  }

  #kindOf(letter: string): ModeChange["kind"] {
    if (this.#memberModes.includes(letter)) return "member";
    return this.#listModes.includes(letter) ? "list" : "setting";
  }
}

function limit(value: string | undefined): number {
  const number = Number(value);
  return Number.isInteger(number) && number > 0 ? number : Number.POSITIVE_INFINITY;
}
