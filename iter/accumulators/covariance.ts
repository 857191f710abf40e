import type {
  Accumulator,
  InferLast,
  Numeric,
} from "../../internal/fold/types.ts";
import type { Having, Named, NameOf } from "../../internal/names.ts";
import { valueSelector } from "../../internal/source/selector.ts";
import type { Callback } from "../../internal/types.ts";
import {
  combine,
  type Comoments,
  ComomentsFold,
  comomentsOf,
} from "./moments/comoments.ts";
import { checkNoSettings, define } from "./_define.ts";
import { degreesLost } from "./moments/moments.ts";
import type { VarianceOptions } from "./variance.ts";

/**
 * The sample covariance of two names or callbacks, over the items that have
 * both, or `undefined` for fewer than two. The population covariance needs only
 * one.
 *
 * @example
 * ```ts
 * import { covariance, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const points = [{ x: 1, y: 10 }, { x: 2, y: null }, { x: 3, y: 20 }];
 * assertEquals(summarize(points, covariance("x", "y")), 10);
 * ```
 */
export function covariance<T, N extends NameOf<T, Numeric>>(
  x: Named<T, N>,
  y: Named<T, N>,
  options?: VarianceOptions,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function covariance<T>(...args: InferLast): () => T;
/** The covariance of two values, of which either may come from a callback. */
export function covariance<
  T,
  X extends NameOf<T, Numeric> = never,
  Y extends NameOf<T, Numeric> = never,
>(
  x: X | Callback<T, Numeric>,
  y: Y | Callback<T, Numeric>,
  options?: VarianceOptions,
): Accumulator<Having<T, X | Y, Numeric>, number | undefined>;
export function covariance(
  x: unknown,
  y: unknown,
  options?: VarianceOptions,
): unknown {
  const lost = degreesLost("covariance", options);
  return paired(
    "covariance",
    `covariance(${lost ? "sample" : "population"})`,
    [x, y],
    ({ count, products }) =>
      count > lost ? products / (count - lost) : undefined,
  );
}

/**
 * Pearson's correlation of two names or callbacks, over the items that have
 * both. It is `undefined` unless both vary.
 *
 * @example
 * ```ts
 * import { correlation, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const points = [{ x: 1, y: 20 }, { x: 3, y: 10 }];
 * assertEquals(summarize(points, correlation("x", (point) => point.y)), -1);
 * ```
 */
export function correlation<T, N extends NameOf<T, Numeric>>(
  x: Named<T, N>,
  y: Named<T, N>,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function correlation<T>(...args: InferLast): () => T;
/** The correlation of two values, of which either may come from a callback. */
export function correlation<
  T,
  X extends NameOf<T, Numeric> = never,
  Y extends NameOf<T, Numeric> = never,
>(
  x: X | Callback<T, Numeric>,
  y: Y | Callback<T, Numeric>,
): Accumulator<Having<T, X | Y, Numeric>, number | undefined>;
export function correlation(x: unknown, y: unknown, extra?: unknown): unknown {
  checkNoSettings("correlation", extra);
  return paired("correlation", "correlation", [x, y], pearson);
}

/** The straight line `y = slope * x + intercept`. */
export interface Regression {
  /** How much `y` rises for each unit of `x`. */
  slope: number;
  /** The value of `y` where `x` is 0. */
  intercept: number;
}

/**
 * The least-squares line of `y` on `x`, over the items that have both. It is
 * `undefined` unless `x` varies.
 *
 * @example
 * ```ts
 * import { regression, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const points = [{ x: 1, y: 12 }, { x: 3, y: 16 }];
 * assertEquals(summarize(points, regression("x", "y")), { slope: 2, intercept: 10 });
 * ```
 */
export function regression<T, N extends NameOf<T, Numeric>>(
  x: Named<T, N>,
  y: Named<T, N>,
): Accumulator<Having<T, N, Numeric>, Regression | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function regression<T>(...args: InferLast): () => T;
/** The line through two values, of which either may come from a callback. */
export function regression<
  T,
  X extends NameOf<T, Numeric> = never,
  Y extends NameOf<T, Numeric> = never,
>(
  x: X | Callback<T, Numeric>,
  y: Y | Callback<T, Numeric>,
): Accumulator<Having<T, X | Y, Numeric>, Regression | undefined>;
export function regression(x: unknown, y: unknown, extra?: unknown): unknown {
  checkNoSettings("regression", extra);
  return paired("regression", "regression", [x, y], leastSquares);
}

function leastSquares(
  { originX, originY, meanX, meanY, squaresX, products }: Comoments,
): Regression | undefined {
  if (squaresX === 0) return undefined;
  const slope = squaresX < Infinity ? products / squaresX : NaN;
  const intercept = Number(originY) - slope * Number(originX) +
    (meanY - slope * meanX);
  return { slope, intercept };
}

function pearson(
  { squaresX, squaresY, products }: Comoments,
): number | undefined {
  if (Number.isNaN(products)) return NaN;
  if (squaresX === 0 || squaresY === 0) return undefined;
  if (squaresX === Infinity || squaresY === Infinity) return NaN;
  // One square root rounds best, but the product can overflow or underflow.
  const product = squaresX * squaresY;
  const scale = product > 1e-300 && product < Infinity
    ? Math.sqrt(product)
    : Math.sqrt(squaresX) * Math.sqrt(squaresY);
  return Math.min(Math.max(products / scale, -1), 1);
}

function paired<T>(
  name: string,
  signature: string,
  values: unknown[],
  result: (state: Comoments) => unknown,
): unknown {
  const selectors = values.map((value) =>
    valueSelector<T>(`make ${name}`, value)
  );
  return define<T, unknown, Comoments>({
    name,
    signature,
    selectors,
    order: "free",
    create: () => comomentsOf(),
    fold: (context) => new ComomentsFold(context, selectors),
    merge: combine,
    result,
  });
}
