import { checkInteger } from "../internal/array_checks.ts";
import type { DType } from "../array/dtypes.ts";
import { toAxis } from "./layout/axes.ts";
import { isViewReadonly, viewOf, wrap } from "./_ndarray.ts";
import { isMultiSlice } from "./selection/parts.ts";
import { emptyView, readRequest, sliceView } from "./selection/select.ts";
import { type View, withReadonly } from "./layout/view.ts";
import type {
  BoundsOptions,
  DTypeOf,
  MultiSliceLike,
  NDArray,
  NDArrayLike,
  Selection,
  SlicePart,
  SliceSettings,
  ViewOptions,
} from "./types.ts";

const ACTION = "slice an array";

function select<D extends DType>(view: View, args: unknown[]): NDArray<D> {
  const { parts, inside, options } = readRequest(ACTION, view, args);
  const readonly = isViewReadonly(ACTION, view, options);
  if (inside) return wrap(sliceView(view, parts, readonly));
  return wrap(withReadonly(emptyView(view, parts), readonly));
}

function toOptions([first, writable]: unknown[]): unknown {
  const hasFlags = typeof first === "boolean" || typeof writable === "boolean";
  return hasFlags ? { strict: first, writable } : first;
}

function selectOnAxis<D extends DType>(
  x: NDArrayLike,
  dim: number,
  part: SlicePart,
  settings: SliceSettings,
): NDArray<D> {
  const view = viewOf(ACTION, x);
  const axis = toAxis(ACTION, view.shape, "dim", dim);
  return select(view, [
    view.shape.map((_, i) => i === axis ? part : null),
    toOptions(settings),
  ]);
}

/**
 * A view of a region of `x`, like NumPy's `x[...]`. It is read-only unless
 * `writable` is set. A selection that reaches outside `x` is a `RangeError`,
 * unless `strict` or `clamp` say otherwise. A list is one part for each axis,
 * so `[0, 2]` is row 0, column 2. For rows 0 and 2, use `take`.
 *
 * @example
 * ```ts
 * import { array, ndarray2array, Slice, slice } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([[1, 2, 3], [4, 5, 6]]);
 * assertEquals(ndarray2array(slice(x, ":, ::-2")), [[3, 1], [6, 4]]);
 * assertEquals(ndarray2array(slice(x, -1, Slice(2))), [4, 5]);
 * ```
 */
export function slice<X extends NDArrayLike>(
  x: X,
  ...args:
    | Selection
    | [...Selection, options: (BoundsOptions & ViewOptions) | undefined]
    | [selection: MultiSliceLike, strict: boolean, writable?: boolean]
): NDArray<DTypeOf<X>> {
  const view = viewOf(ACTION, x);
  const hasFlags = typeof args[1] === "boolean" &&
    (args.length === 3 || args.length === 2 && isMultiSlice(args[0]));
  return select(view, hasFlags ? [args[0], toOptions(args.slice(1))] : args);
}

/**
 * A view of `x` sliced along axis `dim` alone.
 *
 * @example
 * ```ts
 * import { array, ndarray2array, sliceDimension } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([[1, 2, 3], [4, 5, 6]]);
 * assertEquals(ndarray2array(sliceDimension(x, -1, 0)), [1, 4]);
 * ```
 */
export function sliceDimension<X extends NDArrayLike>(
  x: X,
  dim: number,
  part: SlicePart,
  ...settings: SliceSettings
): NDArray<DTypeOf<X>> {
  return selectOnAxis(x, dim, part, settings);
}

/**
 * A view of `x` from index `start` on, along axis `dim`.
 *
 * @example
 * ```ts
 * import * as nd from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = nd.array([[1, 2, 3], [4, 5, 6]]);
 * const right = nd.sliceDimensionFrom(x, 1, 1);
 * assertEquals(nd.ndarray2array(right), [[2, 3], [5, 6]]);
 * ```
 */
export function sliceDimensionFrom<X extends NDArrayLike>(
  x: X,
  dim: number,
  start: number,
  ...settings: SliceSettings
): NDArray<DTypeOf<X>> {
  checkInteger(ACTION, "start", start);
  return selectOnAxis(x, dim, { start, stop: null, step: null }, settings);
}

/**
 * A view of `x` up to, but not including, index `stop` along axis `dim`.
 *
 * @example
 * ```ts
 * import * as nd from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = nd.array([[1, 2, 3], [4, 5, 6]]);
 * const left = nd.sliceDimensionTo(x, 1, -1);
 * assertEquals(nd.ndarray2array(left), [[1, 2], [4, 5]]);
 * ```
 */
export function sliceDimensionTo<X extends NDArrayLike>(
  x: X,
  dim: number,
  stop: number,
  ...settings: SliceSettings
): NDArray<DTypeOf<X>> {
  checkInteger(ACTION, "stop", stop);
  return selectOnAxis(x, dim, { start: null, stop, step: null }, settings);
}
