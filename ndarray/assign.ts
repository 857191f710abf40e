import { refuse } from "../internal/checks.ts";
import { broadcastView } from "./layout/broadcast.ts";
import { checkCast } from "./conversion/casts.ts";
import { copyView, snapshotOf } from "./loops/copy.ts";
import { diagonalTarget } from "./layout/diagonal.ts";
import { targetOf, viewOf } from "./_ndarray.ts";
import { mayOverlap } from "./layout/overlap.ts";
import { readRequest, sliceView } from "./selection/select.ts";
import { planLoops } from "./loops/traverse.ts";
import { sizeOf, type View } from "./layout/view.ts";
import type {
  BoundsOptions,
  MultiSliceLike,
  NDArrayLike,
  Selection,
} from "./types.ts";

/** The view behind `source`, whose values `target` must be able to hold. */
function sourceOf(action: string, source: NDArrayLike, target: View): View {
  const view = viewOf(action, source);
  checkCast(action, view, target);
  return view;
}

/**
 * Does the copy if it only moves one contiguous run within an array, or returns
 * false.
 */
function moveRun(target: View, source: View): boolean {
  if (target.store !== source.store || target.store !== target.data) {
    return false;
  }
  const { rows, columns, to, from } = planLoops(target, source);
  if (rows.length > 1 || columns.to !== 1 || columns.from !== 1) return false;
  // `copyWithin` handles overlap, so no temporary copy is needed.
  target.store.copyWithin(to, from, from + columns.length);
  return true;
}

/** Broadcasts `source` over `target`, as if `source` had been copied first. */
function assignView(action: string, target: View, source: View): void {
  let repeated = broadcastView(action, source, target.shape);
  if (sizeOf(target.shape) === 0) return;
  if (mayOverlap(target, source)) {
    if (moveRun(target, repeated)) return;
    repeated = snapshotOf(action, repeated);
  }
  copyView(action, target, repeated);
}

/**
 * Copies `source` to `target`, like NumPy's `target[...] = source`, and returns
 * `target`. The source must broadcast to the target's shape (else `RangeError`)
 * and cast to its dtype without loss (else `TypeError`). The two may overlap.
 *
 * @example
 * ```ts
 * import { array, assign, ndarray2array, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = assign(array([1, 2]), zeros([2, 2]));
 * assertEquals(ndarray2array(x), [[1, 2], [1, 2]]);
 * ```
 */
export function assign<X extends NDArrayLike>(
  source: NDArrayLike,
  target: X,
): X {
  const action = "assign to an array";
  const view = targetOf(action, target);
  assignView(action, view, sourceOf(action, source, view));
  return target;
}

/**
 * Copies `source` to a region of `target` by the rules of {@linkcode assign},
 * and returns `target`.
 *
 * @example
 * ```ts
 * import * as nd from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = nd.array([1, 2, 3, 4]);
 * nd.sliceAssign(nd.slice(x, ":-1"), x, "1:");
 * assertEquals(nd.ndarray2array(x), [1, 1, 2, 3]);
 * ```
 */
export function sliceAssign<X extends NDArrayLike>(
  source: NDArrayLike,
  target: X,
  ...args:
    | Selection
    | [...Selection, options: BoundsOptions | undefined]
    | [selection: MultiSliceLike, strict: boolean]
): X {
  const action = "assign to a slice";
  const view = targetOf(action, target);
  const values = sourceOf(action, source, view);
  const [selection, strict] = args;
  const positional = args.length === 2 && typeof strict === "boolean";
  const given = positional ? [selection, { strict }] : args;
  const { parts, inside } = readRequest(action, view, given);
  if (inside) {
    assignView(action, sliceView(view, parts), values);
  }
  return target;
}

/**
 * Copies `source` to diagonal `k` of each matrix in `target` by the rules of
 * {@linkcode assign}, and returns `target`. `dims` and `k` are those of
 * `fillDiagonal`, and the diagonal is the last axis of the region.
 *
 * @example
 * ```ts
 * import * as nd from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = nd.assignDiagonal([nd.array([1, 2]), nd.zeros([2, 2])]);
 * assertEquals(nd.ndarray2array(x), [[1, 0], [0, 2]]);
 * ```
 */
export function assignDiagonal<X extends NDArrayLike>(
  arrays: readonly [source: NDArrayLike, target: X],
  dims?: readonly number[],
  k?: number,
): X {
  const action = "assign to a diagonal";
  if (!Array.isArray(arrays) || arrays.length !== 2) {
    refuse(action, "expected [source, target]", arrays);
  }
  const [source, target] = arrays;
  const region = diagonalTarget(action, targetOf(action, target), dims, k);
  assignView(action, region, sourceOf(action, source, region));
  return target;
}
