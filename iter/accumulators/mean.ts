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

type Value = number | bigint | undefined;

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
  const read = (item: T, index: number): Value =>
    numeric("mean", select(item, index), index);
  return define<T, number | undefined, Total, Value>({
    signature: "mean",
    create: emptyTotal,
    read: (_, item, index) => read(item, index),
    write,
    merge: mergeTotals,
    result: (state) => state.count ? quotient(state, state.count) : undefined,
    addBlock(states, ids, count, items, from, index): void {
      for (let i = 0; i < count; i++) {
        write(states[ids[i]], read(items[from + i], index + i));
      }
    },
  });
}

function write(state: Total, value: Value): Total {
  if (value !== undefined) addToTotal(state, Number(value), 1);
  return state;
}
