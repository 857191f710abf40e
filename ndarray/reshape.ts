import { cloneView } from "./loops/copy.ts";
import { viewOf, wrapView } from "./_ndarray.ts";
import {
  packedStrides,
  relaid,
  show,
  sizeOf,
  toIntegers,
  toShape,
  type View,
} from "./layout/view.ts";
import type { DTypeOf, NDArray, NDArrayLike, ViewOptions } from "./types.ts";

const ACTION = "reshape an array";

/** The wanted shape, with a -1 worked out. */
function resolveShape(view: View, wanted: unknown): number[] {
  const given = toIntegers(ACTION, "shape", wanted);
  const open = given.indexOf(-1);
  const shape = toShape(ACTION, given.map((n, axis) => axis === open ? 1 : n));
  const size = sizeOf(view.shape);
  if (open >= 0) shape[open] = size / sizeOf(shape);
  if (shape.every(Number.isInteger) && sizeOf(shape) === size) return shape;
  throw new RangeError(
    `Cannot ${ACTION} of shape ${show(view.shape)}: the new shape must have ` +
      `${size} elements, received ${show(given)}`,
  );
}

/** Strides that read `view` in row-major order as `shape`, if there are any. */
function stridesFor(view: View, shape: number[]): number[] | undefined {
  const strides = packedStrides(shape, "row-major");
  if (sizeOf(shape) === 0) return strides;
  // Working back from the last axis, each new axis is split off a run of evenly
  // spaced elements. Until the axis divides the run, the next old axis is
  // coalesced into it.
  let old = view.shape.length;
  let run = 1;
  let stride = 1;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    while (run % shape[axis] !== 0) {
      old--;
      if (view.shape[old] === 1) continue;
      if (run === 1) stride = view.strides[old];
      else if (view.strides[old] !== stride * run) return undefined;
      run *= view.shape[old];
    }
    strides[axis] = stride;
    stride *= shape[axis];
    run /= shape[axis];
  }
  return strides;
}

/**
 * The elements of `x`, in row-major index order, under a new shape. One length
 * may be -1, to be worked out. The result is a view if strides can express it.
 * Otherwise it is a copy, and asking for `writable` is a `TypeError`.
 *
 * @example
 * ```ts
 * import { array, ndarray2array, reshape } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const pairs = reshape(array([1, 2, 3, 4, 5, 6]), [-1, 2]);
 * assertEquals(ndarray2array(pairs), [[1, 2], [3, 4], [5, 6]]);
 * ```
 */
export function reshape<X extends NDArrayLike>(
  x: X,
  shape: ArrayLike<number>,
  options?: ViewOptions,
): NDArray<DTypeOf<X>> {
  const view = viewOf(ACTION, x);
  const resolved = resolveShape(view, shape);
  const strides = stridesFor(view, resolved);
  if (strides) {
    return wrapView(ACTION, relaid(view, resolved, strides), options);
  }
  if (options?.writable === true) {
    throw new TypeError(
      `Cannot ${ACTION} of shape ${show(view.shape)} and strides ` +
        `${show(view.strides)} to a writable ${show(resolved)}: it takes a ` +
        "copy, so writes would not reach the array",
    );
  }
  const clone = { ...cloneView(ACTION, view, "row-major"), order: view.order };
  const packed = packedStrides(resolved, "row-major");
  return wrapView(ACTION, relaid(clone, resolved, packed), options);
}
