import type { Scalar } from "../array/dtypes.ts";
import { readerOf } from "../array/store/list.ts";
import { castScalar } from "../array/store/scalar.ts";
import {
  allocateTyped,
  isArrayLike,
  isWithin,
} from "../internal/array_checks.ts";
import { refuse } from "../internal/checks.ts";
import { readAxis, withLength } from "./layout/axes.ts";
import { broadcastView } from "./layout/broadcast.ts";
import { checkCast } from "./conversion/casts.ts";
import { snapshotOf } from "./loops/copy.ts";
import { fillView } from "./loops/fill.ts";
import { targetOf, viewOf, wrap } from "./_ndarray.ts";
import { fromNested, isList } from "./conversion/nested.ts";
import { mayOverlap } from "./layout/overlap.ts";
import { putInto, takeInto } from "./loops/pick.ts";
import { storeView } from "./layout/store_views.ts";
import {
  allocateView,
  checkInShape,
  sizeOf,
  type View,
} from "./layout/view.ts";
import type {
  AxisOptions,
  DTypeOf,
  Indices,
  NDArray,
  NDArrayLike,
} from "./types.ts";

/** A checked copy of `indices`, each counted from the start of the axis. */
function readIndices(
  action: string,
  { shape }: View,
  axis: number,
  indices: unknown,
): Float64Array {
  if (!isArrayLike(indices)) {
    refuse(action, "indices must be a list of integers", indices);
  }
  const n = shape[axis];
  const read = readerOf(action, indices);
  const resolved = allocateTyped<Float64Array>(
    action,
    Float64Array,
    indices.length,
  );
  for (let i = 0; i < resolved.length; i++) {
    const entry = read(i);
    const index = typeof entry === "bigint" ? Number(entry) : entry;
    if (!isWithin(index, -n, n - 1)) {
      const name = `indices[${i}] on axis ${axis}`;
      checkInShape(action, shape, name, index, -n, n - 1);
    }
    resolved[i] = index < 0 ? index + n : index;
  }
  return resolved;
}

/** `source` as a view that has the dtype of `target`, and does not overlap it. */
function valuesFor(action: string, target: View, source: unknown): View {
  const { dtype, order } = target;
  if (typeof source === "object" && source !== null && "strides" in source) {
    const view = viewOf(action, source as NDArrayLike);
    checkCast(action, view, target);
    const isReady = view.dtype === dtype && !mayOverlap(target, view);
    return isReady ? view : snapshotOf(action, view, dtype);
  }
  if (isList(source, dtype)) return fromNested(action, source, dtype, order);
  const view = allocateView(action, dtype, [], order);
  fillView(view, castScalar(action, source, dtype));
  return view;
}

/**
 * A copy of `x` at `indices` along an axis, like `numpy.take` with an `axis`.
 * Indices may repeat, and negative ones count from the end. One outside the
 * axis is a `RangeError`.
 *
 * @example
 * ```ts
 * import { array, ndarray2array, take } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([[1, 2], [3, 4], [5, 6]]);
 * assertEquals(ndarray2array(take(x, [-1, 0])), [[5, 6], [1, 2]]);
 * assertEquals(ndarray2array(take(x, [1], { axis: 1 })), [[2], [4], [6]]);
 * ```
 */
export function take<X extends NDArrayLike>(
  x: X,
  indices: Indices,
  options?: AxisOptions,
): NDArray<DTypeOf<X>> {
  const action = "take from an array";
  const view = viewOf(action, x);
  const axis = readAxis(action, view.shape, options);
  const resolved = readIndices(action, view, axis, indices);
  const shape = withLength(view.shape, axis, resolved.length);
  const result = allocateView(action, view.dtype, shape, view.order);
  if (sizeOf(shape) > 0) {
    takeInto(storeView(result), storeView(view), axis, resolved);
  }
  return wrap(result);
}

/**
 * Writes to the elements that {@linkcode take} would read, and returns `x`.
 * `source` is a scalar, or an ndarray or nested list that broadcasts to them.
 * It may overlap `x`. Of repeated indices, the last wins.
 *
 * @example
 * ```ts
 * import { array, ndarray2array, put, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = put(zeros([3, 2]), [0, -1], array([1, 2]));
 * put(x, [1], 7);
 * assertEquals(ndarray2array(x), [[1, 2], [7, 7], [1, 2]]);
 * ```
 */
export function put<X extends NDArrayLike>(
  x: X,
  indices: Indices,
  source: Scalar<DTypeOf<X>> | NDArrayLike | ArrayLike<unknown> & object,
  options?: AxisOptions,
): X {
  const action = "put into an array";
  const view = targetOf(action, x);
  const axis = readAxis(action, view.shape, options);
  const resolved = readIndices(action, view, axis, indices);
  const shape = withLength(view.shape, axis, resolved.length);
  const values = broadcastView(action, valuesFor(action, view, source), shape);
  if (sizeOf(shape) > 0) {
    putInto(storeView(view), storeView(values), axis, resolved);
  }
  return x;
}
