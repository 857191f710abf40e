// The order that `min`, `max`, `minBy`, `maxBy` and `topK` share.
import type { Comparable } from "../../../internal/fold/types.ts";
import { isDate, isMissing } from "../../../internal/kinds.ts";
import type { Block } from "../../../internal/source/block.ts";
import {
  BOOLEAN,
  DATE,
  MISSING,
  STRING,
  type Vector,
} from "../../../internal/source/vector.ts";
import { type KindRule, NUMERIC, refuseKind } from "../_kinds.ts";

/** A value that has a place in the order. */
export type Rank = NonNullable<Comparable>;

/** Numbers and bigints compare with each other. No other kinds may be mixed. */
export const ORDERED: KindRule = {
  families: [NUMERIC, STRING, DATE, BOOLEAN],
  check: checkOrdered,
};

function familyOf(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "a number";
  if (typeof value === "string") return "a string";
  if (typeof value === "boolean") return "a boolean";
  return isDate(value) ? "a Date" : undefined;
}

/** Throws unless `value` is missing, or compares with `earlier`. */
export function checkOrdered(
  label: string,
  value: unknown,
  earlier: unknown,
  index?: number,
): void {
  if (isMissing(value)) return;
  const family = familyOf(value);
  const expected = familyOf(earlier);
  if (expected && family !== expected) {
    refuseKind(label, `${expected} like those before it`, value, index);
  }
  if (!family) {
    refuseKind(label, "a number, a string, a Date or a boolean", value, index);
  }
}

/**
 * Whether `a` is strictly larger than `b`, or strictly smaller if `larger` is
 * false. NaN and an invalid Date win either way, which is how they propagate.
 */
export function beats(a: Rank, b: Rank, larger: boolean): boolean {
  const x = typeof a === "object" ? a.getTime() : a;
  const y = typeof b === "object" ? b.getTime() : b;
  if (Number.isNaN(x)) return !Number.isNaN(y);
  return larger ? x > y : x < y;
}

/**
 * A number that represents `rank` exactly, or else NaN. A value whose number in
 * a `Vector` does not pass this bound cannot beat `rank`, so one comparison
 * rejects nearly all values.
 */
export function boundOf(rank: Rank | undefined): number {
  if (rank === undefined || typeof rank === "string") return NaN;
  const bound = Number(rank);
  return Math.abs(bound) < 2 ** 53 ? bound : NaN;
}

/**
 * The first item from `i` on whose number, times `sign`, passes the bound of its
 * group, or else `count`.
 */
export function nextContender(
  numbers: Float64Array,
  ids: Int32Array,
  bounds: Float64Array,
  sign: number,
  i: number,
  count: number,
): number {
  while (i < count && numbers[i] * sign <= bounds[ids[i]]) i++;
  return i;
}

/**
 * Materializes the row of each item that might be kept. That can fail, so it
 * belongs in a fold's `read`, not its `write`.
 */
export function makeContenders<T>(
  block: Block<T>,
  ids: Int32Array,
  { numbers, tags }: Vector,
  bounds: Float64Array,
  sign: number,
): void {
  if (!block.table) return;
  let i = 0;
  try {
    for (const { count } = block; i < count; i++) {
      i = nextContender(numbers, ids, bounds, sign, i, count);
      if (i < count && tags[i] !== MISSING) block.itemAt(i);
    }
  } catch (error) {
    block.fail(i, error);
  }
}
