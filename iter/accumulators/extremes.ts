import { checkFunction } from "../../internal/checks.ts";
import { detach } from "../_copy.ts";
import type { Callback } from "../types.ts";
import { define, selector } from "./_define.ts";
import { beats, ordered, type Rank } from "./_order.ts";
import type { Accumulator, InferLast, Ordered, Same } from "./types.ts";

/** The winning value and, for `minBy` and `maxBy`, its item. */
interface Best<T> {
  value: Rank | undefined;
  item: T | undefined;
}

/** @ignore */
export function min<T>(...never: InferLast): () => T;
/** The smallest of the items themselves. */
export function min<T extends Ordered = number>(): Accumulator<
  T,
  NonNullable<Same<T>> | undefined
>;
/**
 * The smallest number, bigint, string or Date, or `undefined` if there is none.
 *
 * @example
 * ```ts
 * import { min, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["pear", "fig"], min((word) => word.length)), 3);
 * ```
 */
export function min<T, V extends Ordered>(
  value: Callback<T, V>,
): Accumulator<T, NonNullable<V> | undefined>;
export function min<T>(value?: Callback<T, unknown>): unknown {
  return extreme("min", selector("min", value), false, false);
}

/** @ignore */
export function max<T>(...never: InferLast): () => T;
/** The largest of the items themselves. */
export function max<T extends Ordered = number>(): Accumulator<
  T,
  NonNullable<Same<T>> | undefined
>;
/**
 * The largest number, bigint, string or Date, or `undefined` if there is none.
 *
 * @example
 * ```ts
 * import { max, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([3n, null, 7n], max()), 7n);
 * ```
 */
export function max<T, V extends Ordered>(
  value: Callback<T, V>,
): Accumulator<T, NonNullable<V> | undefined>;
export function max<T>(value?: Callback<T, unknown>): unknown {
  return extreme("max", selector("max", value), true, false);
}

/** @ignore */
export function minBy<T>(...never: InferLast): () => T;
/**
 * The first item that has the smallest value.
 *
 * @example
 * ```ts
 * import { minBy, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["pear", "fig", "nut"], minBy((w) => w.length)), "fig");
 * ```
 */
export function minBy<T>(
  value: Callback<T, Ordered>,
): Accumulator<T, Same<T> | undefined>;
export function minBy<T>(value: Callback<T, unknown>): unknown {
  checkFunction("make minBy", "the callback", value);
  return extreme("minBy", value, false, true);
}

/** @ignore */
export function maxBy<T>(...never: InferLast): () => T;
/**
 * The first item that has the largest value.
 *
 * @example
 * ```ts
 * import { maxBy, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["fig", "pear"], maxBy((w) => w.length)), "pear");
 * ```
 */
export function maxBy<T>(
  value: Callback<T, Ordered>,
): Accumulator<T, Same<T> | undefined>;
export function maxBy<T>(value: Callback<T, unknown>): unknown {
  checkFunction("make maxBy", "the callback", value);
  return extreme("maxBy", value, true, true);
}

function extreme<T>(
  name: string,
  select: Callback<T, unknown>,
  larger: boolean,
  keepsItem: boolean,
): unknown {
  function write(best: Best<T>, value: Rank | undefined, item?: T): Best<T> {
    if (value === undefined) return best;
    if (best.value === undefined || beats(value, best.value, larger)) {
      best.value = detach(value);
      if (keepsItem) best.item = item;
    }
    return best;
  }
  return define<T, unknown, Best<T>, Rank | undefined>({
    signature: name,
    create: () => ({ value: undefined, item: undefined }),
    read: (best, item, index) =>
      ordered(name, select(item, index), best.value, index),
    write,
    merge: (left, right) =>
      write(left, ordered(name, right.value, left.value), right.item),
    result: (best) => keepsItem ? best.item : detach(best.value),
    addBlock(states, ids, count, items, from, index): void {
      for (let i = 0; i < count; i++) {
        const item = items[from + i], best = states[ids[i]];
        const value = select(item, index + i), held = best.value;
        // Nearly every value is a number that loses, and needs no more checks.
        if (
          typeof value === "number" && typeof held === "number" &&
          (larger ? value <= held : value >= held)
        ) continue;
        write(best, ordered(name, value, held, index + i), item);
      }
    },
  });
}
