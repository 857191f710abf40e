import { refuse } from "../../internal/checks.ts";
import type { Context, Fold } from "../../internal/fold/definition.ts";
import type {
  Accumulator,
  InferLast,
  Numeric,
} from "../../internal/fold/types.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
} from "../../internal/names.ts";
import type { Selector } from "../../internal/source/selector.ts";
import type { Callback } from "../../internal/types.ts";
import {
  checkNoSettings,
  checkSettings,
  define,
  selectorOf,
} from "./_define.ts";
import { checkNumbers } from "./_kinds.ts";
import {
  type Probabilities,
  probabilitiesOf,
  type Quantiles,
  ranksFor,
  valueBetween,
} from "./quantiles/ranks.ts";
import { selectRanks } from "./quantiles/select.ts";
import { ValueLists } from "./quantiles/value_lists.ts";
import { append } from "./collect.ts";

/** The options of {@linkcode quantile}. */
export interface QuantileOptions {
  /**
   * How to compute a quantile that lies between two values, as in NumPy. The
   * default is `"linear"`. Exactly halfway, `"nearest"` takes the value of even
   * rank.
   */
  method?: "linear" | "lower" | "higher" | "nearest" | "midpoint";
}

/**
 * Maps a fractional rank among the sorted values to the rank to interpolate at.
 */
type Method = (position: number) => number;

const METHODS: Record<string, Method> = {
  linear: (position) => position,
  lower: (position) => Math.floor(position),
  higher: (position) => Math.ceil(position),
  nearest: (position) =>
    position % 2 === 0.5 ? Math.floor(position) : Math.round(position),
  midpoint: (position) => (Math.floor(position) + Math.ceil(position)) / 2,
};

/**
 * The exact quantile `p`, in 0..1, by linear interpolation or another `method`.
 * It keeps every value; `approxQuantile` does not. A list of `p` gives a list of results.
 *
 * @example
 * ```ts
 * import { quantile, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([40, 10, 30, 20], quantile(0.25)), 17.5);
 * assertEquals(summarize([40, 10, 30, 20], quantile([0.5, 1])), [25, 40]);
 *
 * const lower = quantile(0.5, undefined, { method: "lower" });
 * assertEquals(summarize([40, 10, 30, 20], lower), 20);
 * ```
 */
export function quantile<T, N extends NameOf<T, Numeric>>(
  p: number,
  name: N | Hint<T, N>,
  options?: QuantileOptions,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** The quantile `p` of the items themselves. */
export function quantile(
  p: number,
  value?: undefined,
  options?: QuantileOptions,
): Accumulator<Numeric, number | undefined>;
/** Several quantiles of a property or a column, from one copy of it. */
export function quantile<
  T,
  N extends NameOf<T, Numeric>,
  const P extends readonly number[] = number[],
>(
  ps: P,
  name: N | Hint<T, N>,
  options?: QuantileOptions,
): Accumulator<Having<T, N, Numeric>, Quantiles<P>>;
/** Several quantiles of the items themselves, from one copy of them. */
export function quantile<const P extends readonly number[]>(
  ps: P,
  value?: undefined,
  options?: QuantileOptions,
): Accumulator<Numeric, Quantiles<P>>;
/** Several quantiles, from one copy of the values. */
export function quantile<T, const P extends readonly number[] = number[]>(
  ps: P,
  value: Callback<T, Numeric>,
  options?: QuantileOptions,
): Accumulator<T, Quantiles<P>>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function quantile<T>(...args: InferLast): () => T;
/** The exact quantile `p`, in 0..1, of the numbers that a callback gives. */
export function quantile<T>(
  p: number,
  value: CallbackOrName<Callback<T, Numeric>, NameOf<T, Numeric>>,
  options?: QuantileOptions,
): Accumulator<T, number | undefined>;
export function quantile(
  p: unknown,
  value?: unknown,
  options?: QuantileOptions,
): unknown {
  checkSettings("quantile", options, { method: true, interpolation: "method" });
  const { method = "linear" } = options ?? {};
  if (!Object.keys(METHODS).includes(method)) {
    const rule =
      'method must be "linear", "lower", "higher", "nearest" or "midpoint"';
    refuse("make quantile", rule, method);
  }
  return exactQuantile("quantile", p, value, method);
}

/**
 * The exact median, which is {@linkcode quantile} at 0.5.
 *
 * @example
 * ```ts
 * import { median, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([9, 1, 2, 3], median()), 2.5);
 * ```
 */
export function median<T, N extends NameOf<T, Numeric>>(
  name: N | Hint<T, N>,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** The median of the items themselves. */
export function median(): Accumulator<Numeric, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function median<T>(...args: InferLast): () => T;
/** The exact median of the numbers that a callback gives. */
export function median<T>(
  value: CallbackOrName<Callback<T, Numeric>, NameOf<T, Numeric>>,
): Accumulator<T, number | undefined>;
export function median(value?: unknown, extra?: unknown): unknown {
  checkNoSettings("median", extra, {
    method: "use quantile(0.5, value, { method })",
  });
  return exactQuantile("median", 0.5, value, "linear");
}

function exactQuantile<T>(
  name: string,
  p: unknown,
  value: unknown,
  method: string,
): unknown {
  const ps = probabilitiesOf(name, p);
  const selector = selectorOf<T>(name, value);
  const setting = method === "linear" ? "" : `, ${method}`;
  const resultOf = (parts: ArrayLike<number>[]): unknown =>
    quantilesOf(parts, ps, METHODS[method]);
  return define<T, unknown, number[]>({
    name,
    signature: `quantile(${ps.text}${setting})`,
    selectors: [selector],
    order: "free",
    create: () => [],
    fold: (context) => listFold(context, selector, resultOf),
    merge: append,
    isIntact: (values) => values.every((value) => typeof value === "number"),
    result: (values) => resultOf([values]),
  });
}

function listFold<T>(
  { label, input }: Context<T>,
  selector: Selector<T>,
  resultOf: (parts: ArrayLike<number>[]) => unknown,
): Fold<T, number[]> {
  const values = input(selector);
  const lists = new ValueLists();
  return {
    grow: (size) => lists.grow(size),
    read: (block) => checkNumbers(label, block, values.read(block)),
    write: ({ count }, ids) => lists.add(ids, values.vector, count),
    get: (id) => lists.get(id),
    set: (id, list) => lists.set(id, list),
    result: (id) => resultOf(lists.partsOf(id)),
  };
}

/**
 * A reusable buffer for short lists, since allocating a typed array is slow.
 */
let scratch: Float64Array | undefined;
const SCRATCH_LENGTH = 4096;

function quantilesOf(
  parts: ArrayLike<number>[],
  ps: Probabilities,
  method: Method,
): unknown {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  if (length === 0) return ps.map(() => undefined);
  scratch ??= new Float64Array(SCRATCH_LENGTH);
  const values = length > SCRATCH_LENGTH ? new Float64Array(length) : scratch;
  let end = 0;
  for (const part of parts) {
    values.set(part, end);
    end += part.length;
  }
  for (let i = 0; i < length; i++) {
    if (Number.isNaN(values[i])) return ps.map(() => NaN);
  }
  const positionOf = (p: number): number => method(p * (length - 1));
  selectRanks(values, length, ranksFor(ps.list.map(positionOf)));
  return ps.map((p) => valueBetween(positionOf(p), (rank) => values[rank]));
}
