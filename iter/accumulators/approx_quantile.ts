// DDSketch (Masson, Rim and Lee, 2019): values are counted in buckets whose
// bounds grow geometrically, so any value is close to its bucket's middle.
import { checkNumber, checkOptions } from "../../internal/checks.ts";
import type { Callback } from "../types.ts";
import { define, numeric, selector } from "./_define.ts";
import { checkProbability, interpolate } from "./_ranks.ts";
import type { Accumulator, InferLast, Numeric } from "./types.ts";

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

/** @ignore */
export function approxQuantile<T>(...never: InferLast): () => T;
/** Estimates the quantile `p` of the items themselves. */
export function approxQuantile(
  p: number,
  value?: undefined,
  options?: ApproxQuantileOptions,
): Accumulator<Numeric, number | undefined>;
/**
 * Estimates the quantile `p`, in 0..1, in bounded memory. Each value that
 * `quantile` interpolates between is within `relativeError`, 1% by default.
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
export function approxQuantile<T>(
  p: number,
  value: Callback<T, Numeric>,
  options?: ApproxQuantileOptions,
): Accumulator<T, number | undefined>;
export function approxQuantile<T>(
  p: number,
  value?: Callback<T, unknown>,
  options: ApproxQuantileOptions = {},
): unknown {
  checkProbability(NAME, p);
  const select = selector(NAME, value);
  checkOptions(`make ${NAME}`, options);
  const { relativeError = 0.01 } = options;
  const rule = "relativeError must be at least 0.000001 and less than 1";
  checkNumber(`make ${NAME}`, rule, relativeError, (e) => e >= 1e-6 && e < 1);

  // A little under the promise, which leaves room for rounding at the bounds.
  const error = relativeError * 0.999;
  const width = Math.log((1 + error) / (1 - error));
  const bucketOf = (size: number): number => Math.ceil(Math.log(size) / width);
  const middleOf = (bucket: number): number =>
    Math.exp(bucket * width + Math.log(1 - error));

  function valueAt(sketch: Sketch, rank: number): number {
    const { count, min, max, negative, positive } = sketch;
    if (rank === 0) return min;
    if (rank === count - 1) return max;
    const below = bucketAt(negative, rank);
    const above = bucketAt(positive, count - 1 - rank);
    const estimate = below !== undefined
      ? -middleOf(below)
      : above !== undefined
      ? middleOf(above)
      : 0;
    return Math.min(Math.max(estimate, min), max);
  }

  return define<T, number | undefined, Sketch, number | bigint | undefined>({
    signature: `${NAME}(${p}, ${relativeError})`,
    create: () => ({
      count: 0,
      min: Infinity,
      max: -Infinity,
      negative: new Map(),
      positive: new Map(),
    }),
    read: (_, item, index) => numeric(NAME, select(item, index), index),
    write(sketch, value): Sketch {
      if (value === undefined) return sketch;
      const x = Number(value);
      if (x > 0) increase(sketch.positive, bucketOf(x), 1);
      if (x < 0) increase(sketch.negative, bucketOf(-x), 1);
      return widen(sketch, 1, x, x);
    },
    merge(left, right): Sketch {
      right.negative.forEach((n, bucket) => increase(left.negative, bucket, n));
      right.positive.forEach((n, bucket) => increase(left.positive, bucket, n));
      return widen(left, right.count, right.min, right.max);
    },
    result: (sketch) =>
      sketch.count > 0
        ? interpolate(p, sketch.count, (rank) => valueAt(sketch, rank))
        : undefined,
  });
}

function increase(buckets: Buckets, bucket: number, count: number): void {
  buckets.set(bucket, (buckets.get(bucket) ?? 0) + count);
}

/** A NaN gets into `min` and `max` here, and from them into every estimate. */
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

/** The bucket of the magnitude that has `rank` larger ones before it. */
function bucketAt(buckets: Buckets, rank: number): number | undefined {
  const descending = Float64Array.from(buckets.keys()).sort().reverse();
  return descending.find((bucket) => (rank -= buckets.get(bucket)!) < 0);
}
