import { accessOf } from "../array/store/access.ts";
import { isAccessorArray } from "../array/store/list.ts";
import { dtypeOf } from "../array/store/dtype_of.ts";
import { isComplex, MAX_PLAIN_LENGTH } from "../array/store/store.ts";
import type {
  AccessorArray,
  ArrayOf,
  DType,
  DTypeOfArray,
  ElementOf,
} from "../array/dtypes.ts";
import { refuse } from "../internal/checks.ts";
import type { IsUntyped } from "../internal/types.ts";
import { cloneView } from "./loops/copy.ts";
import { viewOf, wrap } from "./_ndarray.ts";
import { readCreateOptions } from "./_options.ts";
import {
  adopt,
  checkInShape,
  sizeOf,
  toIntegers,
  toShape,
  withReadonly,
} from "./layout/view.ts";
import type { CreateOptions, DTypeOf, NDArray, NDArrayLike } from "./types.ts";

/** Arrays of `T`, nested to any depth. */
export type Nested<T> = (T | Nested<T>)[];

/**
 * The nested arrays that `X` converts to: rows, if it is marked as having two
 * axes, as the table of a `crosstab` is.
 * @internal
 */
export type NestedOf<X extends NDArrayLike> = [IsUntyped<X>, "~axes"] extends
  [false, keyof X] ? ElementOf<DTypeOf<X>>[][]
  : Nested<ElementOf<DTypeOf<X>>>;

/** The fields of an array of npm's `ndarray` package. */
export interface ScijsArray<Data> {
  /** The flat array that holds the elements. */
  data: Data;
  /** The length of each axis. */
  shape: number[];
  /** The step in `data` along each axis. */
  stride: number[];
  /** Where in `data` the first element is. */
  offset: number;
}

/**
 * A contiguous copy of `x`. It is writable, and has the dtype and order of `x`,
 * unless `options` say otherwise. Every value must fit the dtype. A number in
 * place of `options` is ignored, so that `arrays.map(copy)` works.
 *
 * @example
 * ```ts
 * import { array, copy, slice } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const reversed = slice(array([1, 2, 3]), "::-1");
 * assertEquals(copy(reversed).data, new Float64Array([3, 2, 1]));
 * assertEquals(copy(reversed, { dtype: "uint8" }).data, new Uint8Array([3, 2, 1]));
 * ```
 */
export function copy<X extends NDArrayLike, D extends DType = DTypeOf<X>>(
  x: X,
  options?: CreateOptions<D> | number,
): NDArray<NoInfer<D>> {
  const action = "copy an array";
  const view = viewOf(action, x);
  const given = typeof options === "number" ? undefined : options;
  const { dtype, order, readonly } = readCreateOptions(
    action,
    given,
    view.dtype,
    view.order,
  );
  return wrap(withReadonly(cloneView(action, view, order, dtype), readonly));
}

/**
 * The elements of `x` in a new flat array of its dtype, in row-major index
 * order. Unlike `x.data`, it holds nothing that a view leaves out.
 *
 * @example
 * ```ts
 * import { array, flatten, slice } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = array([[1, 2, 3], [4, 5, 6]], { dtype: "uint8" });
 * assertEquals(flatten(slice(x, ":, 1:")), new Uint8Array([2, 3, 5, 6]));
 * ```
 */
export function flatten<X extends NDArrayLike>(x: X): ArrayOf<DTypeOf<X>> {
  const action = "flatten an array";
  // stdlib-js and NumPy take an order here. `arrays.map(flatten)` passes an index.
  const extra: unknown = arguments[1];
  if (extra !== undefined && typeof extra !== "number") {
    refuse(
      action,
      "there are no options (for another order, transpose)",
      extra,
    );
  }
  const { data } = cloneView(action, viewOf(action, x), "row-major");
  return data as ArrayOf<DTypeOf<X>>;
}

/**
 * The elements of `x` as nested plain arrays. An array without elements gives
 * `[]`, and one without axes gives `[value]`.
 *
 * @example
 * ```ts
 * import { ndarray2array, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(ndarray2array(zeros([2, 1])), [[0], [0]]);
 * assertEquals(ndarray2array(zeros([2, 0])), []);
 * ```
 */
export function ndarray2array<X extends NDArrayLike>(x: X): NestedOf<X> {
  const action = "convert an array";
  const view = viewOf(action, x);
  const { shape, strides, store } = view;
  if (sizeOf(shape) === 0) return [];
  // The nested arrays count too: for shape [n, 1, 1] they outweigh the values.
  const entries = shape.reduceRight((each, n) => n * (each + 1), 0);
  const name = "its rows and elements";
  checkInShape(action, shape, name, entries, 0, MAX_PLAIN_LENGTH);
  const { get } = accessOf(view.dtype);
  const nest = (axis: number, at: number): unknown => {
    if (axis === shape.length) return get(store, at);
    const row = new Array(shape[axis]);
    for (let i = 0; i < row.length; i++, at += strides[axis]) {
      row[i] = nest(axis + 1, at);
    }
    return row;
  };
  const nested = nest(0, view.offset);
  return (shape.length > 0 ? nested : [nested]) as never[];
}

/**
 * An array over the same data as one of npm's `ndarray` package, or as a chunk
 * of zarrita.
 *
 * @example
 * ```ts
 * import { fromScijs } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const data = new Uint8Array([1, 2, 3, 4]);
 * const x = fromScijs({ data, shape: [2, 2], stride: [1, 2], offset: 0 });
 * assertEquals([x.dtype, x.order, x.get(0, 1)], ["uint8", "column-major", 3]);
 * ```
 */
export function fromScijs<Data extends ArrayLike<unknown> | AccessorArray>(
  x: Omit<ScijsArray<Data>, "offset"> & { offset?: number },
): NDArray<DTypeOfArray<Data>> {
  const action = "convert a scijs array";
  const dtype = dtypeOf(x?.data);
  if (dtype === undefined) {
    const rule = "its data must be a plain or typed array";
    refuse(action, rule, x?.data);
  }
  const { data } = x;
  const shape = toShape(action, x.shape);
  // scijs gives an empty reversed view a negative offset, and zarrita gives none.
  const offset = sizeOf(shape) === 0 ? 0 : x.offset ?? 0;
  const strides = toIntegers(action, "stride", x.stride);
  const rising = Math.abs(strides[0]) < Math.abs(strides[strides.length - 1]);
  const order = rising ? "column-major" : "row-major";
  return wrap(adopt(action, { dtype, data, shape, strides, offset, order }));
}

/**
 * The four arguments of npm's `ndarray` constructor, over the same data as `x`.
 * That package has no read-only flag, and data without `[index]`, as that of a
 * complex or `bool` dtype, is a `TypeError`.
 *
 * @example
 * ```ts
 * import { toScijs, transpose, zeros } from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const { shape, stride, offset } = toScijs(transpose(zeros([2, 3])));
 * assertEquals([shape, stride, offset], [[3, 2], [1, 3], 0]);
 * ```
 */
export function toScijs<X extends NDArrayLike>(
  x: X,
): ScijsArray<ArrayOf<DTypeOf<X>>> {
  const action = "convert to a scijs array";
  const { dtype, data, shape, strides, offset } = viewOf(action, x);
  if (isComplex(dtype) || dtype === "bool") {
    refuse(action, "dtype must not be complex or bool", dtype);
  }
  // scijs would call `set(index, value)`.
  if (isAccessorArray(data)) {
    refuse(action, "its data must be a plain or typed array", data);
  }
  return {
    data: data as never,
    shape: [...shape],
    stride: [...strides],
    offset,
  };
}
