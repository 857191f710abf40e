// Compensated sums, for `sum`, `mean` and `weightedMean`.
import { roundingError } from "../../../internal/two_sum.ts";

/** A compensated sum: `total + error + overflow * 2 ** 32`, of `count` numbers. */
export interface Total {
  count: number;
  total: number;
  /** The rounding error that `total` has lost. */
  error: number;
  /** Infinities, NaN, and what does not fit in `total`, scaled down. */
  overflow: number;
}

const SCALE = 2 ** 32;
/** Below this, no step of the two-sum can overflow. */
export const MAX_TOTAL = 4e307;

/** The sum of no numbers. */
export function emptyTotal(): Total {
  return { count: 0, total: 0, error: 0, overflow: 0 };
}

/** Adds `value` to the sum, and leaves the count as it is. */
export function addToTotal(state: Total, value: number): void {
  const next = state.total + value;
  if (Math.abs(next) < MAX_TOTAL) {
    state.error += roundingError(state.total, value, next);
    state.total = next;
  } else {
    state.overflow += value / SCALE;
  }
}

/** Adds the sum `right` to `left`. */
export function mergeTotals<S extends Total>(left: S, right: Total): S {
  addToTotal(left, right.total);
  left.count += right.count;
  left.error += right.error;
  left.overflow += right.overflow;
  return left;
}

/** The sum divided by `divisor`. It is finite whenever the true quotient is. */
export function quotient(
  { total, error, overflow }: Total,
  divisor: number,
): number {
  return overflow === 0
    ? (total + error) / divisor
    : (overflow + (total + error) / SCALE) / divisor * SCALE;
}
