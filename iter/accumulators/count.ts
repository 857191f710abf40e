import { immediate } from "../_promises.ts";
import type { Callback } from "../types.ts";
import { define, selector } from "./_define.ts";
import type { Accumulator, InferLast } from "./types.ts";

/** @ignore */
export function count<T>(...never: InferLast): () => T;
/**
 * Counts the items, or those that pass a predicate.
 *
 * @example
 * ```ts
 * import { count, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const spec = { all: count(), late: count((delay: number) => delay > 0) };
 * assertEquals(summarize([-2, 0, 15], spec), { all: 3, late: 1 });
 * ```
 */
export function count<T = unknown>(
  predicate?: Callback<T, unknown>,
): Accumulator<T, number>;
export function count<T>(predicate?: Callback<T, unknown>): unknown {
  selector("count", predicate);
  const read = (_: number, item: T, index: number): number =>
    !predicate || immediate(predicate(item, index), index) ? 1 : 0;
  return define<T, number, number, number>({
    signature: "count",
    create: () => 0,
    read,
    write: (state, one) => state + one,
    merge: (left, right) => left + right,
    result: (state) => state,
    addBlock: predicate ? undefined : (states, ids, count) => {
      for (let i = 0; i < count; i++) states[ids[i]]++;
    },
  });
}
