import type { Callback } from "../types.ts";
import { define, numeric, selector } from "./_define.ts";
import {
  addToTotal,
  emptyTotal,
  mergeTotals,
  quotient,
  type Total,
} from "./_total.ts";
import type { Accumulator, InferLast, Numeric } from "./types.ts";

/** @ignore */
export function mean<T>(...never: InferLast): () => T;
/** The mean of the items themselves. */
export function mean(): Accumulator<Numeric, number | undefined>;
/**
 * The arithmetic mean of numbers or bigints, or `undefined` if there are none.
 *
 * @example
 * ```ts
 * import { mean, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const rows = [{ delay: 1n }, { delay: null }, { delay: 4n }];
 * assertEquals(summarize(rows, mean((row) => row.delay)), 2.5);
 * ```
 */
export function mean<T>(
  value: Callback<T, Numeric>,
): Accumulator<T, number | undefined>;
export function mean<T>(value?: Callback<T, unknown>): unknown {
  const select = selector("mean", value);
  return define<T, number | undefined, Total, number | bigint | undefined>({
    signature: "mean",
    create: emptyTotal,
    read: (_, item, index) => numeric("mean", select(item, index), index),
    write,
    merge: mergeTotals,
    result: (state) => state.count ? quotient(state, state.count) : undefined,
    addBlock(states, ids, count, items, from, index): void {
      for (let i = 0; i < count; i++) {
        const value = select(items[from + i], index + i);
        if (typeof value === "number") addToTotal(states[ids[i]], value, 1);
        else write(states[ids[i]], numeric("mean", value, index + i));
      }
    },
  });
}

function write(state: Total, value: number | bigint | undefined): Total {
  if (value !== undefined) addToTotal(state, Number(value), 1);
  return state;
}
