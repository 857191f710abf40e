// From lists, nested to any depth, to a new array.
import type { DType } from "../../array/dtypes.ts";
import { accessOf } from "../../array/store/access.ts";
import { dtypeOf } from "../../array/store/dtype_of.ts";
import { readerOf } from "../../array/store/list.ts";
import { castScalar } from "../../array/store/scalar.ts";
import { isArrayLike } from "../../internal/array_checks.ts";
import { refuse } from "../../internal/checks.ts";
import { describe } from "../../internal/describe.ts";
import {
  allocateView,
  MAX_DIMS,
  show,
  toShape,
  type View,
} from "../layout/view.ts";
import type { Order } from "../types.ts";

/** Whether an item is a list. In a generic array, other objects are values. */
export function isList(
  item: unknown,
  dtype: DType,
): item is ArrayLike<unknown> {
  if (typeof item !== "object") return false;
  if (dtype === "generic") return dtypeOf(item) !== undefined;
  return isArrayLike(item) && !("re" in item);
}

/** The shape implied by the first item at each depth. */
function leadingShape(
  action: string,
  nested: ArrayLike<unknown>,
  dtype: DType,
): number[] {
  const shape = [nested.length];
  let list = nested;
  while (list.length > 0) {
    const first = readerOf(action, list)(0);
    if (!isList(first, dtype)) break;
    if (shape.length === MAX_DIMS) {
      const rule =
        `the input must nest at most ${MAX_DIMS} deep, so not in itself`;
      refuse(action, rule, nested, RangeError);
    }
    list = first;
    shape.push(list.length);
  }
  return toShape(action, shape);
}

/**
 * A new array of the values in `nested`, each checked by `castScalar`. Without
 * `flatten`, the lists inside it are values too.
 */
export function fromNested(
  action: string,
  nested: ArrayLike<unknown>,
  dtype: DType,
  order: Order,
  flatten = true,
): View {
  const shape = flatten ? leadingShape(action, nested, dtype) : [nested.length];
  const view = allocateView(action, dtype, shape, order);
  const { set } = accessOf(dtype);
  const path = shape.map(() => 0);
  const place = (depth: number) => `the item at ${show(path.slice(0, depth))}`;

  function refuseRagged(item: unknown, depth: number): never {
    const wanted = depth < shape.length
      ? `a list of ${shape[depth]}`
      : "a value";
    const found = isList(item, dtype)
      ? `a list of ${item.length}`
      : describe(item);
    throw new RangeError(
      `Cannot ${action} of shape ${show(shape)} from ragged input: ` +
        `${place(depth)} must be ${wanted}, received ${found}`,
    );
  }

  function storeValue(item: unknown, at: number): void {
    if (flatten && isList(item, dtype)) refuseRagged(item, shape.length);
    try {
      set(view.store, at, castScalar(action, item, dtype));
    } catch (error) {
      // Casts again to throw with the item's path, which is too slow to build
      // up front.
      castScalar(`${action} from ${place(shape.length)}`, item, dtype);
      throw error;
    }
  }

  function storeList(
    list: ArrayLike<unknown>,
    depth: number,
    at: number,
  ): void {
    const read = readerOf(action, list);
    for (let i = 0; i < shape[depth]; i++, at += view.strides[depth]) {
      path[depth] = i;
      const item = read(i);
      if (depth === shape.length - 1) storeValue(item, at);
      else if (isList(item, dtype) && item.length === shape[depth + 1]) {
        storeList(item, depth + 1, at);
      } else refuseRagged(item, depth + 1);
    }
  }

  storeList(nested, 0, 0);
  return view;
}
