import { accessOf } from "../array/store/access.ts";
import { isComplex } from "../array/store/store.ts";
import { refuse } from "../internal/checks.ts";
import { readOptionalAxis } from "./layout/axes.ts";
import { viewOf, wrap } from "./_ndarray.ts";
import { planLoops, planRowMajorLoops, walk } from "./loops/traverse.ts";
import {
  allocateView,
  ofShape,
  relaid,
  sizeOf,
  type View,
} from "./layout/view.ts";
import type { AxisOptions, NDArray, NDArrayLike } from "./types.ts";

/** The position of the largest element, counted in row-major index order. */
export function argmax(x: NDArrayLike, options?: { axis?: undefined }): number;
/**
 * The positions of the largest elements along an axis, like `numpy.argmax`, as
 * a `float64` array without that axis. The first of equal elements wins, and
 * `NaN` wins over any number. Having no elements to choose from is a
 * `RangeError`.
 *
 * @example
 * ```ts
 * import { argmax, array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const scores = array([[0.1, 0.2, 0.7], [0.8, 0.1, 0.1]]);
 * assertEquals([...argmax(scores, { axis: 1 })], [2, 0]);
 * assertEquals(argmax(scores), 3);
 * ```
 */
export function argmax(
  x: NDArrayLike,
  options: { axis: number },
): NDArray<"float64">;
/** An array if `axis` is given, and otherwise a number. */
export function argmax(
  x: NDArrayLike,
  options?: AxisOptions,
): NDArray<"float64"> | number;
export function argmax(x: NDArrayLike, options?: AxisOptions): unknown {
  return locate("find the argmax", x, options, true);
}

/** The position of the smallest element, counted in row-major index order. */
export function argmin(x: NDArrayLike, options?: { axis?: undefined }): number;
/**
 * The positions of the smallest elements along an axis, like `numpy.argmin`. It
 * follows the rules of {@linkcode argmax}, so `NaN` wins here too.
 *
 * @example
 * ```ts
 * import { argmin, array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([...argmin(array([[4, 1], [2, NaN]]), { axis: 0 })], [1, 1]);
 * ```
 */
export function argmin(
  x: NDArrayLike,
  options: { axis: number },
): NDArray<"float64">;
/** An array if `axis` is given, and otherwise a number. */
export function argmin(
  x: NDArrayLike,
  options?: AxisOptions,
): NDArray<"float64"> | number;
export function argmin(x: NDArrayLike, options?: AxisOptions): unknown {
  return locate("find the argmin", x, options, false);
}

function locate(
  action: string,
  x: NDArrayLike,
  options: AxisOptions | undefined,
  larger: boolean,
): NDArray | number {
  const view = viewOf(action, x);
  const axis = readOptionalAxis(action, view.shape, options);
  if (isComplex(view.dtype)) {
    refuse(action, "the dtype must be one that has an order", view.dtype);
  }
  const lane = axis === undefined
    ? view
    : relaid(view, [view.shape[axis]], [view.strides[axis]]);
  if (sizeOf(lane.shape) === 0) {
    const rule = axis === undefined
      ? "the array must have 1 or more elements"
      : `axis ${axis} must have 1 or more elements`;
    refuse(ofShape(action, view.shape), rule, 0, RangeError);
  }
  const search = searcherFor(action, lane, larger);
  if (axis === undefined) return search(view.offset);

  const isKept = (_: number, i: number): boolean => i !== axis;
  const shape = view.shape.filter(isKept);
  const result = allocateView(action, "float64", shape, view.order);
  if (sizeOf(shape) === 0) return wrap(result);
  const starts = relaid(view, shape, view.strides.filter(isKept));
  const { outer, rows, columns, to, from } = planLoops(result, starts);
  walk([...outer, rows, columns], to, from, (to, from) => {
    (result.store as Float64Array)[to] = search(from);
  });
  return wrap(result);
}

/**
 * Makes a function that finds the argmax or argmin of `lane` moved to an
 * offset.
 */
function searcherFor(
  action: string,
  lane: View,
  larger: boolean,
): (offset: number) => number {
  const { outer, rows, columns } = planRowMajorLoops(lane, lane);
  const runs = [...outer, rows];
  const { get } = accessOf(lane.dtype);
  const isGeneric = lane.dtype === "generic";
  let best = 0;
  let bestPosition = 0;
  let position = 0;

  function searchRun(_: number, from: number): void {
    // Kept in a local, since V8 would box each float stored in a closure
    // variable.
    let leader = best;
    for (let i = 0; i < columns.length; i++, from += columns.from) {
      const value = get(lane.store, from) as number;
      if (isGeneric) checkComparable(action, value);
      // Any comparison with NaN is false, so a NaN gets past this test.
      const loses = larger ? value <= leader : value >= leader;
      if (position + i > 0 && (loses || Number.isNaN(leader))) continue;
      leader = value;
      bestPosition = position + i;
    }
    best = leader;
    position += columns.length;
  }

  return (offset) => {
    position = 0;
    walk(runs, 0, offset, searchRun);
    return bestPosition;
  };
}

function checkComparable(action: string, value: unknown): void {
  if (!["number", "bigint", "boolean"].includes(typeof value)) {
    refuse(action, "elements must be numbers, bigints or booleans", value);
  }
}
