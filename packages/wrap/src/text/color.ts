// In the order of their mIRC codes, named as Supybot names them.
const COLORS = [
  "white",
  "black",
  "blue",
  "green",
  "red",
  "brown",
  "purple",
  "orange",
  "yellow",
  "lightgreen",
  "teal",
  "lightblue",
  "darkblue",
  "pink",
  "darkgrey",
  "lightgrey",
];

/**
 * The mIRC code, from `"0"` to `"15"`, of a colour given by name or by code.
 *
 * @example
 * parseColor("Light Blue"); // "11"
 * parseColor("mauve"); // undefined
 */
export function parseColor(text: string): string | undefined {
  const name = text.toLowerCase().replace(/[ _-]/g, "").replace("gray", "grey");
  const code = /^\d\d?$/.test(text) ? Number(text) : COLORS.indexOf(name);
  return code >= 0 && code < COLORS.length ? String(code) : undefined;
}
