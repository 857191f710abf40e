import type { Block } from "../source/block.ts";

/** Fewer groups than this are cheap to move, and say little about the rest. */
const MANY = 100_000;
/** A forecast is at most this many times the groups, until there are `VERY_MANY`. */
const STEP = 4;
/** From here on, copies cost enough that a forecast may take two steps at once. */
const VERY_MANY = 500_000;

/**
 * How many groups to make room for, now that there are `size`. If nearly every
 * item so far has started a group, the rest of the batch may too, and growing in
 * fewer steps saves copies. The keys may also start to repeat, so each step is
 * bounded. The steps are counted back from the end of the batch, which keeps the
 * last and largest copy small.
 */
export function forecast<T>(block: Block<T>, size: number): number {
  const isUnique = size > MANY && size > 0.99 * (block.index + block.count);
  if (!isUnique) return size;
  const most = size * (size < VERY_MANY ? STEP : STEP ** 2);
  let expected = size + block.length - block.from;
  while (expected > most) expected /= STEP;
  return Math.ceil(expected);
}
