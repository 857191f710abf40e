/** The exact rounding error of `sum`, which is `a + b` (Knuth's two-sum). */
export function roundingError(a: number, b: number, sum: number): number {
  const added = sum - a;
  return a - (sum - added) + (b - added);
}
