/** Makes text compare alike whatever its case, and however a file system spells its accents. */
export function fold(text: string): string {
  return text.normalize("NFC").toLowerCase();
}

/** A test of folded text: it must hold each term, and no term that is written `-term`. */
export function matcher(terms: readonly string[]): (folded: string) => boolean {
  const excludes = (term: string) => term.length > 1 && term.startsWith("-");
  const folded = [...new Set(terms.map(fold))];
  const wanted = folded.filter((term) => !excludes(term));
  const unwanted = folded.filter(excludes).map((term) => term.slice(1));
  return (text) => wanted.every((term) => text.includes(term)) && !unwanted.some((term) => text.includes(term));
}
