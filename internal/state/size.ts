// The limits on plain states and their text, which unlike bytes lie on the heap.
import { isTypedArray } from "../kinds.ts";

/** The most values in a plain state. They take about 1.5 GB. */
export const MAX_COPIED_VALUES = 64e6;
/** The most values in an encoded state. They about fill V8's longest string. */
export const MAX_ENCODED_VALUES = 16e6;
/** The weight of a primitive in a list, which needs no field name and no boxing. */
export const ELEMENT_WEIGHT = 1 / 3;

/** Throws for a state that has more than `limit` of `what`. */
export function refuseSize(
  action: string,
  limit: number,
  what: string = "values",
): never {
  throw new RangeError(
    `Cannot ${action}: it has more than ${limit} ${what} (use toBytes(), or ` +
      `for a stream the checkpoint format "bytes")`,
  );
}

/** How many values `root` is made of. It stops counting soon after `limit`. */
export function sizeOf(root: unknown, limit: number = Infinity): number {
  const parents: unknown[] = [];
  let size = 0;

  function visit(value: unknown, weight: number): void {
    const isObject = typeof value === "object" && value !== null;
    size += isObject ? 1 : weight;
    if (!isObject || size > limit || parents.includes(value)) return;
    parents.push(value);
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length && size <= limit; i++) {
        visit(value[i], ELEMENT_WEIGHT);
      }
    } else if (isTypedArray(value)) {
      size += value.length * ELEMENT_WEIGHT;
    } else if (Symbol.iterator in value) {
      (value as Set<unknown>).forEach?.((part) => visit(part, 1));
    } else {
      for (const name in value) visit(value[name as never], 1);
    }
    parents.pop();
  }

  visit(root, ELEMENT_WEIGHT);
  return size;
}
