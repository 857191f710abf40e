import { type ComplexLike, isComplexLike } from "../array/complex.ts";
import type { AccessorArray, ArrayOf, DType, Scalar } from "../array/dtypes.ts";
import { castScalar } from "../array/store/scalar.ts";
import { fillView } from "./loops/fill.ts";
import { viewFromFields, wrap } from "./_ndarray.ts";
import { readCreateOptions } from "./_options.ts";
import { allocateView, toShape, withReadonly } from "./layout/view.ts";
import type { CreateOptions, NDArray, Order } from "./types.ts";

const ACTION = "create an array";

/** A checked shape. A lone length stands for one axis. */
function readShape(shape: number | ArrayLike<number>): number[] {
  return toShape(ACTION, typeof shape === "number" ? [shape] : shape);
}

/**
 * An array over `buffer`, which is not copied. Strides and offset count
 * elements. A layout that leaves the buffer is a `RangeError`.
 *
 * @example
 * ```ts
 * import { ndarray, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const buffer = new Int32Array([1, 2, 3, 4]);
 * const x = ndarray("int32", buffer, [2, 2], [-2, 1], 2, "row-major");
 * assertEquals(ndarray2array(x), [[3, 4], [1, 2]]);
 * ```
 */
export function ndarray<D extends DType>(
  dtype: D | object,
  buffer: ArrayOf<D> | (D extends "generic" ? AccessorArray : never),
  shape: ArrayLike<number>,
  strides: ArrayLike<number>,
  offset: number,
  order: Order,
  options?: { readonly?: boolean },
): NDArray<D> {
  return wrap(
    viewFromFields(dtype, buffer, shape, strides, offset, order, options),
  );
}

/**
 * A new array of zeros. A size that cannot be allocated is a `RangeError`.
 *
 * @example
 * ```ts
 * import { zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = zeros([2, 3], { dtype: "uint8" });
 * assertEquals(x.data, new Uint8Array(6));
 * assertEquals(x.strides, [3, 1]);
 * ```
 */
export function zeros<D extends DType = "float64">(
  shape: number | ArrayLike<number>,
  options?: CreateOptions<D>,
): NDArray<NoInfer<D>> {
  const { dtype, order, readonly } = readCreateOptions(ACTION, options);
  const view = allocateView(ACTION, dtype, readShape(shape), order);
  return wrap(withReadonly(view, readonly));
}

/**
 * A new array filled with `value`, which must fit the dtype.
 *
 * @example
 * ```ts
 * import { full, ndarray2array } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(ndarray2array(full([2], 7, { dtype: "int64" })), [7n, 7n]);
 * ```
 */
export function full<D extends DType = "float64">(
  shape: number | ArrayLike<number>,
  value: Scalar<D>,
  options?: CreateOptions<D>,
): NDArray<NoInfer<D>> {
  const { dtype, order, readonly } = readCreateOptions(ACTION, options);
  const scalar = castScalar(ACTION, value, dtype);
  const view = allocateView(ACTION, dtype, readShape(shape), order);
  fillView(view, scalar);
  return wrap(withReadonly(view, readonly));
}

function naturalDType(value: unknown): DType {
  if (typeof value === "number") return "float64";
  if (typeof value === "bigint") return "int64";
  return isComplexLike(value) ? "complex128" : "generic";
}

/**
 * An array without axes that holds `value`. Unless a dtype is given, a number
 * is `float64`, a bigint `int64`, a complex number `complex128`, and anything
 * else `generic`.
 *
 * @example
 * ```ts
 * import { scalar2ndarray } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = scalar2ndarray(7, { dtype: "int8" });
 * assertEquals([x.shape, x.get()], [[], 7]);
 * ```
 */
export function scalar2ndarray<
  T,
  D extends DType = T extends number ? "float64"
    : T extends bigint ? "int64"
    : T extends ComplexLike ? "complex128"
    : "generic",
>(value: T, options?: CreateOptions<D>): NDArray<NoInfer<D>> {
  const chosen = readCreateOptions(ACTION, options, naturalDType(value));
  return full([], value, chosen) as NDArray<D>;
}
