import { parseColor } from "@bot/wrap";
import { BOLD } from "../replies/formatting.js";

/** Makes text bold in IRC clients. */
export function bold(text: string): string {
  return BOLD + text + BOLD;
}

/** Makes text italic in IRC clients. */
export function italic(text: string): string {
  return `\x1d${text}\x1d`;
}

/** Underlines text in IRC clients. */
export function underline(text: string): string {
  return `\x1f${text}\x1f`;
}

/**
 * Colours text for IRC clients: `color("down", "white", "red")`.
 *
 * @throws RangeError for a colour that IRC does not have.
 */
export function color(text: string, foreground: string | number, background?: string | number): string {
  const codes = (background === undefined ? [foreground] : [foreground, background]).map((name) => {
    const code = parseColor(String(name));
    if (code === undefined) throw new RangeError(`IRC has no colour "${name}".`);
    return code.padStart(2, "0");
  });
  // An empty bold pair keeps a comma or a digit next to a code from being read as a part of it.
  return `\x03${codes.join(",")}${text.startsWith(",") ? bold("") : ""}${text}\x03${bold("")}`;
}
