/** How many insertions, deletions and substitutions turn one string into the other. */
export function editDistance(from: string, to: string): number {
  const target = [...to];
  let row = Array.from({ length: target.length + 1 }, (_, index) => index);
  for (const char of from) {
    const above = row;
    let left = (above[0] ?? 0) + 1;
    row = [left];
    target.forEach((other, index) => {
      left = Math.min(left + 1, (above[index + 1] ?? 0) + 1, (above[index] ?? 0) + (char === other ? 0 : 1));
      row.push(left);
    });
  }
  return row[target.length] ?? 0;
}

/** The candidate that `word` is most likely a slip for, in any letter case, if one is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bound = typed.length < 5 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= bound) continue;
    const known = candidate.toLowerCase();
    const distance = swapsNeighbours(typed, known) ? 1 : editDistance(typed, known);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

function swapsNeighbours(typed: string, known: string): boolean {
  let at = 0;
  while (at < typed.length && typed[at] === known[at]) at++;
  return at + 1 < typed.length && known === `${typed.slice(0, at)}${typed[at + 1]}${typed[at]}${typed.slice(at + 2)}`;
}
