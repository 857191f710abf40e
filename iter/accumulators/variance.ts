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
import type { Callback } from "../../internal/types.ts";
import { define, selectorOf } from "./_define.ts";
import { degreesLost } from "./moments/moments.ts";
import {
  combine,
  emptySpread,
  type Spread,
  SpreadFold,
} from "./moments/spread.ts";

/** The options of {@linkcode variance}, {@linkcode stdev} and `covariance`. */
export interface VarianceOptions {
  /** Divides by `n`, not by `n - 1` as for a sample. */
  population?: boolean;
}

/**
 * The sample variance, or `undefined` for fewer than two values. A population's
 * variance needs only one.
 *
 * @example
 * ```ts
 * import { summarize, variance } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([1e15 + 1, 1e15 + 3], variance()), 2);
 * assertEquals(summarize([1, 3], variance((n) => n, { population: true })), 1);
 * ```
 */
export function variance<T, N extends NameOf<T, Numeric>>(
  name: N | Hint<T, N>,
  options?: VarianceOptions,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** The variance of the items themselves. */
export function variance(
  value?: undefined,
  options?: VarianceOptions,
): Accumulator<Numeric, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function variance<T>(...args: InferLast): () => T;
/** The variance of the numbers that a callback gives, as of a sample by default. */
export function variance<T>(
  value: CallbackOrName<Callback<T, Numeric>, NameOf<T, Numeric>>,
  options?: VarianceOptions,
): Accumulator<T, number | undefined>;
export function variance(
  value?: unknown,
  options?: VarianceOptions,
): unknown {
  return spread("variance", value, options, (variance) => variance);
}

/**
 * The standard deviation: the square root of {@linkcode variance}.
 *
 * @example
 * ```ts
 * import { stdev, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([2, 4, 6], stdev()), 2);
 * ```
 */
export function stdev<T, N extends NameOf<T, Numeric>>(
  name: N | Hint<T, N>,
  options?: VarianceOptions,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** The standard deviation of the items themselves. */
export function stdev(
  value?: undefined,
  options?: VarianceOptions,
): Accumulator<Numeric, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function stdev<T>(...args: InferLast): () => T;
/** The standard deviation of the numbers that a callback gives. */
export function stdev<T>(
  value: CallbackOrName<Callback<T, Numeric>, NameOf<T, Numeric>>,
  options?: VarianceOptions,
): Accumulator<T, number | undefined>;
export function stdev(
  value?: unknown,
  options?: VarianceOptions,
): unknown {
  return spread("stdev", value, options, Math.sqrt);
}

function spread<T>(
  name: string,
  value: unknown,
  options: VarianceOptions | undefined,
  finish: (variance: number) => number,
): unknown {
  const selector = selectorOf<T>(name, value);
  const lost = degreesLost(name, options);
  return define<T, number | undefined, Spread>({
    name,
    signature: `${name}(${lost ? "sample" : "population"})`,
    selectors: [selector],
    order: "free",
    create: emptySpread,
    fold: (context) => new SpreadFold(context, selector),
    merge: combine,
    result: ({ count, squares }) =>
      count > lost ? finish(squares / (count - lost)) : undefined,
  });
}
