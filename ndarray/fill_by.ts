import { accessOf } from "../array/store/access.ts";
import type { Update } from "../array/store/types.ts";
import { checkKept } from "../internal/array_checks.ts";
import { checkFunction } from "../internal/checks.ts";
import { targetOf } from "./_ndarray.ts";
import { readRequest, sliceView, startOf } from "./selection/select.ts";
import { axesOf, ONCE, walk } from "./loops/traverse.ts";
import { capacityOf, reach, sizeOf, type View } from "./layout/view.ts";
import type {
  BoundsOptions,
  FillCallback,
  NDArrayLike,
  Selection,
  SliceLike,
  SlicePart,
} from "./types.ts";

/** An integer as a range of one, which keeps its axis. */
function asRange(part: SlicePart): SliceLike | null | undefined {
  if (typeof part !== "number") return part;
  return { start: part, stop: part === -1 ? null : part + 1, step: 1 };
}

/** Replaces each element that `parts` select by what `callback` gives for it. */
function updateRegion(
  action: string,
  x: NDArrayLike,
  view: View,
  parts: readonly SlicePart[],
  callback: Update,
  thisArg: unknown,
): void {
  const ranges = parts.map(asRange);
  const region = sliceView(view, ranges);
  if (sizeOf(region.shape) === 0) return;
  const steps = ranges.map((range) => range?.step ?? 1);
  const starts = ranges.map((range, axis) =>
    startOf(range, view.shape[axis], steps[axis])
  );
  const outer = axesOf(region, region);
  const columns = outer.pop() ?? ONCE;
  const row = starts.slice();
  const first = starts.at(-1) ?? 0;
  const by = steps.at(-1) ?? 0;
  const needed = reach(region, 1) + 1;
  const calls = { callback, thisArg, x, row, first, by, needed };
  const { update } = accessOf(view.dtype);
  const counters = outer.map(() => 0);
  walk(outer, region.offset, region.offset, (at) => {
    for (let axis = 0; axis < outer.length; axis++) {
      row[axis] = starts[axis] + counters[axis] * steps[axis];
    }
    update(view.store, at, columns.to, columns.length, calls);
    checkKept(action, capacityOf(view), needed);
  }, counters);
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
  updateRegion(action, x, view, parts, callback as Update, thisArg);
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
  // Without a function, the last argument is the one to complain about.
  const callback = at < 0 ? args.at(-1) : args[at];
  checkFunction(action, "callback", callback);
  const thisArg = args[at + 1];
  const { parts, inside } = readRequest(action, view, args.slice(0, at));
  if (inside) {
    updateRegion(action, x, view, parts, callback as Update, thisArg);
  }
  return x;
}
