import { CommandError, canonicalName, collection, orRefuse, type Settings, setting, types } from "@bot/core";
import { escapeName, needsEscaping, unescapeName } from "./escaping.js";

const LONGEST_NAME = 64;

const alias = setting(
  types.string,
  { default: "", help: "The command that the alias stands for." },
  {
    locked: setting(types.boolean, { default: false, help: "Whether it is safe from `alias add` and `alias remove`." }),
  },
);

export const settings = {
  aliases: collection(alias, { help: "The aliases, by name." }),
  escapedaliases: collection(alias, { help: "The aliases whose name has a . or a |, by a coded name." }),
  validName: setting(types.refine(types.string, "a regular expression without slashes", isPattern), {
    default: String.raw`^[^\x00-\x20]+$`,
    ownerOnly: true,
    help: "A regular expression that the name of a new alias must match.",
  }),
};

export interface Alias {
  readonly name: string;
  readonly text: string;
  readonly locked: boolean;
}

/** The aliases, as Limnoria keeps them in the config file. That is the only copy. */
export class AliasBook {
  constructor(private readonly config: Settings<typeof settings>) {}

  list(): Alias[] {
    return (["aliases", "escapedaliases"] as const).flatMap((group) => {
      const members = this.config.collection(group);
      return members.names().flatMap((key) => {
        const name = group === "aliases" ? key : unescapeName(key.toLowerCase());
        const text = members.get(key);
        return name && text ? { name: canonicalName(name), text, locked: members.at(key).get("locked") } : [];
      });
    });
  }

  find(name: string): Alias | undefined {
    return this.list().find((known) => known.name === name);
  }

  set(name: string, text: string): void {
    const { members, key } = this.#placeOf(name);
    if (!this.find(name)) this.#checkName(name);
    orRefuse(members.set(key, text));
    this.setLocked(name, false);
  }

  setLocked(name: string, locked: boolean): void {
    const { members, key } = this.#placeOf(name);
    orRefuse(members.at(key).set("locked", locked));
  }

  remove(name: string): void {
    const { members, key } = this.#placeOf(name);
    members.remove(key);
  }

  /** Where an alias is, under whatever spelling a person gave its key, or else where it would go. */
  #placeOf(name: string) {
    const plain = this.config.collection("aliases");
    const written = plain.names().find((key) => canonicalName(key) === name);
    if (written !== undefined || !needsEscaping(name)) return { members: plain, key: written ?? name };
    return { members: this.config.collection("escapedaliases"), key: escapeName(name) };
  }

  #checkName(name: string): void {
    if (name.length > LONGEST_NAME || !/^[^\s\p{Cc}]+$/u.test(name)) {
      throw new CommandError(`An alias's name is one word of up to ${LONGEST_NAME} characters.`);
    }
    if (!new RegExp(this.config.get("validName")).test(name)) {
      throw new CommandError(`The name ${name} does not match plugins.Alias.validName.`);
    }
  }
}

function isPattern(text: string): boolean {
  try {
    new RegExp(text);
    return true;
  } catch {
    return false;
  }
}
