import type { Block } from "../source/block.ts";

/** Fewer groups than this are cheap to reallocate, and too few to forecast from. */
const MANY = 100_000;
/**
 * Below `VERY_MANY` groups, a forecast is at most this multiple of their
 * number.
 */
const STEP = 4;
/**
 * From this many groups on, copying is so costly that the multiple is
 * `STEP ** 2`.
 */
const VERY_MANY = 500_000;

/**
 * The capacity to reserve, now that there are `size` groups. If nearly every
 * item so far has started a group, the rest of the batch may too, and growing
 * in fewer steps saves copies. The keys may also start to repeat, so each step
 * is bounded. Each capacity is the most groups that the batch could reach,
 * divided by a power of `STEP`, which keeps the last and largest copy small.
 */
export function forecast<T>(block: Block<T>, size: number): number {
  const isUnique = size > MANY && size > 0.99 * (block.index + block.count);
  if (!isUnique) return size;
  const most = size * (size < VERY_MANY ? STEP : STEP ** 2);
  let expected = size + block.length - block.from;
  while (expected > most) expected /= STEP;
  return Math.ceil(expected);
}
