import { refuse } from "../internal/checks.ts";
import { readAxis, withLength } from "./layout/axes.ts";
import { copyView } from "./loops/copy.ts";
import { viewOf, wrap } from "./_ndarray.ts";
import {
  allocateView,
  relaid,
  show,
  toShape,
  type View,
} from "./layout/view.ts";
import type { AxisOptions, DTypeOf, NDArray, NDArrayLike } from "./types.ts";

/** The views behind at least one array, all of one dtype. */
function viewsOf(action: string, arrays: readonly NDArrayLike[]): View[] {
  if (!Array.isArray(arrays)) {
    refuse(action, "expected a list of ndarrays", arrays);
  }
  if (arrays.length === 0) {
    refuse(action, "the number of arrays must be at least 1", 0, RangeError);
  }
  const views = Array.from(arrays, (x) => viewOf(action, x));
  const { dtype } = views[0];
  const odd = views.findIndex((view) => view.dtype !== dtype);
  if (odd >= 0) {
    const rule = `arrays[${odd}] must have the dtype of the first, ${dtype}`;
    refuse(action, rule, views[odd].dtype);
  }
  return views;
}

/** Throws unless all have the shape of the first, on any axis but `free`. */
function checkShapes(action: string, views: View[], free?: number): void {
  const wanted = views[0].shape;
  const odd = views.findIndex(({ shape }) =>
    shape.length !== wanted.length ||
    shape.some((n, axis) => axis !== free && n !== wanted[axis])
  );
  if (odd < 0) return;
  const exception = free === undefined ? "" : ` except on axis ${free}`;
  throw new RangeError(
    `Cannot ${action}: arrays[${odd}] must have shape ${show(wanted)}` +
      `${exception}, received ${show(views[odd].shape)}`,
  );
}

function join(action: string, views: View[], axis: number): View {
  const { dtype, order, shape: first } = views[0];
  const total = views.reduce((sum, { shape }) => sum + shape[axis], 0);
  const shape = toShape(action, withLength(first, axis, total));
  const result = allocateView(action, dtype, shape, order);
  let offset = 0;
  for (const view of views) {
    copyView(action, relaid(result, view.shape, result.strides, offset), view);
    offset += view.shape[axis] * result.strides[axis];
  }
  return result;
}

/** `view` with an axis of length 1 before `axis`. */
function withNewAxis(view: View, axis: number): View {
  const insert = (
    list: readonly number[],
    entry: number,
  ) => [...list.slice(0, axis), entry, ...list.slice(axis)];
  return relaid(view, insert(view.shape, 1), insert(view.strides, 0));
}

/**
 * A new array of `arrays` end to end along an axis, like `numpy.concatenate`.
 * They must have one dtype (else `TypeError`), and one length on each other
 * axis (else `RangeError`). The result has the order of the first.
 *
 * @example
 * ```ts
 * import { array, concat, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const rows = [array([[1, 2]]), array([[3, 4]])];
 * assertEquals(ndarray2array(concat(rows)), [[1, 2], [3, 4]]);
 * assertEquals(ndarray2array(concat(rows, { axis: 1 })), [[1, 2, 3, 4]]);
 * ```
 */
export function concat<X extends NDArrayLike>(
  arrays: readonly X[],
  options?: AxisOptions,
): NDArray<DTypeOf<X>> {
  const action = "concatenate arrays";
  const views = viewsOf(action, arrays);
  const axis = readAxis(action, views[0].shape, options);
  checkShapes(action, views, axis);
  return wrap(join(action, views, axis));
}

/**
 * A new array of `arrays` side by side along a new axis, like `numpy.stack`.
 * `axis` is its place in the result. They must have one dtype (else
 * `TypeError`) and one shape (else `RangeError`).
 *
 * @example
 * ```ts
 * import { array, ndarray2array, stack } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const lines = [array([1, 2]), array([3, 4])];
 * assertEquals(ndarray2array(stack(lines)), [[1, 2], [3, 4]]);
 * assertEquals(ndarray2array(stack(lines, { axis: -1 })), [[1, 3], [2, 4]]);
 * ```
 */
export function stack<X extends NDArrayLike>(
  arrays: readonly X[],
  options?: AxisOptions,
): NDArray<DTypeOf<X>> {
  const action = "stack arrays";
  const views = viewsOf(action, arrays);
  checkShapes(action, views);
  const axis = readAxis(action, [views.length, ...views[0].shape], options);
  const slabs = views.map((view) => withNewAxis(view, axis));
  return wrap(join(action, slabs, axis));
}
