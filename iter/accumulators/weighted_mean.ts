import { refuse } from "../../internal/checks.ts";
import type { Context, Fold } from "../../internal/fold/definition.ts";
import type {
  Accumulator,
  InferLast,
  Numeric,
} from "../../internal/fold/types.ts";
import type { Having, Named, NameOf } from "../../internal/names.ts";
import type { Block } from "../../internal/source/block.ts";
import {
  type Selector,
  valueSelector,
} from "../../internal/source/selector.ts";
import { MISSING, type Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { checkNoSettings, define } from "./_define.ts";
import { checkNumbers } from "./_kinds.ts";
import { heldIn } from "./folds/object_fold.ts";
import {
  addToTotal,
  emptyTotal,
  mergeTotals,
  quotient,
  type Total,
} from "./sums/total.ts";

/**
 * Weights are divided by twice the `unit`, which is exact and brings them below
 * 1. So neither huge nor tiny weights make a product overflow or underflow.
 */
interface Weighted {
  /** A power of two that is more than half of every finite weight. */
  unit: number;
  weights: Total;
  /** The sum of each value times its weight. */
  products: Total;
}

const NAME = "weightedMean";

/**
 * The mean of `value`, weighted by `weight`, over the items that have both. Each
 * is a name or a callback. It is `undefined` if the weights sum to 0, and a
 * negative weight is a `RangeError`.
 *
 * @example
 * ```ts
 * import { summarize, weightedMean } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const trades = [{ price: 10, shares: 3 }, { price: 20, shares: 1 }];
 * assertEquals(summarize(trades, weightedMean("price", "shares")), 12.5);
 * ```
 */
export function weightedMean<T, N extends NameOf<T, Numeric>>(
  value: Named<T, N>,
  weight: Named<T, N>,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function weightedMean<T>(...args: InferLast): () => T;
/** The weighted mean, where the value or the weight may come from a callback. */
export function weightedMean<
  T,
  V extends NameOf<T, Numeric> = never,
  W extends NameOf<T, Numeric> = never,
>(
  value: V | Callback<T, Numeric>,
  weight: W | Callback<T, Numeric>,
): Accumulator<Having<T, V | W, Numeric>, number | undefined>;
export function weightedMean<T>(
  value: unknown,
  weight: unknown,
  extra?: unknown,
): unknown {
  checkNoSettings("weightedMean", extra);
  const selectors = [value, weight].map((given) =>
    valueSelector<T>(`make ${NAME}`, given)
  );
  return define<T, number | undefined, Weighted>({
    name: NAME,
    signature: NAME,
    selectors,
    order: "free",
    create,
    fold: (context) => weightedFold(context, selectors),
    isIntact: ({ unit, weights, products }) =>
      unit > 0 && isTotal(weights) && isTotal(products),
    merge(left, right): Weighted {
      raiseUnit(left, right.unit);
      const factor = right.unit / left.unit;
      mergeTotals(left.weights, scaled(right.weights, factor));
      mergeTotals(left.products, scaled(right.products, factor));
      return left;
    },
    result({ weights, products }): number | undefined {
      const weight = quotient(weights, 1);
      return weight === 0 ? undefined : quotient(products, weight);
    },
  });
}

function create(): Weighted {
  const unit = Number.MIN_VALUE;
  return { unit, weights: emptyTotal(), products: emptyTotal() };
}

function isTotal({ count, total, error, overflow }: Total): boolean {
  return [count, total, error, overflow].every((n) => typeof n === "number");
}

function weightedFold<T>(
  { label, input }: Context<T>,
  selectors: Selector<T>[],
): Fold<T, Weighted> {
  const [values, weights] = selectors.map(input);
  const states: Weighted[] = [];
  return {
    ...heldIn(states, create),
    read(block): void {
      checkNumbers(label, block, values.read(block));
      checkNumbers(label, block, weights.read(block));
      checkWeights(label, block, weights.vector);
    },
    write({ count }, ids): void {
      const x = values.vector;
      const w = weights.vector;
      for (let i = 0; i < count; i++) {
        if ((x.tags[i] | w.tags[i]) & MISSING || w.numbers[i] === 0) continue;
        addPair(states[ids[i]], x.numbers[i], w.numbers[i]);
      }
    },
  };
}

/** Cuts `block` short at the first negative weight. */
function checkWeights<T>(label: string, block: Block<T>, vector: Vector): void {
  const { numbers } = vector;
  let first = 0;
  while (first < block.count && !(numbers[first] < 0)) first++;
  block.each((i) => {
    const action = `add item ${block.indexAt(i)} to ${label}`;
    const rule = "a weight must not be negative";
    refuse(action, rule, vector.valueAt(i), RangeError);
  }, first);
}

function addPair(state: Weighted, value: number, weight: number): void {
  if (weight >= 2 * state.unit) {
    raiseUnit(state, 2 ** Math.min(Math.floor(Math.log2(weight)), 1023));
  }
  const share = weight / state.unit / 2;
  addToTotal(state.weights, share);
  // A share may round to 0, which must not turn an infinity into NaN.
  addToTotal(state.products, Number.isFinite(value) ? value * share : value);
  state.weights.count++;
  state.products.count++;
}

function raiseUnit(state: Weighted, unit: number): void {
  if (unit <= state.unit) return;
  const factor = state.unit / unit;
  state.unit = unit;
  state.weights = scaled(state.weights, factor);
  state.products = scaled(state.products, factor);
}

function scaled(sum: Total, factor: number): Total {
  const { count, total, error, overflow } = sum;
  return {
    count,
    total: total * factor,
    error: error * factor,
    overflow: Number.isFinite(overflow) ? overflow * factor : overflow,
  };
}
