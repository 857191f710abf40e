import { isAccessorArray } from "../array/store/list.ts";
import { dtypeOf } from "../array/store/dtype_of.ts";
import type { Data } from "../array/store/types.ts";
import type {
  AccessorArray,
  DType,
  DTypeArrays,
  DTypeOfArray,
} from "../array/dtypes.ts";
import { checkWithin, isArrayLike } from "../internal/array_checks.ts";
import { checkFlag, refuse } from "../internal/checks.ts";
import { checkOptions, type OptionRules } from "../internal/options.ts";
import { isPacked } from "./layout/contiguous.ts";
import { cloneView } from "./loops/copy.ts";
import { decode, isStored } from "./conversion/json.ts";
import { viewOf, wrap } from "./_ndarray.ts";
import { fromNested, isList } from "./conversion/nested.ts";
import { readCreateOptions } from "./_options.ts";
import {
  MAX_DIMS,
  packedStrides,
  relaid,
  show,
  sizeOf,
  toShape,
  type View,
  withReadonly,
} from "./layout/view.ts";
import type {
  CreateOptions,
  DTypeOf,
  NDArray,
  NDArrayJSON,
  NDArrayLike,
} from "./types.ts";

const OPTIONS: OptionRules = {
  shape: true,
  ndmin: true,
  flatten: true,
  copy: true,
};

/** The options of {@linkcode array}. */
export interface ArrayOptions<D extends DType = DType>
  extends CreateOptions<D> {
  /** Another shape for the same elements, which are taken in `order`. */
  shape?: ArrayLike<number>;
  /** The minimum number of axes. Axes of length 1 are prepended to reach it. */
  ndmin?: number;
  /** `false` takes each item of a list as one element, even if it is a list. */
  flatten?: boolean;
  /** `false` shares the input's data, unless the dtype or shape needs a copy. */
  copy?: boolean;
}

/** The dtype that {@linkcode array} gives `Input` unless it is told one. */
export type DefaultDType<Input> = Input extends readonly unknown[] ? "float64"
  : Input extends NDArrayLike ? DTypeOf<Input>
  : Input extends NDArrayJSON ? Input["dtype"]
  : DTypeOfArray<Input> extends "generic" ? "float64"
  : DTypeOfArray<Input>;

const ACTION = "create an array";

function flatView(dtype: DType, data: ArrayLike<unknown> | Data): View {
  const layout = { shape: [data.length], strides: [1], offset: 0 };
  return viewOf(ACTION, { dtype, data, ...layout, order: "row-major" });
}

/** The view that `input` is or describes, or `undefined` for a plain list. */
function sourceOf(input: unknown): View | undefined {
  if (Array.isArray(input)) return undefined;
  if (isStored(input)) return decode(input);
  const dtype = dtypeOf(input);
  if (dtype !== undefined) return flatView(dtype, input as Data);
  if ("strides" in Object(input)) return viewOf(ACTION, input as NDArrayLike);
  if (isArrayLike(input)) return undefined;
  const rule = "expected an array, an ndarray or the result of toJSON";
  refuse(ACTION, rule, input);
}

/** `ArrayOptions`, checked and with their defaults. */
interface Settings extends Required<Omit<ArrayOptions, "shape">> {
  shape: number[] | undefined;
}

function readSettings(
  options: ArrayOptions | undefined,
  source: View | undefined,
): Settings {
  const common = readCreateOptions(
    ACTION,
    options,
    source?.dtype,
    source?.order,
  );
  checkOptions(ACTION, options, OPTIONS);
  const { shape: wanted, ndmin = 0, flatten = true, copy = true } = options ??
    {};
  const shape = wanted === undefined ? undefined : toShape(ACTION, wanted);
  checkWithin(ACTION, "ndmin", ndmin, 0, MAX_DIMS);
  checkFlag(ACTION, "flatten", flatten);
  checkFlag(ACTION, "copy", copy);
  return { ...common, shape, ndmin, flatten, copy };
}

function fromList(list: ArrayLike<unknown>, settings: Settings): View {
  const { dtype, order, flatten, copy } = settings;
  const shares = !copy && dtype === "generic" &&
    (Array.isArray(list)
      ? !flatten || !list.some((item) => isList(item, dtype))
      : isAccessorArray(list));
  if (shares) return { ...flatView(dtype, list), order };
  return fromNested(ACTION, list, dtype, order, flatten);
}

function fromView(view: View, { dtype, order, shape, copy }: Settings): View {
  const keepsShape = shape === undefined || show(shape) === show(view.shape);
  const shares = !copy && dtype === view.dtype &&
    (keepsShape || isPacked(view, order));
  return shares ? { ...view, order } : cloneView(ACTION, view, order, dtype);
}

/**
 * `view` reshaped. If `shape` differs from its own, `view` must be contiguous.
 */
function withShape(view: View, shape: number[] | undefined): View {
  if (shape === undefined || show(shape) === show(view.shape)) return view;
  if (sizeOf(shape) !== sizeOf(view.shape)) {
    const rule = `shape ${show(shape)} needs ${sizeOf(shape)} elements`;
    refuse(ACTION, rule, sizeOf(view.shape), RangeError);
  }
  return relaid(view, shape, packedStrides(shape, view.order));
}

function withLeadingAxes(view: View, ndmin: number): View {
  const added = new Array<number>(Math.max(ndmin - view.shape.length, 0)).fill(
    1,
  );
  const shape = [...added, ...view.shape];
  const leading = packedStrides(shape, view.order).slice(0, added.length);
  return relaid(view, shape, [...leading, ...view.strides]);
}

/**
 * A new array with a copy of `input`: nested or flat arrays, a typed array,
 * another ndarray, or what `toJSON` gave. Plain arrays become `float64` by
 * default, and the others keep their dtype. A value that does not fit is a
 * `TypeError`, and ragged input is a `RangeError` that says where.
 *
 * @example
 * ```ts
 * import { array, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([1, 2, 3, 4], { dtype: "int16", shape: [2, 2] });
 * assertEquals(ndarray2array(x), [[1, 2], [3, 4]]);
 * assertEquals(array(x.toJSON()).data, new Int16Array([1, 2, 3, 4]));
 * ```
 */
export function array<
  Input extends
    | readonly unknown[]
    | DTypeArrays[DType]
    | AccessorArray
    | NDArrayLike
    | NDArrayJSON,
  D extends DType = DefaultDType<Input>,
>(input: Input, options?: ArrayOptions<D>): NDArray<NoInfer<D>> {
  const source = sourceOf(input);
  const settings = readSettings(options, source);
  const elements = source
    ? fromView(source, settings)
    : fromList(input as ArrayLike<unknown>, settings);
  const view = withLeadingAxes(
    withShape(elements, settings.shape),
    settings.ndmin,
  );
  // Shared data that was read-only stays so.
  return wrap(withReadonly(view, settings.readonly || view.readonly));
}
