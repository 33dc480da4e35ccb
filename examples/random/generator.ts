import { createHash } from "node:crypto";

/** Numbers from 0 up to 1 that follow from a seed. `Math.random` takes none, so this hashes the seed with a count. */
export function createGenerator(seed: number): () => number {
  let count = 0;
  return () => createHash("sha256").update(`${seed} ${count++}`).digest().readUIntBE(0, 6) / 2 ** 48;
}
