// DDSketch (Masson, Rim and Lee, 2019): values are counted in buckets whose
// bounds grow geometrically, so any value is close to its bucket's middle.
import { checkNumber } from "../../internal/checks.ts";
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
import { firstAfter } from "../../internal/search.ts";
import { MISSING, type Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { checkSettings, define, selectorOf } from "./_define.ts";
import { objectFold } from "./folds/object_fold.ts";
import {
  interpolate,
  probabilitiesOf,
  type Quantiles,
} from "./quantiles/ranks.ts";

/** The options of {@linkcode approxQuantile}. */
export interface ApproxQuantileOptions {
  /** The largest error, as a fraction: at least 0.000001, and less than 1. */
  relativeError?: number;
}

/** How many magnitudes lie in each bucket that has any. */
type Buckets = Map<number, number>;

interface Sketch {
  /** All the values. Those in no bucket are zeros. */
  count: number;
  min: number;
  max: number;
  negative: Buckets;
  positive: Buckets;
}

const NAME = "approxQuantile";

/**
 * Estimates the quantile `p`, in 0..1, in bounded memory. Each value that
 * `quantile` interpolates between is within `relativeError`, 1% by default. A
 * list of `p` gives a list of results.
 *
 * @example
 * ```ts
 * import { approxQuantile, summarize } from "@sheaf/sheaf/iter";
 * import { assertAlmostEquals } from "@std/assert";
 *
 * const latencies = Array.from({ length: 1001 }, (_, ms) => ms);
 * assertAlmostEquals(summarize(latencies, approxQuantile(0.9))!, 900, 9);
 * ```
 */
export function approxQuantile<T, N extends NameOf<T, Numeric>>(
  p: number,
  name: N | Hint<T, N>,
  options?: ApproxQuantileOptions,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** Estimates the quantile `p` of the items themselves. */
export function approxQuantile(
  p: number,
  value?: undefined,
  options?: ApproxQuantileOptions,
): Accumulator<Numeric, number | undefined>;
/** Estimates several quantiles of a property or a column, from one sketch. */
export function approxQuantile<
  T,
  N extends NameOf<T, Numeric>,
  const P extends readonly number[] = number[],
>(
  ps: P,
  name: N | Hint<T, N>,
  options?: ApproxQuantileOptions,
): Accumulator<Having<T, N, Numeric>, Quantiles<P>>;
/** Estimates several quantiles of the items themselves, from one sketch. */
export function approxQuantile<const P extends readonly number[]>(
  ps: P,
  value?: undefined,
  options?: ApproxQuantileOptions,
): Accumulator<Numeric, Quantiles<P>>;
/** Estimates several quantiles, from one sketch. */
export function approxQuantile<T, const P extends readonly number[] = number[]>(
  ps: P,
  value: Callback<T, Numeric>,
  options?: ApproxQuantileOptions,
): Accumulator<T, Quantiles<P>>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function approxQuantile<T>(...args: InferLast): () => T;
/** Estimates the quantile `p`, in 0..1, of the numbers that a callback gives. */
export function approxQuantile<T>(
  p: number,
  value: CallbackOrName<Callback<T, Numeric>, NameOf<T, Numeric>>,
  options?: ApproxQuantileOptions,
): Accumulator<T, number | undefined>;
export function approxQuantile<T>(
  p: unknown,
  value?: unknown,
  options: ApproxQuantileOptions = {},
): unknown {
  const ps = probabilitiesOf(NAME, p);
  const selector = selectorOf<T>(NAME, value);
  checkSettings(NAME, options, { relativeError: true, method: "use quantile" });
  const { relativeError = 0.01 } = options;
  const rule = "relativeError must be at least 0.000001 and less than 1";
  checkNumber(`make ${NAME}`, rule, relativeError, (e) => e >= 1e-6 && e < 1);

  // Slightly under `relativeError`, to leave room for rounding at bucket
  // bounds.
  const error = relativeError * 0.999;
  const width = Math.log((1 + error) / (1 - error));
  const bucketOf = (size: number): number => Math.ceil(Math.log(size) / width);
  const middleOf = (bucket: number): number =>
    Math.exp(bucket * width + Math.log(1 - error));

  /** A function from a rank to the estimate of the value there. */
  function estimator(sketch: Sketch): (rank: number) => number {
    const { count, min, max } = sketch;
    const negativeAt = bucketFinder(sketch.negative);
    const positiveAt = bucketFinder(sketch.positive);
    const clamp = (x: number): number => Math.min(Math.max(x, min), max);
    return (rank) => {
      if (rank === 0) return min;
      if (rank === count - 1) return max;
      const below = negativeAt(rank);
      if (below !== undefined) return clamp(-middleOf(below));
      const above = positiveAt(count - 1 - rank);
      return clamp(above === undefined ? 0 : middleOf(above));
    };
  }

  function write(
    sketches: Sketch[],
    ids: Int32Array,
    { numbers, tags }: Vector,
    count: number,
  ): void {
    for (let i = 0; i < count; i++) {
      if (tags[i] === MISSING) continue;
      const sketch = sketches[ids[i]];
      const x = numbers[i];
      if (x > 0) increase(sketch.positive, bucketOf(x), 1);
      if (x < 0) increase(sketch.negative, bucketOf(-x), 1);
      widen(sketch, 1, x, x);
    }
  }

  return define<T, unknown, Sketch>({
    name: NAME,
    signature: `${NAME}(${ps.text}, ${relativeError})`,
    selectors: [selector],
    order: "free",
    create,
    fold: (context) =>
      objectFold(context, { selector, isNumeric: true, create, write }),
    merge(left, right): Sketch {
      right.negative.forEach((n, bucket) => increase(left.negative, bucket, n));
      right.positive.forEach((n, bucket) => increase(left.positive, bucket, n));
      return widen(left, right.count, right.min, right.max);
    },
    result(sketch): unknown {
      const { count } = sketch;
      const valueAt = estimator(sketch);
      return ps.map((p) =>
        count > 0 ? interpolate(p, count, valueAt) : undefined
      );
    },
  });
}

function create(): Sketch {
  return {
    count: 0,
    min: Infinity,
    max: -Infinity,
    negative: new Map(),
    positive: new Map(),
  };
}

function increase(buckets: Buckets, bucket: number, count: number): void {
  buckets.set(bucket, (buckets.get(bucket) ?? 0) + count);
}

/**
 * Updates `count`, `min` and `max`. A NaN spreads through them to every
 * estimate.
 */
function widen(
  sketch: Sketch,
  count: number,
  min: number,
  max: number,
): Sketch {
  sketch.count += count;
  sketch.min = Math.min(sketch.min, min);
  sketch.max = Math.max(sketch.max, max);
  return sketch;
}

/** Maps a rank, counted from the largest magnitude, to its bucket. */
function bucketFinder(buckets: Buckets): (rank: number) => number | undefined {
  const descending = Float64Array.from(buckets.keys()).sort().reverse();
  const ends: number[] = [];
  let seen = 0;
  for (const bucket of descending) {
    seen += buckets.get(bucket)!;
    ends.push(seen);
  }
  return (rank) => descending[firstAfter(ends, rank)];
}
