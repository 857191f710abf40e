// What the exact and the approximate quantile share.
import { checkNumber } from "../../internal/checks.ts";

/** Throws unless `p` lies in 0..1. */
export function checkProbability(name: string, p: number): void {
  checkNumber(`make ${name}`, "p must lie in 0..1", p, (p) => p >= 0 && p <= 1);
}

/** The quantile `p` of `count` sorted values, by linear interpolation. */
export function interpolate(
  p: number,
  count: number,
  valueAt: (rank: number) => number,
): number {
  const position = p * (count - 1), rank = Math.floor(position);
  const low = valueAt(rank), share = position - rank;
  if (share === 0) return low;
  const high = valueAt(rank + 1);
  // The second form rounds worse, but survives infinities and overflow.
  return Number.isFinite(high - low)
    ? low + (high - low) * share
    : low * (1 - share) + high * share;
}
