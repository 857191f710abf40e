import { dtypeOf } from "../array/store/dtype_of.ts";
import type { Data } from "../array/store/types.ts";
import type {
  AccessorArray,
  DType,
  DTypeArrays,
  DTypeOfArray,
} from "../array/dtypes.ts";
import { isArrayLike } from "../internal/array_checks.ts";
import { refuse } from "../internal/checks.ts";
import { cloneView } from "./_copy.ts";
import { decode, isStored } from "./_json.ts";
import { viewOf, wrap } from "./_ndarray.ts";
import { fromNested } from "./_nested.ts";
import {
  packedStrides,
  relaid,
  show,
  sizeOf,
  toShape,
  type View,
} from "./_view.ts";
import { type CreateOptions, readCreateOptions } from "./create.ts";
import type { DTypeOf, NDArray, NDArrayJSON, NDArrayLike } from "./types.ts";

/** The options of {@linkcode array}. */
export interface ArrayOptions<D extends DType = DType>
  extends CreateOptions<D> {
  /** Another shape for the same elements, which are taken in `order`. */
  shape?: ArrayLike<number>;
}

/** The dtype that {@linkcode array} gives `Input` unless it is told one. */
export type DefaultDType<Input> = Input extends readonly unknown[] ? "float64"
  : Input extends NDArrayLike ? DTypeOf<Input>
  : Input extends NDArrayJSON ? Input["dtype"]
  : DTypeOfArray<Input> extends "generic" ? "float64"
  : DTypeOfArray<Input>;

const ACTION = "create an array";

/** The view that `input` is or describes, or `undefined` for a mere list. */
function sourceOf(input: unknown): View | undefined {
  if (Array.isArray(input)) return undefined;
  if (isStored(input)) return decode(input);
  const dtype = dtypeOf(input);
  if (dtype !== undefined) {
    const data = input as Data;
    const layout = { shape: [data.length], strides: [1], offset: 0 };
    return viewOf(ACTION, { dtype, data, ...layout, order: "row-major" });
  }
  if ("strides" in Object(input)) return viewOf(ACTION, input as NDArrayLike);
  if (isArrayLike(input)) return undefined;
  const rule = "expected an array, an ndarray or the result of toJSON";
  refuse(ACTION, rule, input);
}

function fromInput(input: unknown, options?: CreateOptions): View {
  const view = sourceOf(input);
  const { dtype, order } = readCreateOptions(options, view?.dtype, view?.order);
  if (view) return cloneView(ACTION, view, order, dtype);
  return fromNested(ACTION, input as ArrayLike<unknown>, dtype, order);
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
  const wanted = options?.shape;
  const shape = wanted === undefined ? wanted : toShape(ACTION, wanted);
  const view = fromInput(input, options);
  if (shape === undefined) return wrap(view);
  if (sizeOf(shape) !== sizeOf(view.shape)) {
    const rule = `shape ${show(shape)} needs ${sizeOf(shape)} elements`;
    refuse(ACTION, rule, sizeOf(view.shape), RangeError);
  }
  return wrap(relaid(view, shape, packedStrides(shape, view.order)));
}
