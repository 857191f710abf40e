// The order that `min`, `max`, `minBy`, `maxBy` and `topK` share.
import { isMissing, refuseKind } from "./_define.ts";
import type { Ordered } from "./types.ts";

/** A value that has a place in the order. */
export type Rank = NonNullable<Ordered>;

function kindOf(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "a number";
  if (typeof value === "string") return "a string";
  return value instanceof Date ? "a Date" : undefined;
}

/** `value` if it compares with `earlier`, and `undefined` if it is missing. */
export function ordered(
  name: string,
  value: unknown,
  earlier: Rank | undefined,
  index?: number,
): Rank | undefined {
  if (isMissing(value)) return undefined;
  const kind = kindOf(value), expected = kindOf(earlier);
  if (kind && kind === (expected ?? kind)) return value as Rank;
  const wanted = expected
    ? `${expected} like those before it`
    : "a number, a string or a Date";
  refuseKind(name, wanted, value, index);
}

/**
 * Whether `a` is strictly larger than `b`, or else strictly smaller. NaN and an
 * invalid Date win either way, which is how they propagate.
 */
export function beats(a: Rank, b: Rank, larger: boolean): boolean {
  const x = typeof a === "object" ? a.getTime() : a;
  const y = typeof b === "object" ? b.getTime() : b;
  return (larger ? x > y : x < y) || x !== x && y === y;
}
