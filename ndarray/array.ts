import { accessOf } from "../array/store/access.ts";
import { castScalar } from "../array/store/scalar.ts";
import { dtypeOf } from "../array/store/store.ts";
import type { Data } from "../array/store/types.ts";
import type { DType, DTypeArrays, DTypeOfArray } from "../array/dtypes.ts";
import { refuse } from "../internal/checks.ts";
import { describe } from "../internal/describe.ts";
import { cloneView } from "./_copy.ts";
import { decode, isStored } from "./_json.ts";
import { viewOf, wrap } from "./_ndarray.ts";
import {
  allocateView,
  MAX_DIMS,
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
  : DTypeOfArray<Input>;

const ACTION = "create an array";

function isList(value: unknown): value is Data {
  return typeof value === "object" && dtypeOf(value) !== undefined;
}

function itemOf(list: Data, index: number): unknown {
  return "get" in list ? list.get(index) : list[index];
}

/** The shape that the first item at each depth promises. */
function leadingShape(nested: unknown): number[] {
  const path: number[] = [];
  for (let list = nested; isList(list); list = list.length && itemOf(list, 0)) {
    if (path.push(list.length) > MAX_DIMS) {
      const rule =
        `the input must nest at most ${MAX_DIMS} deep, so not in itself`;
      refuse(ACTION, rule, nested, RangeError);
    }
  }
  return toShape(ACTION, path);
}

function fromNested(nested: unknown[], options?: CreateOptions): View {
  const { dtype, order } = readCreateOptions(options);
  const shape = leadingShape(nested);
  const view = allocateView(ACTION, dtype, shape, order);
  const { set } = accessOf(dtype);
  const path = shape.map(() => 0);
  const place = (depth: number) => `the item at ${show(path.slice(0, depth))}`;
  const ragged = (item: unknown, depth: number) =>
    new RangeError(
      `Cannot ${ACTION} of shape ${show(shape)} from ragged input: ` +
        `${place(depth)} must be ` +
        (depth < shape.length ? `a list of ${shape[depth]}` : "a value") +
        `, received ${
          isList(item) ? `a list of ${item.length}` : describe(item)
        }`,
    );
  const read = (item: unknown, depth: number, at: number): void => {
    if (depth === shape.length) {
      if (isList(item)) throw ragged(item, depth);
      try {
        set(view.store, at, castScalar(ACTION, item, dtype));
      } catch {
        // Again, now that it is worth the time to say where.
        castScalar(`${ACTION} from ${place(depth)}`, item, dtype);
      }
      return;
    }
    if (!isList(item) || item.length !== shape[depth]) {
      throw ragged(item, depth);
    }
    for (let i = 0; i < shape[depth]; i++) {
      path[depth] = i;
      read(itemOf(item, i), depth + 1, at + i * view.strides[depth]);
    }
  };
  read(nested, 0, 0);
  return view;
}

/** The view that `input` is or describes, unless it is a plain array. */
function sourceOf(input: unknown): View {
  if (isStored(input)) return decode(input);
  if (isList(input)) {
    const layout = { shape: [input.length], strides: [1], offset: 0 };
    const dtype = dtypeOf(input) as DType;
    input = { dtype, data: input, ...layout, order: "row-major" };
  } else if (!("strides" in Object(input))) {
    const rule = "expected an array, an ndarray or the result of toJSON";
    refuse(ACTION, rule, input);
  }
  return viewOf(ACTION, input as NDArrayLike);
}

function fromInput(input: unknown, options?: CreateOptions): View {
  if (Array.isArray(input)) return fromNested(input, options);
  const view = sourceOf(input);
  const { dtype, order } = readCreateOptions(options, view.dtype, view.order);
  return cloneView(ACTION, view, order, dtype);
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
