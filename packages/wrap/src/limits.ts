/** The bounds on what a chat user can make this library do. Lengths are in UTF-16 code units. */
export const LIMITS = {
  lineLength: 131_072,
  depth: 100,
  regexpLength: 512,
  regexpInstructions: 2_000,
  replacementLength: 16_384,
  /** Compiled instructions times characters, summed over the searches of one replacement. */
  replacementSteps: 50_000_000,
  echoLength: 60,
} as const;
