import type { ComplexLike } from "../array/complex.ts";
import type { Scalar } from "../array/dtypes.ts";
import { accessOf } from "../array/store/access.ts";
import { placeOf } from "../array/store/place.ts";
import { castScalar } from "../array/store/scalar.ts";
import { isComplex, storeDType } from "../array/store/store.ts";
import { checkKept } from "../internal/array_checks.ts";
import { checkFunction, refuse } from "../internal/checks.ts";
import { readOptionalAxis } from "./layout/axes.ts";
import { broadcastView } from "./layout/broadcast.ts";
import { cloneView, snapshotOf } from "./loops/copy.ts";
import { forEachMarked } from "./loops/marked.ts";
import { targetOf, viewOf, wrap } from "./_ndarray.ts";
import { mayOverlap } from "./layout/overlap.ts";
import { PICK_KERNELS } from "./loops/pick_kernels.ts";
import { partView } from "./layout/store_views.ts";
import {
  axesOf,
  ONCE,
  planLoops,
  planRowMajorLoops,
  walk,
} from "./loops/traverse.ts";
import {
  allocateView,
  capacityOf,
  reach,
  relaid,
  show,
  sizeOf,
  type View,
} from "./layout/view.ts";
import type {
  AxisOptions,
  DTypeOf,
  MaskPredicate,
  NDArray,
  NDArrayLike,
} from "./types.ts";

/** The view behind `mask`, checked. */
function readMask(action: string, mask: NDArrayLike): View {
  const marks = viewOf(action, mask);
  if (marks.dtype !== "bool" && marks.dtype !== "uint8") {
    refuse(action, "the mask's dtype must be bool or uint8", marks.dtype);
  }
  return marks;
}

/**
 * `marks` broadcast to `shape`. Its axes pair up from `axis`, or else from the
 * last.
 */
function spreadMarks(
  action: string,
  marks: View,
  shape: readonly number[],
  axis: number | undefined,
): View {
  if (axis === undefined) return broadcastView(action, marks, shape);
  if (marks.shape.some((length, i) => length !== shape[axis + i])) {
    throw new RangeError(
      `Cannot ${action}: the mask's axes must match those of ${show(shape)} ` +
        `from axis ${axis} on, received shape ${show(marks.shape)}`,
    );
  }
  return relaid(
    marks,
    shape,
    shape.map((_, i) => marks.strides[i - axis] ?? 0),
  );
}

function fillMarked(view: View, value: unknown, marks: View): void {
  if (isComplex(view.dtype)) {
    const { re, im } = value as ComplexLike;
    fillMarked(partView(view, 0), re, marks);
    fillMarked(partView(view, 1), im, marks);
    return;
  }
  const { fillAt } = PICK_KERNELS[storeDType(view.dtype)];
  const entry = view.dtype === "bool" ? Number(value) : value;
  const loops = planLoops(view, marks);
  forEachMarked(loops, marks.store as Uint8Array, (offsets, count) => {
    fillAt(view.store, offsets, count, entry);
  });
}

function countMarked(marks: View): number {
  if (sizeOf(marks.shape) === 0) return 0;
  let total = 0;
  const loops = planLoops(marks, marks);
  forEachMarked(loops, marks.store as Uint8Array, (_, count) => {
    total += count;
  });
  return total;
}

/** Copies the marked elements of `view` to `result`, which has room for them. */
function copyMarked(result: View, view: View, marks: View): void {
  if (isComplex(view.dtype)) {
    copyMarked(partView(result, 0), partView(view, 0), marks);
    copyMarked(partView(result, 1), partView(view, 1), marks);
    return;
  }
  const { gather } = PICK_KERNELS[storeDType(view.dtype)];
  const [step] = result.strides;
  let to = result.offset;
  const loops = planRowMajorLoops(view, marks);
  forEachMarked(loops, marks.store as Uint8Array, (offsets, count) => {
    gather(result.store, to, step, view.store, 0, offsets, count);
    to += count * step;
  });
}

/** 1 if a predicate's result is truthy, else 0. A promise is always truthy. */
function toMark(action: string, result: unknown): number {
  if (typeof result === "object" && result !== null && "then" in result) {
    refuse(action, "the predicate must not be async", result);
  }
  return result ? 1 : 0;
}

/**
 * A new `bool` array with the shape and order of `x`, which is true where
 * `predicate(value, indices, x)` is truthy. Calls come in row-major index order.
 *
 * @example
 * ```ts
 * import { array, maskBy, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const negative = maskBy(array([[1, -2], [-3, 4]]), (value) => value < 0);
 * assertEquals(ndarray2array(negative), [[false, true], [true, false]]);
 * ```
 */
export function maskBy<X extends NDArrayLike, This = undefined>(
  x: X,
  predicate: MaskPredicate<X, This>,
  thisArg?: This,
): NDArray<"bool"> {
  const action = "make a mask";
  const view = viewOf(action, x);
  checkFunction(action, "predicate", predicate);
  const mask = allocateView(action, "bool", view.shape, view.order);
  if (sizeOf(view.shape) === 0) return wrap(mask);
  const bytes = mask.store as Uint8Array;
  const { get } = accessOf(view.dtype);
  const needed = reach(view, 1) + 1;
  const outer = axesOf(mask, view);
  const columns = outer.pop() ?? ONCE;
  const row = view.shape.map(() => 0);
  walk(outer, 0, view.offset, (to, from) => {
    for (let i = 0; i < columns.length; i++) {
      const value = get(view.store, from + i * columns.from) as never;
      const indices = placeOf(row, i) as number[];
      const result = predicate.call(thisArg as This, value, indices, x);
      checkKept(action, capacityOf(view), needed);
      bytes[to + i * columns.to] = toMark(action, result);
    }
  }, row);
  return wrap(mask);
}

/**
 * Writes `value`, which must fit the dtype, wherever `mask` is true, and
 * returns `x`. The mask is `bool` or `uint8`, broadcasts to `x`, and may
 * overlap it. With `axis`, the mask's axes match those of `x` from that axis
 * on, so `{ axis: 0 }` is NumPy's `x[mask] = value`.
 *
 * @example
 * ```ts
 * import * as nd from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = nd.array([[1, NaN], [NaN, 4]]);
 * nd.fillMask(x, 0, nd.maskBy(x, Number.isNaN));
 * assertEquals(nd.ndarray2array(x), [[1, 0], [0, 4]]);
 * ```
 */
export function fillMask<X extends NDArrayLike>(
  x: X,
  value: Scalar<DTypeOf<X>>,
  mask: NDArrayLike,
  options?: AxisOptions,
): X {
  const action = "fill by a mask";
  const view = targetOf(action, x);
  const scalar = castScalar(action, value, view.dtype);
  const axis = readOptionalAxis(action, view.shape, options);
  const marks = spreadMarks(action, readMask(action, mask), view.shape, axis);
  if (sizeOf(view.shape) === 0) return x;
  const safe = mayOverlap(view, marks) ? snapshotOf(action, marks) : marks;
  fillMarked(view, scalar, safe);
  return x;
}

/**
 * A new array with one axis, of the elements of `x` where `mask` is true, in
 * row-major index order. The mask is `bool` or `uint8`, and broadcasts to `x`.
 *
 * With `axis`, the mask's axes match those of `x` from that axis on. They
 * become one axis and the others are kept, so `{ axis: 0 }` is NumPy's
 * `x[mask]`.
 *
 * @example
 * ```ts
 * import { array, maskBy, ndarray2array, selectMask } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([[1, 8], [9, 4]]);
 * assertEquals([...selectMask(x, maskBy(x, (value) => value > 5))], [8, 9]);
 *
 * const second = array([false, true], { dtype: "bool" });
 * assertEquals(ndarray2array(selectMask(x, second, { axis: 0 })), [[9, 4]]);
 * ```
 */
export function selectMask<X extends NDArrayLike>(
  x: X,
  mask: NDArrayLike,
  options?: AxisOptions,
): NDArray<DTypeOf<X>> {
  const action = "select by a mask";
  const view = viewOf(action, x);
  const axis = readOptionalAxis(action, view.shape, options);
  const given = readMask(action, mask);
  const marks = spreadMarks(action, given, view.shape, axis);
  const shape = axis === undefined ? [countMarked(marks)] : [
    ...view.shape.slice(0, axis),
    countMarked(given),
    ...view.shape.slice(axis + given.shape.length),
  ];
  // The marked elements come in the row-major index order of the result too.
  const order = shape.length === 1 ? view.order : "row-major";
  const result = allocateView(action, view.dtype, shape, order);
  const size = sizeOf(shape);
  if (size > 0) copyMarked(relaid(result, [size], [1]), view, marks);
  return wrap(
    order === view.order ? result : cloneView(action, result, view.order),
  );
}
