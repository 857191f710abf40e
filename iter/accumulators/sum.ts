import type { Callback } from "../types.ts";
import { define, numeric, refuseKind, selector } from "./_define.ts";
import { addToTotal, mergeTotals, quotient, type Total } from "./_total.ts";
import type { Accumulator, InferLast, Numeric } from "./types.ts";

/**
 * The sum of values `V`. With no values it is the number 0, even for bigints.
 * @internal
 */
export type Sum<V> = V extends bigint ? bigint | 0
  : V extends number ? number
  : 0;

interface State extends Total {
  /** The sum, if the values are bigints. */
  exact: bigint | undefined;
}

type Value = number | bigint | undefined;

/** @ignore */
export function sum<T>(...never: InferLast): () => T;
/** Sums the items themselves. */
export function sum<T extends Numeric = number>(): Accumulator<T, Sum<T>>;
/**
 * Sums numbers with compensation for rounding, or bigints exactly. A mix of the
 * two is a `TypeError`. The sum of nothing is 0.
 *
 * @example
 * ```ts
 * import { sum, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([1e100, 1, -1e100], sum()), 1);
 * assertEquals(summarize([{ cents: 2n }], sum((row) => row.cents)), 2n);
 * ```
 */
export function sum<T, V extends Numeric>(
  value: Callback<T, V>,
): Accumulator<T, Sum<V>>;
export function sum<T>(value?: Callback<T, unknown>): unknown {
  const select = selector("sum", value);
  const read = (state: State, item: T, index: number): Value =>
    sameKind(state, numeric("sum", select(item, index), index), index);
  return define<T, number | bigint, State, Value>({
    signature: "sum",
    create: () => ({
      count: 0,
      total: 0,
      error: 0,
      overflow: 0,
      exact: undefined,
    }),
    read,
    write,
    merge(left, right): State {
      sameKind(left, right.count > 0 ? right.total : right.exact);
      return write(mergeTotals(left, right), right.exact);
    },
    result: (state) => state.exact ?? quotient(state, 1),
    addBlock(states, ids, count, items, from, index): void {
      for (let i = 0; i < count; i++) {
        const state = states[ids[i]];
        write(state, read(state, items[from + i], index + i));
      }
    },
  });
}

function sameKind(state: State, value: Value, index?: number): Value {
  if (typeof value === "number" && state.exact !== undefined) {
    refuseKind("sum", "a bigint like those before it", value, index);
  }
  if (typeof value === "bigint" && state.count > 0) {
    refuseKind("sum", "a number like those before it", value, index);
  }
  return value;
}

function write(state: State, value: Value): State {
  if (typeof value === "number") addToTotal(state, value, 1);
  else if (value !== undefined) state.exact = (state.exact ?? 0n) + value;
  return state;
}
