// Exact times. Numbers and bigints compare exactly with each other.

/** A time: a number, or a bigint where a number might round it. */
export type Instant = number | bigint;

/**
 * The time `duration` after `time`. Short decimals add exactly: 0.1 + 0.2 is
 * 0.3.
 */
export function later(time: Instant, duration: number): Instant {
  const sum = Number(time) + duration;
  if (typeof time === "number" && Math.abs(sum) < 2 ** 53) {
    const isPlain = duration === 0 ||
      Number.isInteger(time) && Number.isInteger(duration);
    return isPlain ? sum : decimalSum(time, duration);
  }
  if (!Number.isFinite(sum)) return sum;
  const whole = typeof time === "number" ? BigInt(Math.ceil(time)) : time;
  return whole + BigInt(Math.ceil(duration));
}

/** Whether `value` is a bigint, or a number other than NaN. */
export function isInstant(value: unknown): value is Instant {
  return typeof value === "bigint" ||
    typeof value === "number" && !Number.isNaN(value);
}

function decimalSum(a: number, b: number): number {
  const largest = Math.max(Math.abs(a), Math.abs(b));
  for (
    let scale = 10;
    largest * scale < 2 ** 50 && scale <= 1e15;
    scale *= 10
  ) {
    const wholeA = Math.round(a * scale);
    const wholeB = Math.round(b * scale);
    const isWhole = wholeA / scale === a && wholeB / scale === b;
    if (isWhole) return (wholeA + wholeB) / scale;
  }
  return a + b;
}
