/** The bounds on what a chat user can make this library do. Lengths are in UTF-16 code units. */
export const LIMITS = {
  lineLength: 131_072,
  depth: 100,
  regexpLength: 512,
  regexpInstructions: 2_000,
  replacementLength: 16_384,
  replacementCount: 1_000,
  echoLength: 60,
} as const;
