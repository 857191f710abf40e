import type { Context, Fold } from "../../internal/fold/definition.ts";
import type {
  Accumulator,
  InferLast,
  Summable,
} from "../../internal/fold/types.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
  ValueAt,
} from "../../internal/names.ts";
import type { Block } from "../../internal/source/block.ts";
import type { Selector } from "../../internal/source/selector.ts";
import {
  BIGINT,
  BOOLEAN,
  MISSING,
  NUMBER,
  type Vector,
} from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import type { Deferred, Sum } from "../spec_result.ts";
import { checkNoSettings, define, selectorOf } from "./_define.ts";
import { ExactSums } from "./sums/exact_sums.ts";
import { checkNumbers, refuseKind, SUMMABLE } from "./_kinds.ts";
import {
  addToTotal,
  emptyTotal,
  mergeTotals,
  quotient,
  type Total,
} from "./sums/total.ts";
import { Totals } from "./sums/totals.ts";

interface State extends Total {
  /** The sum, if the values are bigints. */
  exact: bigint | undefined;
}

const FLOATING = NUMBER | BOOLEAN;

/**
 * Sums numbers with compensation for rounding, or bigints exactly. A mix of the
 * two is a `TypeError`, except for the number 0, which is the empty sum.
 * Booleans count as 0 and 1.
 *
 * @example
 * ```ts
 * import { sum, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([1e100, 1, -1e100], sum()), 1);
 * assertEquals(summarize([{ cents: 2n }], sum("cents")), 2n);
 * ```
 */
export function sum<T, N extends NameOf<T, Summable>>(
  name: N | Hint<T, N>,
):
  & Accumulator<Having<T, N, Summable>, Sum<ValueAt<T, N, Summable>>>
  & Deferred<T, ["sum", N]>;
/** Sums the items themselves. */
export function sum<T extends Summable = number>(): Accumulator<T, Sum<T>>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function sum<T>(...args: InferLast): () => T;
/** Sums the numbers, or else the bigints, that a callback gives. */
export function sum<T, V extends Summable>(
  value: CallbackOrName<Callback<T, V>, NameOf<T, Summable>>,
): Accumulator<T, Sum<V>>;
export function sum<T>(value?: unknown, extra?: unknown): unknown {
  checkNoSettings("sum", extra);
  const selector = selectorOf<T>("sum", value);
  return define<T, number | bigint, State>({
    name: "sum",
    signature: "sum",
    selectors: [selector],
    order: "free within a kind",
    isAdditive: true,
    create: () => ({ ...emptyTotal(), exact: undefined }),
    fold: (context) => sumFold(context, selector),
    merge,
    result: (state) => state.exact ?? quotient(state, 1),
  });
}

function merge(left: State, right: State): State {
  checkKind("sum", right.exact ?? quotient(right, 1), left);
  if (right.exact !== undefined) {
    left.exact = (left.exact ?? 0n) + right.exact;
  }
  return mergeTotals(left, right);
}

function sumFold<T>(
  { label, input, counter }: Context<T>,
  selector: Selector<T>,
): Fold<T, State> {
  const values = input(selector);
  const totals = new Totals(counter());
  const exact = new ExactSums();
  function get(id: number): State {
    const { count, total, error, overflow } = totals.get(id);
    return { count, total, error, overflow, exact: exact.get(id) };
  }
  /** A bit mask of every kind that any group may hold. */
  let kinds = 0;
  function set(id: number, state: State): void {
    if (state.count > 0) kinds |= NUMBER;
    if (state.exact !== undefined) kinds |= BIGINT;
    totals.set(id, state);
    exact.set(id, state.exact);
  }
  return {
    grow: (size, expected) => totals.grow(size, expected),
    read(block, ids): void {
      const vector = values.read(block);
      checkNumbers(label, block, vector, SUMMABLE);
      kinds |= vector.kinds;
      const mayMix = kinds & BIGINT && kinds & FLOATING;
      if (mayMix) checkMix(label, block, ids, vector, get);
    },
    write({ count }, ids): void {
      const { vector } = values;
      totals.add(ids, vector, count, FLOATING);
      if (vector.kinds & BIGINT) exact.add(ids, vector, count);
    },
    get,
    set,
    toColumns: (ids) => ({
      ...totals.toColumns(ids),
      exact: Array.from(ids, (id) => exact.get(id)),
    }),
    mergeColumns(ids, columns): void {
      for (let i = 0; i < ids.length; i++) {
        const right = {
          count: columns.count[i],
          total: columns.total[i],
          error: columns.error[i],
          overflow: columns.overflow[i],
          exact: columns.exact[i],
        };
        set(ids[i], merge(get(ids[i]), right));
      }
    },
    result: (id) => exact.get(id) ?? quotient(totals.get(id), 1),
  };
}

/** Cuts `block` short where a group would mix bigints with numbers. */
function checkMix<T>(
  label: string,
  block: Block<T>,
  ids: Int32Array,
  vector: Vector,
  stateOf: (id: number) => State,
): void {
  const states = new Map<number, State>();
  block.each((i) => {
    const tag = vector.tags[i];
    if (tag === MISSING) return;
    const state = states.get(ids[i]) ?? stateOf(ids[i]);
    states.set(ids[i], state);
    const value = vector.valueAt(i) as NonNullable<Summable>;
    checkKind(label, value, state, block.indexAt(i));
    if (tag === BIGINT) state.exact = 0n;
    else addToTotal(state, vector.numbers[i]);
  });
}

/**
 * Throws unless `value` can be added to `state`. The number 0 may mix with
 * bigints, since it is the empty sum.
 */
function checkKind(
  label: string,
  value: NonNullable<Summable>,
  state: State,
  index?: number,
): void {
  if (typeof value === "bigint") {
    if (quotient(state, 1) === 0) return;
    refuseKind(label, "a number like those before it", value, index);
  } else if (state.exact !== undefined && value !== 0) {
    refuseKind(label, "a bigint like those before it", value, index);
  }
}
