import type { OptionRules } from "../internal/options.ts";
import { toAxes } from "./layout/axes.ts";
import { broadcastView, refuseBroadcast } from "./layout/broadcast.ts";
import { diagonalView } from "./layout/diagonal.ts";
import { viewOf, wrapView } from "./_ndarray.ts";
import { checkArrayOptions } from "./_options.ts";
import { relaid, toShape } from "./layout/view.ts";
import type { DTypeOf, NDArray, NDArrayLike, ViewOptions } from "./types.ts";

const DIAGONAL: OptionRules = {
  dims: true,
  axes: "dims",
  k: true,
  offset: "k",
};

const TRANSPOSE: OptionRules = { axes: true, dims: "axes", perm: "axes" };

/** The options of {@linkcode diagonal}. */
export interface DiagonalOptions extends ViewOptions {
  /** The row axis and the column axis. Default: the last two. */
  dims?: readonly number[];
  /** Column minus row: above the main diagonal if positive. Default: 0. */
  k?: number;
}

/** The options of {@linkcode transpose}. */
export interface TransposeOptions extends ViewOptions {
  /** Every axis of the array once, in the order that the view has them. */
  axes?: readonly number[];
}

/**
 * A view of a diagonal of each matrix in `x`, like `numpy.diagonal`. The two
 * axes are removed, and the diagonal becomes the last axis. A `k` beyond the
 * matrix gives an empty diagonal.
 *
 * @example
 * ```ts
 * import { array, diagonal, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([[1, 2, 3], [4, 5, 6]]);
 * assertEquals(ndarray2array(diagonal(x)), [1, 5]);
 * assertEquals(ndarray2array(diagonal(x, { k: 1 })), [2, 6]);
 * ```
 */
export function diagonal<X extends NDArrayLike>(
  x: X,
  options?: DiagonalOptions,
): NDArray<DTypeOf<X>> {
  const action = "take a diagonal";
  const view = viewOf(action, x);
  checkArrayOptions(action, options, DIAGONAL);
  const region = diagonalView(action, view, options?.dims, options?.k);
  return wrapView(action, region, options);
}

function lastTwoSwapped(rank: number): number[] {
  const axes = Array.from({ length: rank }, (_, axis) => axis);
  return rank < 2 ? axes : [...axes.slice(0, -2), rank - 1, rank - 2];
}

/**
 * A view of `x` with its last two axes swapped, or with its axes in the order
 * `axes`. An array with fewer than two axes is its own transpose.
 *
 * @example
 * ```ts
 * import { transpose, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = zeros([2, 3, 4]);
 * assertEquals(transpose(x).shape, [2, 4, 3]);
 * assertEquals(transpose(x, { axes: [2, 0, 1] }).shape, [4, 2, 3]);
 * ```
 */
export function transpose<X extends NDArrayLike>(
  x: X,
  options?: TransposeOptions,
): NDArray<DTypeOf<X>> {
  const action = "transpose an array";
  const view = viewOf(action, x);
  const { shape, strides } = view;
  checkArrayOptions(action, options, TRANSPOSE);
  const axes = options?.axes === undefined
    ? lastTwoSwapped(shape.length)
    : toAxes(action, view, "axes", options.axes, shape.length);
  const pick = (list: readonly number[]) => axes.map((axis) => list[axis]);
  return wrapView(action, relaid(view, pick(shape), pick(strides)), options);
}

/**
 * A read-only view that repeats `x` to fill `shape`, like `numpy.broadcast_to`.
 * Axes pair up from the last. Each must match or have length 1, or it is a
 * `RangeError`.
 *
 * @example
 * ```ts
 * import { array, broadcastTo, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const rows = broadcastTo(array([1, 2]), [2, 2]);
 * assertEquals(ndarray2array(rows), [[1, 2], [1, 2]]);
 * ```
 */
export function broadcastTo<X extends NDArrayLike>(
  x: X,
  shape: ArrayLike<number>,
): NDArray<DTypeOf<X>> {
  const action = "broadcast an array";
  const view = viewOf(action, x);
  const wanted = toShape(action, shape);
  if (wanted.length < view.shape.length) refuseBroadcast(action, view, wanted);
  return wrapView(action, broadcastView(action, view, wanted), undefined);
}
