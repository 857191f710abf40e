import type { Context, Fold } from "../../internal/fold/definition.ts";
import type {
  Accumulator,
  InferLast,
  Numeric,
} from "../../internal/fold/types.ts";
import type {
  CallbackOrName,
  Having,
  NameOf,
  ValueAt,
} from "../../internal/names.ts";
import type { Selector } from "../../internal/source/selector.ts";
import { BIGINT, NUMBER } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { define, selectorOf } from "./_define.ts";
import { ExactSums } from "./_exact_sums.ts";
import {
  checkNumbers,
  KindGuard,
  type KindRule,
  refuseKind,
} from "./_kinds.ts";
import { emptyTotal, mergeTotals, quotient, type Total } from "./_total.ts";
import { Totals } from "./_totals.ts";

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

const SAME_KIND: KindRule = { families: [NUMBER, BIGINT], check: checkKind };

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
 * assertEquals(summarize([{ cents: 2n }], sum("cents")), 2n);
 * ```
 */
export function sum<T, N extends NameOf<T, Numeric>>(
  name: N,
): Accumulator<Having<T, N, Numeric>, Sum<ValueAt<T, N, Numeric>>>;
/** Sums the items themselves. */
export function sum<T extends Numeric = number>(): Accumulator<T, Sum<T>>;
/** @ignore Not to be called. It spares callbacks their annotations. */
export function sum<T>(...args: InferLast): () => T;
/** Sums the numbers, or else the bigints, that a callback gives. */
export function sum<T, V extends Numeric>(
  value: CallbackOrName<Callback<T, V>, NameOf<T, Numeric>>,
): Accumulator<T, Sum<V>>;
export function sum<T>(value?: unknown): unknown {
  const selector = selectorOf<T>("sum", value);
  return define<T, number | bigint, State>({
    name: "sum",
    signature: "sum",
    selectors: [selector],
    create: () => ({ ...emptyTotal(), exact: undefined }),
    fold: (context) => sumFold(context, selector),
    merge(left, right): State {
      checkKind("sum", sampleOf(right), sampleOf(left));
      if (right.exact !== undefined) {
        left.exact = (left.exact ?? 0n) + right.exact;
      }
      return mergeTotals(left, right);
    },
    result: (state) => state.exact ?? quotient(state, 1),
  });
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
  const guard = new KindGuard(label, SAME_KIND, (id) => sampleOf(get(id)));
  return {
    grow: (size, expected) => totals.grow(size, expected),
    read(block, ids): void {
      const vector = values.read(block);
      checkNumbers(label, block, vector);
      guard.check(block, ids, vector);
    },
    write({ count, period }, ids): void {
      const { vector } = values;
      totals.add(ids, vector, count, NUMBER, period);
      if (vector.kinds & BIGINT) exact.add(ids, vector, count);
    },
    get,
    set(id, state): void {
      guard.note(sampleOf(state));
      totals.set(id, state);
      exact.set(id, state.exact);
    },
    result: (id) => exact.get(id) ?? quotient(totals.get(id), 1),
  };
}

/** A value of the kind that `state` sums, if it has summed any. */
function sampleOf({ count, total, exact }: State): number | bigint | undefined {
  return count > 0 ? total : exact;
}

function checkKind(
  label: string,
  value: unknown,
  earlier: unknown,
  index?: number,
): void {
  if (value === undefined || earlier === undefined) return;
  if (typeof value === typeof earlier) return;
  refuseKind(label, `a ${typeof earlier} like those before it`, value, index);
}
