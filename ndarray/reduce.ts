import type { DType, ElementOf, Scalar } from "../array/dtypes.ts";
import { accessOf } from "../array/store/access.ts";
import { toDType } from "../array/store/store.ts";
import { checkKept } from "../internal/array_checks.ts";
import { checkFlag } from "../internal/checks.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Accumulator } from "../internal/fold/types.ts";
import type { OptionRules } from "../internal/options.ts";
import { toAxes } from "./layout/axes.ts";
import { DenseFolder, denseStatisticOf } from "./reduction/dense.ts";
import { LaneFolder } from "./reduction/lanes.ts";
import { viewOf, wrap } from "./_ndarray.ts";
import { checkArrayOptions } from "./_options.ts";
import { fitterFor } from "./conversion/results.ts";
import { planLoops, walk } from "./loops/traverse.ts";
import {
  allocateView,
  capacityOf,
  packedStrides,
  reach,
  relaid,
  sizeOf,
  toIntegers,
  type View,
} from "./layout/view.ts";
import type { DTypeOf, NDArray, NDArrayLike } from "./types.ts";

const OPTIONS: OptionRules = {
  axes: true,
  axis: "axes",
  dim: "axes",
  dims: "axes",
  keepDims: true,
  dtype: true,
  missing: true,
  where: "wrap the accumulator in filtered",
  ddof: "give population to the accumulator",
};

/** The options of {@linkcode reduce}. */
export interface ReduceOptions<D extends DType = DType> {
  /** The axes to reduce. A negative one counts from the last. Default: all. */
  axes?: number | ArrayLike<number>;
  /** Whether those axes stay, with length 1. Default: `false`. */
  keepDims?: boolean;
  /** The dtype of the result. Default: `"float64"`. */
  dtype?: D;
  /**
   * What a cell holds if its result is `undefined`. The default is the
   * accumulator's result for no items, or else `NaN`.
   */
  missing?: Scalar<D>;
}

const ACTION = "reduce an array";

/** For each axis of `view`, whether the option `axes` names it. */
function readAxes(view: View, axes: unknown): boolean[] {
  if (axes === undefined) return view.shape.map(() => true);
  const list = typeof axes === "number" ? [axes] : axes;
  const given = toIntegers(ACTION, "axes", list);
  const count = Math.min(given.length, view.shape.length);
  const named = toAxes(ACTION, view, "axes", given, count);
  return view.shape.map((_, axis) => named.includes(axis));
}

/**
 * Calls `keep` for each cell of `result`, whose reduced axes are kept at length
 * 1.
 */
function foldLanes(
  plan: Plan<unknown, unknown>,
  view: View,
  result: View,
  keep: (to: number, result: unknown) => void,
): void {
  const shape = view.shape.map((n, axis) => n / result.shape[axis]);
  const lane = relaid(view, shape, view.strides);
  const starts = relaid(view, result.shape, view.strides);
  const { outer, rows, columns, to, from } = planLoops(result, starts);
  // The axis on which the lanes lie closest together goes innermost.
  const swaps = rows.length > 1 && Math.abs(rows.from) < Math.abs(columns.from);
  const [above, cells] = swaps ? [columns, rows] : [rows, columns];
  const general = (): LaneFolder => new LaneFolder(ACTION, plan, view, lane);
  const statistic = denseStatisticOf(plan, view.dtype);
  const folder = statistic
    ? new DenseFolder(statistic, view, lane, cells, general)
    : general();
  const checkData = (): void =>
    checkKept(ACTION, capacityOf(view), reach(view, 1) + 1);
  checkData();
  walk([...outer, above], to, from, (to, from) => {
    folder.fold(cells, to, from, keep);
  });
  checkData();
}

/**
 * Runs an accumulator along `axes`, like NumPy's `x.sum(axis)` and other
 * reductions. Each cell of the new array is what `summarize` gives for the
 * elements reduced into it, taken in row-major index order. A callback's
 * `index` counts those from 0.
 *
 * @example
 * ```ts
 * import { max, mean } from "@sheaf/sheaf/iter";
 * import { array, ndarray2array, reduce } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([[1, 2, 3], [5, 6, 7]]);
 * assertEquals(ndarray2array(reduce(x, mean(), { axes: [0] })), [3, 4, 5]);
 * assertEquals(reduce(x, max()).get(), 7);
 * ```
 */
export function reduce<X extends NDArrayLike, D extends DType = "float64">(
  x: X,
  accumulator: Accumulator<ElementOf<DTypeOf<X>>, unknown>,
  options?: ReduceOptions<D>,
): NDArray<NoInfer<D>> {
  const view = viewOf(ACTION, x);
  const plan = new Plan<unknown, unknown>(accumulator);
  checkArrayOptions(ACTION, options, OPTIONS);
  const { axes, keepDims, dtype: given = "float64", missing } = options ?? {};
  const isReduced = readAxes(view, axes);
  checkFlag(ACTION, "keepDims", keepDims);
  const dtype = toDType(ACTION, given);
  const fit = fitterFor(ACTION, plan, dtype, missing);

  const fullShape = view.shape.map((n, axis) => isReduced[axis] ? 1 : n);
  const shape = fullShape.filter((_, axis) => keepDims || !isReduced[axis]);
  const result = allocateView(ACTION, dtype, shape, view.order);
  const { set } = accessOf(dtype);
  const keep = (to: number, value: unknown): void =>
    set(result.store, to, fit(value));
  if (sizeOf(view.shape) === 0) {
    for (let to = 0; to < sizeOf(shape); to++) keep(to, undefined);
  } else {
    const strides = packedStrides(fullShape, view.order);
    foldLanes(plan, view, relaid(result, fullShape, strides), keep);
  }
  return wrap(result);
}
