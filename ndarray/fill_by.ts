import { accessOf } from "../array/_access.ts";
import { checkFunction } from "../internal/checks.ts";
import { targetOf } from "./_ndarray.ts";
import { inBounds, readRequest, sliceView, spanOf } from "./_select.ts";
import { forEachRow } from "./_traverse.ts";
import type { View } from "./_view.ts";
import type { Selection, SlicePart } from "./slices.ts";
import type { BoundsOptions, FillCallback, NDArrayLike } from "./types.ts";

/** A copy of `indices` that ends in `last`. */
function endingIn(indices: number[], last: number): number[] {
  // A literal is allocated in place, far faster than by a call to `slice`.
  switch (indices.length) {
    case 0:
      return [];
    case 1:
      return [last];
    case 2:
      return [indices[0], last];
    case 3:
      return [indices[0], indices[1], last];
  }
  const copy = indices.slice();
  copy[copy.length - 1] = last;
  return copy;
}

/** Replaces each element that `parts` select by what `callback` gives for it. */
function updateRegion<X extends NDArrayLike>(
  x: X,
  view: View,
  parts: readonly SlicePart[],
  callback: FillCallback<X, unknown>,
  thisArg: unknown,
): void {
  // An integer becomes a range of one, so the region keeps every axis of `x`.
  const slices = parts.map((part) =>
    typeof part === "number"
      ? { start: part, stop: part + 1 || null, step: 1 }
      : part
  );
  const spans = slices.map((slice, axis) => spanOf(slice, view.shape[axis]));
  const { start, step } = spans.at(-1) ?? { start: 0, step: 0 };
  const { update } = accessOf(view.dtype);
  const row = spans.map(() => 0);
  const next = (value: unknown, i: number) =>
    callback.call(thisArg, value as never, endingIn(row, start + i * step), x);
  forEachRow(sliceView(view, slices), (at, stride, length, indices) => {
    for (let axis = 0; axis < row.length; axis++) {
      row[axis] = spans[axis].start + indices[axis] * spans[axis].step;
    }
    update(view.store, at, stride, length, next);
  });
}

/**
 * Replaces every element by what `callback(value, indices, x)` gives, and
 * returns `x`. Calls come in row-major index order, whatever the layout, and
 * each gets its own `indices`.
 *
 * @example
 * ```ts
 * import { fillBy, ndarray2array, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = fillBy(zeros([2, 2]), (_, [i, j]) => 10 * i + j);
 * assertEquals(ndarray2array(x), [[0, 1], [10, 11]]);
 * ```
 */
export function fillBy<X extends NDArrayLike, This = undefined>(
  x: X,
  callback: FillCallback<X, This>,
  thisArg?: This,
): X {
  const action = "fill an array";
  const view = targetOf(action, x);
  checkFunction(action, "callback", callback);
  const parts = view.shape.map(() => null);
  updateRegion(x, view, parts, callback as FillCallback<X, unknown>, thisArg);
  return x;
}

/**
 * Replaces each element of a region by what `callback(value, indices, x)`
 * gives, and returns `x`. `indices` are coordinates in `x`, not in the region.
 *
 * @example
 * ```ts
 * import { array, fillSliceBy, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = fillSliceBy(array([5, 5, 5, 5]), "2:", (value, [i]) => value * i);
 * assertEquals(ndarray2array(x), [5, 5, 10, 15]);
 * ```
 */
export function fillSliceBy<X extends NDArrayLike>(
  x: X,
  ...args: [
    ...Selection | [...Selection, options: BoundsOptions | undefined],
    callback: FillCallback<X>,
  ]
): X;
/**
 * Replaces each element of a region, calling `callback` on `thisArg`.
 *
 * @example
 * ```ts
 * import { fillSliceBy, ndarray2array, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = fillSliceBy(zeros([3]), "1:", function () {
 *   return this.next++;
 * }, { next: 7 });
 * assertEquals(ndarray2array(x), [0, 7, 8]);
 * ```
 */
export function fillSliceBy<X extends NDArrayLike, This>(
  x: X,
  ...args: [
    ...Selection | [...Selection, options: BoundsOptions | undefined],
    callback: FillCallback<X, This>,
    thisArg: This,
  ]
): X;
export function fillSliceBy<X extends NDArrayLike>(
  x: X,
  ...args: unknown[]
): X {
  const action = "fill a slice";
  const view = targetOf(action, x);
  const at = args.findIndex((arg) => typeof arg === "function");
  const [callback, thisArg] = args.splice(at);
  checkFunction(action, "callback", callback);
  const request = readRequest(action, view, args);
  if (inBounds(view, request)) {
    updateRegion(x, view, request.parts, callback as never, thisArg);
  }
  return x;
}
