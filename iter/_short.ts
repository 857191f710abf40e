// On a short array, setting up a table would cost more than the work, so
// `groupBy` and `countBy` fill their result directly.
import { toName } from "./_name_table.ts";
import { immediate } from "./_promises.ts";

/** Whether a call is on a short array and has no options. */
export function isShortCall(
  source: unknown,
  callback: unknown,
  options: unknown,
): source is unknown[] {
  return options === undefined && typeof callback === "function" &&
    Array.isArray(source) && source.length <= 1024;
}

/** A key that can be used twice as a property name, yet is coerced once. */
export function shortName(key: string, index: number): string {
  return typeof key === "object"
    ? toName(immediate(key, index)) as string
    : key;
}
