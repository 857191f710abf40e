import { castScalar } from "../array/store/scalar.ts";
import type { Scalar } from "../array/dtypes.ts";
import { cloneView } from "./loops/copy.ts";
import { diagonalTarget } from "./layout/diagonal.ts";
import { fillView } from "./loops/fill.ts";
import { targetOf, viewOf, wrap } from "./_ndarray.ts";
import { readRequest, sliceView } from "./selection/select.ts";
import type {
  BoundsOptions,
  DTypeOf,
  NDArray,
  NDArrayLike,
  Selection,
} from "./types.ts";

/**
 * Writes `value`, which must fit the dtype, to every element. Returns `x`.
 *
 * @example
 * ```ts
 * import { fill, ndarray2array, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(ndarray2array(fill(zeros([2, 2]), 7)), [[7, 7], [7, 7]]);
 * ```
 */
export function fill<X extends NDArrayLike>(
  x: X,
  value: Scalar<DTypeOf<X>>,
): X {
  const action = "fill an array";
  const view = targetOf(action, x);
  fillView(view, castScalar(action, value, view.dtype));
  return x;
}

/**
 * Writes `value` to a region, like NumPy's `x[...] = value`. Returns `x`.
 *
 * @example
 * ```ts
 * import { fillSlice, ndarray2array, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = fillSlice(zeros([2, 3]), 7, "1, ::2");
 * assertEquals(ndarray2array(x), [[0, 0, 0], [7, 0, 7]]);
 * ```
 */
export function fillSlice<X extends NDArrayLike>(
  x: X,
  value: Scalar<DTypeOf<X>>,
  ...args: Selection | [...Selection, options: BoundsOptions | undefined]
): X {
  const action = "fill a slice";
  const view = targetOf(action, x);
  const scalar = castScalar(action, value, view.dtype);
  const { parts, inside } = readRequest(action, view, args);
  if (inside) fillView(sliceView(view, parts), scalar);
  return x;
}

/**
 * A copy of `x`, with its dtype, shape and order, in which a region holds
 * `value`. `x` is left as it is, and may be read-only.
 *
 * @example
 * ```ts
 * import { array, ndarray2array, toFilledSlice } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([1, 2, 3]);
 * assertEquals(ndarray2array(toFilledSlice(x, 0, "::2")), [0, 2, 0]);
 * assertEquals(ndarray2array(x), [1, 2, 3]);
 * ```
 */
export function toFilledSlice<X extends NDArrayLike>(
  x: X,
  value: Scalar<DTypeOf<X>>,
  ...args: Selection | [...Selection, options: BoundsOptions | undefined]
): NDArray<DTypeOf<X>> {
  const action = "fill a slice of a copy";
  const view = viewOf(action, x);
  const scalar = castScalar(action, value, view.dtype);
  const { parts, inside } = readRequest(action, view, args);
  const clone = cloneView(action, view);
  if (inside) fillView(sliceView(clone, parts), scalar);
  return wrap(clone);
}

/**
 * Writes `value` to diagonal `k` of each matrix in `x`, and returns `x`. `dims`
 * are the row axis and the column axis, by default the last two. `k` is column
 * minus row, by default 0. The diagonal never wraps.
 *
 * @example
 * ```ts
 * import { fillDiagonal, ndarray2array, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = fillDiagonal(zeros([2, 3]), 1);
 * fillDiagonal(x, 2, [0, 1], 1);
 * assertEquals(ndarray2array(x), [[1, 2, 0], [0, 1, 2]]);
 * ```
 */
export function fillDiagonal<X extends NDArrayLike>(
  x: X,
  value: Scalar<DTypeOf<X>>,
  dims?: readonly number[],
  k?: number,
): X {
  const action = "fill a diagonal";
  const region = diagonalTarget(action, targetOf(action, x), dims, k);
  fillView(region, castScalar(action, value, region.dtype));
  return x;
}
