export function chunks<Value>(values: readonly Value[], size: number): Value[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, at) => values.slice(at * size, (at + 1) * size));
}

/** By code unit, so that the order is the same on every machine and in every browser. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
