import { castScalar } from "../array/store/scalar.ts";
import { checkDType } from "../array/store/store.ts";
import { type ComplexLike, isComplexLike } from "../array/complex.ts";
import type { ArrayOf, DType, Scalar } from "../array/dtypes.ts";
import { checkFlag } from "../internal/checks.ts";
import { fillView } from "./_fill.ts";
import { wrap } from "./_ndarray.ts";
import { checkOptions } from "./_options.ts";
import { adopt, allocateView, checkOrder, toShape } from "./_view.ts";
import type { NDArray, Order } from "./types.ts";

/** The options of the functions that allocate an array. */
export interface CreateOptions<D extends DType = DType> {
  /** The element type. Default: `"float64"`. */
  dtype?: D;
  /** The layout in memory. Default: `"row-major"`. */
  order?: Order;
}

const ACTION = "create an array";

/** Checks `options`, and fills in what they leave out. */
export function readCreateOptions(
  options: CreateOptions | undefined,
  defaultDType: DType = "float64",
  defaultOrder: Order = "row-major",
): Required<CreateOptions> {
  checkOptions(ACTION, options);
  const { dtype = defaultDType, order = defaultOrder } = options ?? {};
  checkDType(ACTION, dtype);
  checkOrder(ACTION, order);
  return { dtype, order };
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
  dtype: D,
  buffer: ArrayOf<D>,
  shape: ArrayLike<number>,
  strides: ArrayLike<number>,
  offset: number,
  order: Order,
  options?: { readonly?: boolean },
): NDArray<D> {
  checkDType(ACTION, dtype);
  checkOptions(ACTION, options);
  checkFlag(ACTION, "readonly", options?.readonly);
  const flags = { READONLY: options?.readonly };
  const fields = { dtype, data: buffer, shape, strides, offset, order, flags };
  return wrap(adopt(ACTION, fields));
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
  shape: ArrayLike<number>,
  options?: CreateOptions<D>,
): NDArray<NoInfer<D>> {
  const { dtype, order } = readCreateOptions(options);
  return wrap(allocateView(ACTION, dtype, toShape(ACTION, shape), order));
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
  shape: ArrayLike<number>,
  value: Scalar<D>,
  options?: CreateOptions<D>,
): NDArray<NoInfer<D>> {
  const { dtype, order } = readCreateOptions(options);
  const scalar = castScalar(ACTION, value, dtype);
  const view = allocateView(ACTION, dtype, toShape(ACTION, shape), order);
  fillView(view, scalar);
  return wrap(view);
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
  const chosen = readCreateOptions(options, naturalDType(value));
  return full([], value, chosen) as NDArray<D>;
}
