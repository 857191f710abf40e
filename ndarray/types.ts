import type {
  ArrayOf,
  DType,
  ElementOf,
  Scalar,
  Storable,
} from "../array/dtypes.ts";

/** Which axis varies fastest in memory: the last one, or the first. */
export type Order = "row-major" | "column-major";

/** Any description of a strided array, such as an ndarray of stdlib-js. */
export interface NDArrayLike {
  /** The name of the dtype, or an object that converts to it. */
  readonly dtype: string | object;
  /** The flat array that holds the elements. */
  readonly data: { readonly length: number };
  /** The length of each axis. */
  readonly shape: ArrayLike<number>;
  /** How many elements of `data` lie between neighbours along each axis. */
  readonly strides: ArrayLike<number>;
  /** Where in `data` the element at index zero of every axis is. */
  readonly offset: number;
  /** `"row-major"` or `"column-major"`. */
  readonly order: string;
  /** Writes are refused if `READONLY` is true. */
  readonly flags?: object;
}

/** The dtype of the array `X`, as far as its type tells. */
export type DTypeOf<X extends NDArrayLike> = X["dtype"] & DType;

/**
 * An n-dimensional window on a flat array. Element `[i, j]` is
 * `data[offset + i * strides[0] + j * strides[1]]`.
 */
export interface NDArray<D extends DType = DType> extends NDArrayLike {
  /** The element type. */
  readonly dtype: D;
  /** The flat array that holds the elements. Views share it. */
  readonly data: ArrayOf<D>;
  /** The length of each axis. Every read gives a new array. */
  readonly shape: number[];
  /** The step in `data` along each axis. Every read gives a new array. */
  readonly strides: number[];
  /** The layout of copies, and the order in which `iget` and `iset` count. */
  readonly order: Order;
  /** The number of axes, from 0 to 32. */
  readonly ndims: number;
  /** The number of elements. */
  readonly length: number;
  /** Writes are refused if `READONLY` is true. */
  readonly flags: { readonly READONLY: boolean };
  /** Reads an element, given one index from 0 for each axis. */
  get(...indices: number[]): ElementOf<D>;
  /** Writes an element, given one index for each axis and a value that fits. */
  set(...args: [...indices: number[], value: Scalar<D>]): this;
  /** Reads the element at `index`, counting through the array in its `order`. */
  iget(index: number): ElementOf<D>;
  /** Writes the element at `index`, counted as by `iget`. */
  iset(index: number, value: Scalar<D>): this;
  /** The elements in a form that JSON keeps exactly. `array` opens it again. */
  toJSON(): NDArrayJSON<D>;
  /** The elements as aligned rows, with the middle left out if there are many. */
  toString(): string;
}

/** The stored form of an {@linkcode NDArray}. */
export interface NDArrayJSON<D extends DType = DType> {
  /** Marks the format. */
  type: "sheaf/ndarray";
  /** The version of the format. */
  version: 1;
  /** The element type. */
  dtype: D;
  /** The length of each axis. */
  shape: number[];
  /** The layout to restore. */
  order: Order;
  /** One entry for each element, in row-major order whatever `order` says. */
  data: unknown[];
}

/** A range along one axis, made by Sheaf or by stdlib-js. */
export interface SliceLike {
  /** The first index, or `null` for the end at which the step begins. */
  readonly start: number | null;
  /** The index to stop before, or `null` to run to the end. */
  readonly stop: number | null;
  /** The distance between indices, or `null` for 1. */
  readonly step: number | null;
}

/** What to take of one axis: a range, one index, or (`null`) all of it. */
export type SlicePart = SliceLike | number | null | undefined;

/** One part for each axis, made by Sheaf or by stdlib-js. */
export interface MultiSliceLike {
  /** The number of parts. */
  readonly ndims: number;
  /** The parts. */
  readonly data: readonly SlicePart[];
}

/**
 * The arguments that select a region: a string in NumPy's notation, a
 * `MultiSlice`, an array of parts, or the parts one by one.
 */
export type Selection =
  | [selection: string | MultiSliceLike | readonly SlicePart[]]
  | SlicePart[];

/** Gives the new value of the element of `x` at `indices`. */
export type FillCallback<X extends NDArrayLike, This = undefined> = (
  this: This,
  value: ElementOf<DTypeOf<X>>,
  indices: number[],
  x: X,
) => Storable<DTypeOf<X>>;

/** The options of every function that makes a view. */
export interface ViewOptions {
  /** Whether the view may be written to. Default: `false`. */
  writable?: boolean;
}

/** What to do with a slice that reaches outside the array. */
export interface BoundsOptions {
  /** `false` selects nothing, where the default throws a `RangeError`. */
  strict?: boolean;
  /** `true` cuts slices to fit, as NumPy does. Integers are never cut. */
  clamp?: boolean;
}
