const CODE = /[\x02\x0f\x11\x16\x1d\x1e\x1f]|\x03(?:\d{1,2}(?:,\d{1,2})?)?|\x04(?:[\da-f]{6}(?:,[\da-f]{6})?)?/gi;

export const BOLD = "\x02";
export const RESET = "\x0f";

/** Removes IRC's bold, italic, underline and colour codes. */
export function stripFormatting(text: string): string {
  return text.replace(CODE, "");
}

/** The codes that bring a fresh line into the style that is in force at the end of `text`. */
export function openFormatting(text: string): string {
  const toggles = new Set<string>();
  let foreground = "";
  let background = "";
  for (const [code] of text.matchAll(CODE)) {
    if (code === RESET) toggles.clear();
    if (code === RESET || code === "\x03") [foreground, background] = ["", ""];
    else if (code.startsWith("\x03")) {
      // Two digits, so that a digit at the start of the next line is not read as part of the code.
      const [front = "", back = background] = code
        .slice(1)
        .split(",")
        .map((number) => number.padStart(2, "0"));
      [foreground, background] = [front, back];
    } else if (!code.startsWith("\x04") && !toggles.delete(code)) toggles.add(code);
  }
  const color = foreground && `\x03${foreground}${background && `,${background}`}`;
  return color + [...toggles].join("");
}

/** Moves a cut back to the start of a colour code that it would divide. */
export function outsideCode(text: string, cut: number): number {
  const from = Math.max(0, cut - 14);
  for (const { 0: code, index } of text.slice(from, cut + 14).matchAll(CODE)) {
    if (from + index < cut && cut < from + index + code.length) return from + index;
  }
  return cut;
}
