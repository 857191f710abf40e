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
} from "../../internal/names.ts";
import type { Selector } from "../../internal/source/selector.ts";
import type { Callback } from "../../internal/types.ts";
import { checkNoSettings, define, selectorOf } from "./_define.ts";
import { checkNumbers, SUMMABLE } from "./_kinds.ts";
import { emptyTotal, mergeTotals, quotient, type Total } from "./sums/total.ts";
import { Totals } from "./sums/totals.ts";

/**
 * The arithmetic mean of numbers or bigints, or `undefined` if there are none.
 * The mean of booleans is the fraction that are true.
 *
 * @example
 * ```ts
 * import { mean, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const rows = [{ delay: 1n }, { delay: null }, { delay: 4n }];
 * assertEquals(summarize(rows, mean("delay")), 2.5);
 * ```
 */
export function mean<T, N extends NameOf<T, Summable>>(
  name: N | Hint<T, N>,
): Accumulator<Having<T, N, Summable>, number | undefined>;
/** The mean of the items themselves. */
export function mean(): Accumulator<Summable, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function mean<T>(...args: InferLast): () => T;
/** The mean of the numbers that a callback gives, or `undefined` if there are none. */
export function mean<T>(
  value: CallbackOrName<Callback<T, Summable>, NameOf<T, Summable>>,
): Accumulator<T, number | undefined>;
export function mean<T>(value?: unknown, extra?: unknown): unknown {
  checkNoSettings("mean", extra);
  const selector = selectorOf<T>("mean", value);
  return define<T, number | undefined, Total>({
    name: "mean",
    signature: "mean",
    selectors: [selector],
    order: "free",
    isAdditive: true,
    create: emptyTotal,
    fold: (context) => meanFold(context, selector),
    merge: mergeTotals,
    result: (state) => state.count ? quotient(state, state.count) : undefined,
  });
}

function meanFold<T>(
  { label, input, counter }: Context<T>,
  selector: Selector<T>,
): Fold<T, Total> {
  const values = input(selector);
  const totals = new Totals(counter());
  return {
    grow: (size, expected) => totals.grow(size, expected),
    read: (block) => checkNumbers(label, block, values.read(block), SUMMABLE),
    write: ({ count }, ids) => totals.add(ids, values.vector, count, SUMMABLE),
    get: (id) => totals.get(id),
    set: (id, state) => totals.set(id, state),
    toColumns: (ids) => totals.toColumns(ids),
    mergeColumns(ids, { count, total, error, overflow }): void {
      for (let i = 0; i < ids.length; i++) {
        const right = {
          count: count[i],
          total: total[i],
          error: error[i],
          overflow: overflow[i],
        };
        totals.set(ids[i], mergeTotals(totals.get(ids[i]), right));
      }
    },
  };
}
