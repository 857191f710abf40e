import { accessOf, type Update } from "../array/store/access.ts";
import { checkFunction } from "../internal/checks.ts";
import { targetOf } from "./_ndarray.ts";
import { readRequest, sliceView, startOf } from "./_select.ts";
import { ONCE, walk } from "./_traverse.ts";
import { sizeOf, type View } from "./_view.ts";
import type { Selection, SlicePart } from "./slices.ts";
import type { BoundsOptions, FillCallback, NDArrayLike } from "./types.ts";

/** Replaces each element that `parts` select by what `callback` gives for it. */
function updateRegion(
  x: NDArrayLike,
  view: View,
  parts: readonly SlicePart[],
  callback: Update,
  thisArg: unknown,
): void {
  // An integer becomes a range of one, so the region keeps every axis of `x`.
  const slices = parts.map((part) =>
    typeof part === "number"
      ? { start: part, stop: part + 1 || null, step: 1 }
      : part
  );
  const steps = slices.map((slice) => slice?.step ?? 1);
  const starts = slices.map((slice, i) =>
    startOf(slice, view.shape[i], steps[i])
  );
  const region = sliceView(view, slices);
  if (sizeOf(region.shape) === 0) return;
  const axes = region.shape.map((length, i) => ({
    length,
    to: region.strides[i],
    from: 0,
  }));
  const { length, to: stride } = axes.pop() ?? ONCE;
  const [first = 0, by = 0] = [starts.at(-1), steps.at(-1)];
  const { update } = accessOf(view.dtype);
  const [row, indices] = [starts.slice(), starts.slice()];
  walk(axes, region.offset, 0, (at) => {
    for (let i = 0; i < axes.length; i++) {
      row[i] = starts[i] + indices[i] * steps[i];
    }
    update(
      view.store,
      at,
      stride,
      length,
      callback,
      thisArg,
      x,
      row,
      first,
      by,
    );
  }, indices);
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
  updateRegion(x, view, parts, callback as Update, thisArg);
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
  const { parts, inside } = readRequest(action, view, args);
  if (inside) {
    updateRegion(x, view, parts, callback as Update, thisArg);
  }
  return x;
}
