const PIECE_LENGTH = 8192;

/** Gathers small parts of a text into pieces that are worth a write each. */
export function* inPieces(parts: Iterable<string>): Generator<string> {
  let piece = "";
  for (const part of parts) {
    piece += part;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

export function joined(text: string | Iterable<string>): string {
  return typeof text === "string" ? text : [...text].join("");
}
