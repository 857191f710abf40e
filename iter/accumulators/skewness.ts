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
import { MISSING, type Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { checkNoSettings, define, selectorOf } from "./_define.ts";
import { type Origin, shift } from "./moments/moments.ts";
import { objectFold } from "./folds/object_fold.ts";

/** The central moments of one variable, up to the fourth. */
interface Moments {
  count: number;
  origin: Origin | undefined;
  /** The mean, relative to the origin. */
  mean: number;
  /** The sums of the powers of the deviations from the mean. */
  squares: number;
  cubes: number;
  fourths: number;
}

/**
 * The skewness of a sample, corrected for bias as in DuckDB and spreadsheets.
 * It is `undefined` for fewer than three values, or if they do not vary.
 *
 * @example
 * ```ts
 * import { skewness, summarize } from "@sheaf/sheaf/iter";
 * import { assertAlmostEquals } from "@std/assert";
 *
 * assertAlmostEquals(summarize([1, 1, 1, 5], skewness())!, 2, 1e-12);
 * ```
 */
export function skewness<T, N extends NameOf<T, Numeric>>(
  name: N | Hint<T, N>,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** The skewness of the items themselves. */
export function skewness(): Accumulator<Numeric, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function skewness<T>(...args: InferLast): () => T;
/** The sample skewness of the numbers that a callback gives. */
export function skewness<T>(
  value: CallbackOrName<Callback<T, Numeric>, NameOf<T, Numeric>>,
): Accumulator<T, number | undefined>;
export function skewness(value?: unknown, extra?: unknown): unknown {
  checkNoSettings("skewness", extra, { population: "it is that of a sample" });
  return fromMoments("skewness", value, ({ count: n, squares, cubes }) => {
    if (n < 3 || squares === 0) return undefined;
    return standardize(cubes, squares, 3) * n * Math.sqrt(n - 1) / (n - 2);
  });
}

/**
 * The excess kurtosis of a sample, corrected for bias as in DuckDB and
 * spreadsheets, which is 0 for a normal distribution. It is `undefined` for
 * fewer than four values, or if they do not vary.
 *
 * @example
 * ```ts
 * import { kurtosis, summarize } from "@sheaf/sheaf/iter";
 * import { assertAlmostEquals } from "@std/assert";
 *
 * assertAlmostEquals(summarize([1, 1, 1, 5], kurtosis())!, 4, 1e-12);
 * ```
 */
export function kurtosis<T, N extends NameOf<T, Numeric>>(
  name: N | Hint<T, N>,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** The kurtosis of the items themselves. */
export function kurtosis(): Accumulator<Numeric, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function kurtosis<T>(...args: InferLast): () => T;
/** The sample excess kurtosis of the numbers that a callback gives. */
export function kurtosis<T>(
  value: CallbackOrName<Callback<T, Numeric>, NameOf<T, Numeric>>,
): Accumulator<T, number | undefined>;
export function kurtosis(value?: unknown, extra?: unknown): unknown {
  checkNoSettings("kurtosis", extra, { population: "it is that of a sample" });
  return fromMoments("kurtosis", value, ({ count: n, squares, fourths }) => {
    if (n < 4 || squares === 0) return undefined;
    const biased = n * standardize(fourths, squares, 4);
    return ((n + 1) * biased - 3 * (n - 1)) * (n - 1) / ((n - 2) * (n - 3));
  });
}

/**
 * `sum` divided by `sqrt(squares) ** power`, or NaN on overflow or underflow.
 */
function standardize(sum: number, squares: number, power: number): number {
  const unit = Math.sqrt(squares) ** power;
  const isInRange = unit > 1e-280 && unit < Infinity && Number.isFinite(sum);
  return isInRange ? sum / unit : NaN;
}

function fromMoments<T>(
  name: string,
  value: unknown,
  result: (moments: Moments) => number | undefined,
): unknown {
  const selector = selectorOf<T>(name, value);
  return define<T, number | undefined, Moments>({
    name,
    signature: name,
    selectors: [selector],
    order: "free",
    create,
    fold: (context) =>
      objectFold(context, { selector, isNumeric: true, create, write }),
    merge: combine,
    result,
  });
}

function create(): Moments {
  return {
    count: 0,
    origin: undefined,
    mean: 0,
    squares: 0,
    cubes: 0,
    fourths: 0,
  };
}

function write(
  states: Moments[],
  ids: Int32Array,
  vector: Vector,
  count: number,
): void {
  const one = { ...create(), count: 1 };
  for (let i = 0; i < count; i++) {
    if (vector.tags[i] === MISSING) continue;
    one.origin = vector.valueAt(i) as Origin;
    combine(states[ids[i]], one);
  }
}

/** Adds `right` to `left`, by moving the moments of each to the mean of both. */
function combine(left: Moments, right: Moments): Moments {
  if (right.origin === undefined) return left;
  left.origin ??= right.origin;
  const delta = shift(left.origin, right.origin) + right.mean - left.mean;
  const count = left.count + right.count;
  // How far the mean of each side lies from the mean of both.
  const leftOffset = -delta * right.count / count;
  const rightOffset = delta * left.count / count;
  left.fourths = fourthsAbout(left, leftOffset) +
    fourthsAbout(right, rightOffset);
  left.cubes = cubesAbout(left, leftOffset) + cubesAbout(right, rightOffset);
  left.squares = squaresAbout(left, leftOffset) +
    squaresAbout(right, rightOffset);
  left.mean -= leftOffset;
  left.count = count;
  return left;
}

// The sums of the powers of `deviation + d`, by the binomial theorem. The
// deviations themselves sum to 0.

function squaresAbout({ count, squares }: Moments, d: number): number {
  return squares + d * d * count;
}

function cubesAbout({ count, squares, cubes }: Moments, d: number): number {
  return cubes + d * (3 * squares + d * d * count);
}

function fourthsAbout(moments: Moments, d: number): number {
  const { count, squares, cubes, fourths } = moments;
  return fourths + d * (4 * cubes + d * (6 * squares + d * d * count));
}
