// The plain record behind every array, and the rules its layout obeys.
import {
  checkInteger,
  checkLength,
  checkWithin,
  isArrayLike,
  isWithin,
} from "../../internal/array_checks.ts";
import { isAccessorArray, readerOf } from "../../array/store/list.ts";
import { withIndices } from "../../array/store/with_indices.ts";
import { dtypeOf } from "../../array/store/dtype_of.ts";
import {
  allocate,
  storeOf,
  toDType,
  widthOf,
} from "../../array/store/store.ts";
import type { Data, Store } from "../../array/store/types.ts";
import type { DType } from "../../array/dtypes.ts";
import { refuse } from "../../internal/checks.ts";
import type { NDArrayLike, Order } from "../types.ts";

/**
 * A checked layout over a flat array. Its shape and strides are never exposed.
 */
export interface View {
  readonly dtype: DType;
  readonly data: Data;
  readonly store: Store;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly offset: number;
  readonly order: Order;
  readonly readonly: boolean;
}

export const MAX_DIMS = 32;

/** Writes a shape, or any list of numbers, for an error message. */
export function show(list: readonly number[]): string {
  return `[${list.join(", ")}]`;
}

/** Adds a shape to an action, as in "create an array of shape [2, 3]". */
export function ofShape(action: string, shape: readonly number[]): string {
  return `${action} of shape ${show(shape)}`;
}

/**
 * As `checkWithin`, with `shape` in the message, which is built only on
 * failure.
 */
export function checkInShape(
  action: string,
  shape: readonly number[],
  name: string,
  index: unknown,
  min: number,
  max: number,
): asserts index is number {
  if (isWithin(index, min, max)) return;
  checkWithin(ofShape(action, shape), name, index, min, max);
}

/** The number of elements in an array of this shape. */
export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) {
    if (shape[axis] === 0) return 0;
    size *= shape[axis];
  }
  return size;
}

/** A checked copy of a list with at most one integer for each possible axis. */
export function toIntegers(
  action: string,
  name: string,
  list: unknown,
): number[] {
  if (!isArrayLike(list)) {
    refuse(action, `${name} must be an array`, list);
  }
  if (list.length > MAX_DIMS) {
    const rule = `${name} must have at most ${MAX_DIMS} entries`;
    refuse(action, rule, list.length, RangeError);
  }
  const integers: number[] = [];
  const read = readerOf(action, list);
  for (let i = 0; i < list.length; i++) {
    const entry = read(i);
    checkInteger(action, `${name}[${i}]`, entry);
    integers.push(entry || 0); // Never -0.
  }
  return integers;
}

/** A checked copy of a user's shape. */
export function toShape(action: string, list: unknown): number[] {
  const shape = toIntegers(action, "shape", list);
  shape.forEach((length, i) => checkLength(action, `shape[${i}]`, length));
  // Empty axes are left out, as the others still multiply into strides.
  if (sizeOf(shape.filter(Boolean)) > Number.MAX_SAFE_INTEGER) {
    throw new RangeError(
      `Cannot ${action}: a shape must have fewer than 2^53 elements, ` +
        `received ${show(shape)}`,
    );
  }
  return shape;
}

export function checkOrder(
  action: string,
  order: unknown,
): asserts order is Order {
  if (order !== "row-major" && order !== "column-major") {
    const rule = 'order must be "row-major" or "column-major"';
    refuse(action, rule, order);
  }
}

/** The strides of a contiguous array. */
export function packedStrides(
  shape: readonly number[],
  order: Order,
): number[] {
  const strides = shape.slice();
  for (let i = 0, stride = 1; i < shape.length; i++) {
    const axis = order === "row-major" ? shape.length - 1 - i : i;
    strides[axis] = stride;
    stride *= shape[axis] || 1;
  }
  return strides;
}

/** Another layout over the same elements. */
export function relaid(
  view: View,
  shape: readonly number[],
  strides: readonly number[],
  offset: number = view.offset,
  readonly: boolean = view.readonly,
): View {
  const { dtype, data, store, order } = view;
  return { dtype, data, store, shape, strides, offset, order, readonly };
}

/** The same layout, with writes refused or allowed. */
export function withReadonly(view: View, readonly: boolean): View {
  return relaid(view, view.shape, view.strides, view.offset, readonly);
}

/** A view of newly allocated zeros. */
export function allocateView(
  action: string,
  dtype: DType,
  shape: readonly number[],
  order: Order,
): View {
  const data = allocate(
    ofShape(action, shape),
    dtype,
    sizeOf(shape),
  );
  const store = storeOf(dtype, data);
  const strides = packedStrides(shape, order);
  const readonly = false;
  return { dtype, data, store, shape, strides, offset: 0, order, readonly };
}

/** The lowest (`side` -1) or highest (`side` 1) position in `data` in use. */
export function reach({ shape, strides, offset }: View, side: -1 | 1): number {
  for (let axis = 0; axis < shape.length; axis++) {
    if (strides[axis] * side > 0) offset += strides[axis] * (shape[axis] - 1);
  }
  return offset;
}

/** How many elements the data has now. It may have shrunk, or been detached. */
export function capacityOf(view: View): number {
  return view.store.length / widthOf(view.dtype);
}

/** Throws a `RangeError` if an element of `view` lies outside its data. */
export function checkExtent(action: string, view: View): void {
  const { shape, strides, offset } = view;
  const capacity = capacityOf(view);
  const low = reach(view, -1);
  const high = reach(view, 1);
  if ((low >= 0 && high < capacity) || sizeOf(shape) === 0) return;
  throw new RangeError(
    `Cannot ${action}: the layout must stay within the ${capacity} ` +
      `elements of its data, but shape ${show(shape)} with strides ` +
      `${show(strides)} and offset ${offset} reaches ${low}..${high}`,
  );
}

/** Checks the fields of an array that was made elsewhere. Copies no element. */
export function adopt(action: string, x: NDArrayLike): View {
  if (x?.dtype === undefined) {
    refuse(action, "expected an ndarray", x);
  }
  const { offset, order } = x;
  const data = x.data as Data;
  const dtype = toDType(action, x.dtype);
  const found = dtypeOf(data);
  const hasAccessors = dtype === "generic" && found === undefined &&
    isArrayLike(data) && isAccessorArray(data);
  if (!hasAccessors && found !== dtype) {
    const rule = `data must be an array of dtype ${dtype}`;
    refuse(action, rule, data);
  }
  const shape = toShape(action, x.shape);
  const strides = toIntegers(action, "strides", x.strides);
  // stdlib-js gives an array without axes the strides [0].
  if (shape.length === 0 && strides[0] === 0) strides.pop();
  if (strides.length !== shape.length) {
    throw new RangeError(
      `Cannot ${action}: shape ${show(shape)} needs one stride for each ` +
        `axis, received ${show(strides)}`,
    );
  }
  checkLength(action, "offset", offset);
  checkOrder(action, order);
  const readonly = (x.flags as { READONLY?: unknown })?.READONLY === true;
  const store = hasAccessors
    ? withIndices(data as never)
    : storeOf(dtype, data);
  const view = { dtype, data, store, shape, strides, offset, order, readonly };
  checkExtent(action, view);
  return view;
}

/** Throws a `TypeError` unless every element of `view` can take its own value. */
export function checkWritable(action: string, view: View): void {
  const { shape, strides } = view;
  if (view.readonly) {
    throw new TypeError(
      `Cannot ${action}: the array of shape ${show(shape)} is read-only ` +
        "(a view is, unless it is made with { writable: true })",
    );
  }
  for (let axis = 0; axis < shape.length; axis++) {
    if (strides[axis] === 0 && shape[axis] > 1 && sizeOf(shape) > 0) {
      throw new TypeError(
        `Cannot ${action}: axis ${axis} of shape ${show(shape)} has stride ` +
          "0, so it repeats an element",
      );
    }
  }
}
