import type { Scalar } from "../array/dtypes.ts";
import { readerOf } from "../array/store/list.ts";
import { castScalar } from "../array/store/scalar.ts";
import type { StoreDType } from "../array/store/types.ts";
import {
  allocateTyped,
  isArrayLike,
  isWithin,
} from "../internal/array_checks.ts";
import { refuse } from "../internal/checks.ts";
import { readAxis } from "./_axes.ts";
import { broadcastView } from "./_broadcast.ts";
import { checkCast } from "./_casts.ts";
import { planCopy, snapshotOf } from "./_copy.ts";
import { fillView } from "./_fill.ts";
import { targetOf, viewOf, wrap } from "./_ndarray.ts";
import { fromNested, isList } from "./_nested.ts";
import { mayOverlap } from "./_overlap.ts";
import { PICK_KERNELS } from "./_pick_kernels.ts";
import { storeView } from "./_store_views.ts";
import { planLoops, walk } from "./_traverse.ts";
import {
  allocateView,
  checkInShape,
  relaid,
  sizeOf,
  type View,
} from "./_view.ts";
import type {
  AxisOptions,
  DTypeOf,
  Indices,
  NDArray,
  NDArrayLike,
} from "./types.ts";

/** A loop over fewer elements than this costs more to start than to run. */
const MIN_LOOP = 16;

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

function withLength(
  shape: readonly number[],
  axis: number,
  length: number,
): number[] {
  return shape.map((n, i) => i === axis ? length : n);
}

/** The elements of `view` at index 0 of `axis`. */
function firstSlab(view: View, axis: number): View {
  return relaid(view, withLength(view.shape, axis, 1), view.strides);
}

/** Turns `indices`, in place, into offsets along `axis` of `view`. */
function toOffsets(
  indices: Float64Array,
  view: View,
  axis: number,
): Float64Array {
  const stride = view.strides[axis];
  for (let i = 0; i < indices.length; i++) indices[i] *= stride;
  return indices;
}

/**
 * Whether the loop over the indices should be the inner one. It should if it is
 * long, and there are only short runs of `target` to copy for each index.
 */
function picksInnermost(target: View, axis: number, count: number): boolean {
  return count >= MIN_LOOP && Math.abs(target.strides[axis]) < MIN_LOOP;
}

/** Visits each pair of elements at index 0 of `axis`. */
function forEachLine(
  target: View,
  source: View,
  axis: number,
  visit: (to: number, from: number) => void,
): void {
  const loops = planLoops(firstSlab(target, axis), firstSlab(source, axis));
  const { outer, rows, columns, to, from } = loops;
  walk([...outer, rows, columns], to, from, visit);
}

/** Copies `source` at `indices` to all of `target`. Both are views of stores. */
function takeInto(
  target: View,
  source: View,
  axis: number,
  indices: Float64Array,
): void {
  const offsets = toOffsets(indices, source, axis);
  const count = offsets.length;
  const step = target.strides[axis];
  if (picksInnermost(target, axis, count)) {
    const { gather } = PICK_KERNELS[target.dtype as StoreDType];
    forEachLine(target, source, axis, (to, from) => {
      gather(target.store, to, step, source.store, from, offsets, count);
    });
  } else {
    const copy = planCopy(firstSlab(target, axis), firstSlab(source, axis));
    for (let i = 0; i < count; i++) copy(i * step, offsets[i]);
  }
}

/** Copies all of `source` to `target` at `indices`. Both are views of stores. */
function putInto(
  target: View,
  source: View,
  axis: number,
  indices: Float64Array,
): void {
  const offsets = toOffsets(indices, target, axis);
  const count = offsets.length;
  const step = source.strides[axis];
  if (picksInnermost(target, axis, count)) {
    const { scatter } = PICK_KERNELS[target.dtype as StoreDType];
    forEachLine(target, source, axis, (to, from) => {
      scatter(target.store, to, offsets, count, source.store, from, step);
    });
  } else {
    const copy = planCopy(firstSlab(target, axis), firstSlab(source, axis));
    for (let i = 0; i < count; i++) copy(offsets[i], i * step);
  }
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
