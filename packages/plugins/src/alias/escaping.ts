const LETTERS: Readonly<Record<string, string>> = { ".": "d", "|": "p" };

/** Limnoria keeps a name with `.` or `|` under another key, in another group. */
export function needsEscaping(name: string): boolean {
  return /[.|]/.test(name);
}

/** `tea.time` becomes `a1a3dteatime`: the count, each mark's position and letter, then the rest of the name. */
export function escapeName(name: string): string {
  const marks = [...name].flatMap((char, position) => (needsEscaping(char) ? `${position}${LETTERS[char]}` : []));
  return `a${marks.length}a${marks.join("")}${name.replace(/[.|]/g, "")}`;
}

/** Undefined if the key is not one that `escapeName` makes. */
export function unescapeName(key: string): string | undefined {
  const [, count, body = ""] = /^a(\d+)a(.*)$/s.exec(key) ?? [];
  const marks = [...body.matchAll(/(\d+)([dp])/gy)].slice(0, Number(count));
  const chars = [...body.slice(marks.map(([whole]) => whole).join("").length)];
  for (const [, position, letter] of marks) chars.splice(Number(position), 0, letter === "d" ? "." : "|");
  const name = chars.join("");
  return needsEscaping(name) && escapeName(name) === key ? name : undefined;
}
