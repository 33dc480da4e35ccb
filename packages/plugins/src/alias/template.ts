import { type Chat, CommandError, nItems, type Token } from "@bot/core";

const PLACEHOLDER = /\$(?:\*|nick|channel)|[$@]0*[1-9]\d*/g;

/** What an alias's text asks of its caller. */
export interface Shape {
  /** The highest `$N`. */
  readonly required: number;
  /** The highest `@N`. */
  readonly optional: number;
  /** How often `$*` occurs. */
  readonly wildcards: number;
  readonly takesChannel: boolean;
}

function shapeOf(text: string): Shape {
  const found: readonly string[] = text.match(PLACEHOLDER) ?? [];
  const highest = (sign: string) =>
    found.reduce((most, name) => Math.max(most, (name.startsWith(sign) && Number(name.slice(1))) || 0), 0);
  return {
    required: highest("$"),
    optional: highest("@"),
    wildcards: found.filter((name) => name === "$*").length,
    takesChannel: found.includes("$channel"),
  };
}

/** Refuses a text that could not run as an alias, or whose arguments would be unclear. */
export function checkTemplate(text: string, chat: Chat): void {
  const { optional, wildcards } = shapeOf(text);
  if (wildcards > 1) throw new CommandError("An alias can have only one $*.");
  if (wildcards > 0 && optional > 0) throw new CommandError("An alias cannot have both $* and @1.");
  if (typeof tokensOf(text, chat)[0] !== "string") throw new CommandError("An alias must start with a command's name.");
}

/** The command that an alias stands for. The text is cut into words first, so no argument can add syntax to it. */
export function expand(text: string, typed: readonly string[], chat: Chat, mostCharacters: number): Token[] {
  const shape = shapeOf(text);
  const namesChannel = shape.takesChannel && chat.network.isChannel(typed[0] ?? "");
  const channel = namesChannel ? typed[0] : chat.channel;
  const words = typed.slice(namesChannel ? 1 : 0);
  if (shape.takesChannel && channel === undefined) throw new CommandError("Say that in a channel, or name one first.");
  if (words.length < shape.required) {
    throw new CommandError(`That alias needs ${nItems(shape.required, "argument")}. It stands for: ${text}`);
  }
  const rest = words.slice(shape.required);

  function fill(placeholder: string): string {
    if (placeholder === "$nick") return chat.from.nick;
    if (placeholder === "$channel") return channel ?? "";
    if (placeholder === "$*") return rest.join(" ");
    const place = Number(placeholder.slice(1)) + (placeholder.startsWith("@") ? shape.required : 0);
    const takesTheRest = shape.wildcards === 0 && place === shape.required + shape.optional;
    return words.slice(place - 1, takesTheRest ? undefined : place).join(" ");
  }

  // An alias that passes its argument to itself many times over would otherwise fill the memory.
  let room = mostCharacters;
  function counted(word: string): string {
    room -= word.length + 1;
    if (room < 0) throw new CommandError(`That alias comes to more than ${mostCharacters} characters.`);
    return word;
  }

  const fillAll = (tokens: readonly Token[]): Token[] =>
    tokens.flatMap((token): Token[] => {
      if (typeof token !== "string") return [fillAll(token)];
      return token === "$*" ? rest.map(counted) : [token.replace(PLACEHOLDER, (found) => counted(fill(found)))];
    });
  return fillAll(tokensOf(text, chat));
}

/** By the global syntax, so that a channel's own brackets and quotes cannot change what an alias means. */
function tokensOf(text: string, chat: Chat): Token[] {
  return chat.tokenize(text, {});
}
