import { checkFlag, checkOptions } from "../../internal/checks.ts";
import type { Callback } from "../types.ts";
import { define, numeric, selector } from "./_define.ts";
import type { Accumulator, InferLast, Numeric } from "./types.ts";

/** The options of {@linkcode variance} and {@linkcode stdev}. */
export interface VarianceOptions {
  /** Divide by `n`, where a sample's variance divides by `n - 1`. */
  population?: boolean;
}

/** Moments about the first value, so that a large offset costs no precision. */
interface Moments {
  count: number;
  origin: number | bigint | undefined;
  /** The mean, less the origin. */
  mean: number;
  /** The sum of the squared deviations from the mean. */
  squares: number;
}

/** @ignore */
export function variance<T>(...never: InferLast): () => T;
/** The variance of the items themselves. */
export function variance(
  value?: undefined,
  options?: VarianceOptions,
): Accumulator<Numeric, number | undefined>;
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
export function variance<T>(
  value: Callback<T, Numeric>,
  options?: VarianceOptions,
): Accumulator<T, number | undefined>;
export function variance<T>(
  value?: Callback<T, unknown>,
  options?: VarianceOptions,
): unknown {
  return spread("variance", value, options, (variance) => variance);
}

/** @ignore */
export function stdev<T>(...never: InferLast): () => T;
/** The standard deviation of the items themselves. */
export function stdev(
  value?: undefined,
  options?: VarianceOptions,
): Accumulator<Numeric, number | undefined>;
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
export function stdev<T>(
  value: Callback<T, Numeric>,
  options?: VarianceOptions,
): Accumulator<T, number | undefined>;
export function stdev<T>(
  value?: Callback<T, unknown>,
  options?: VarianceOptions,
): unknown {
  return spread("stdev", value, options, Math.sqrt);
}

function spread<T>(
  name: string,
  value: Callback<T, unknown> | undefined,
  options: VarianceOptions | undefined,
  finish: (variance: number) => number,
): unknown {
  const select = selector(name, value);
  checkOptions(`make ${name}`, options);
  checkFlag(`make ${name}`, "population", options?.population);
  const lost = options?.population ? 0 : 1;
  return define<T, number | undefined, Moments, Moments["origin"]>({
    signature: `${name}(${lost ? "sample" : "population"})`,
    create: () => ({ count: 0, origin: undefined, mean: 0, squares: 0 }),
    read: (_, item, index) => numeric(name, select(item, index), index),
    write: (state, origin) =>
      combine(state, { count: 1, origin, mean: 0, squares: 0 }),
    merge: combine,
    result: ({ count, squares }) =>
      count > lost ? finish(squares / (count - lost)) : undefined,
  });
}

/** The pairwise update of Chan, Golub and LeVeque; Welford's, for one value. */
function combine(left: Moments, right: Moments): Moments {
  if (right.origin === undefined) return left;
  const from = left.origin ??= right.origin, to = right.origin;
  const shift = typeof from === "bigint" && typeof to === "bigint"
    ? Number(to - from)
    : Number(to) - Number(from);
  if (Math.abs(Number(to)) === Infinity) left.squares = NaN;
  const delta = shift + right.mean - left.mean;
  const share = right.count / (left.count + right.count);
  left.squares += right.squares + delta * left.count * share * delta;
  left.mean += delta * share;
  left.count += right.count;
  return left;
}
