// What the exact and the approximate quantile share.
import { checkNumber } from "../../../internal/checks.ts";
import type { IsUntyped } from "../../../internal/types.ts";

/**
 * A result for each of the list `P`. A `p` with no type counts as one number.
 * @internal
 */
export type Quantiles<P> = IsUntyped<P> extends true ? number | undefined
  : { -readonly [I in keyof P]: number | undefined };

/** The `p` argument, which is one number or a list. */
export interface Probabilities {
  readonly list: number[];
  /** The argument as it is written in a signature. */
  readonly text: string;
  /** The result of `at` for each `p`: a list if the argument was one. */
  map(at: (p: number) => number | undefined): unknown;
}

/** The `p` argument, checked. */
export function probabilitiesOf(name: string, given: unknown): Probabilities {
  const action = `make ${name}`;
  const isList = Array.isArray(given);
  const list: number[] = isList ? [...given] : [given];
  if (list.length === 0) {
    throw new RangeError(
      `Cannot ${action}: expected at least one p, received an empty list`,
    );
  }
  for (const p of list) {
    checkNumber(action, "p must lie in 0..1", p, (p) => p >= 0 && p <= 1);
  }
  return {
    list,
    text: isList ? `[${list.join(", ")}]` : `${given}`,
    map: (at) => isList ? list.map(at) : at(list[0]),
  };
}

/** The ranks that `valueBetween` asks for at these positions, in ascending order. */
export function ranksFor(positions: number[]): number[] {
  const ranks: number[] = [];
  for (const position of positions) {
    ranks.push(Math.floor(position), Math.ceil(position));
  }
  return positions.length > 1 ? ranks.sort((a, b) => a - b) : ranks;
}

/** The quantile `p` of `count` sorted values, by linear interpolation. */
export function interpolate(
  p: number,
  count: number,
  valueAt: (rank: number) => number,
): number {
  return valueBetween(p * (count - 1), valueAt);
}

/** The value at a position that may lie between two ranks. */
export function valueBetween(
  position: number,
  valueAt: (rank: number) => number,
): number {
  const rank = Math.floor(position);
  const low = valueAt(rank), share = position - rank;
  if (share === 0) return low;
  const high = valueAt(rank + 1);
  // The second form rounds worse, but survives infinities and overflow.
  return Number.isFinite(high - low)
    ? low + (high - low) * share
    : low * (1 - share) + high * share;
}
