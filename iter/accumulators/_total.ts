/** A compensated sum: `total + error + overflow * 2 ** 64`, of `count` numbers. */
export interface Total {
  count: number;
  total: number;
  /** What rounding has taken from `total`. */
  error: number;
  /** Infinities, NaN, and what does not fit in `total`, scaled down. */
  overflow: number;
}

const SCALE = 2 ** 64;

/** The sum of no numbers. */
export function emptyTotal(): Total {
  return { count: 0, total: 0, error: 0, overflow: 0 };
}

/** Adds `value`, and keeps the exact rounding error (Neumaier's method). */
export function addToTotal(state: Total, value: number, count: number): void {
  const { total } = state;
  const next = total + value;
  state.count += count;
  if (Number.isFinite(next)) {
    state.error += Math.abs(total) >= Math.abs(value)
      ? total - next + value
      : value - next + total;
    state.total = next;
  } else {
    state.overflow += value / SCALE;
  }
}

/** Adds the sum `right` to `left`. */
export function mergeTotals<S extends Total>(left: S, right: Total): S {
  addToTotal(left, right.total, right.count);
  left.error += right.error;
  left.overflow += right.overflow;
  return left;
}

/** The sum over `divisor`. It is finite whenever the true quotient is. */
export function quotient(
  { total, error, overflow }: Total,
  divisor: number,
): number {
  return overflow === 0
    ? (total + error) / divisor
    : (overflow + total / SCALE + error / SCALE) / divisor * SCALE;
}
