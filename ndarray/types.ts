import type {
  AccessorArray,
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
  /** The step in `data` along each axis, in elements. */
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
 * An n-dimensional view of a flat array. Element `[i, j]` is
 * `data[offset + i * strides[0] + j * strides[1]]`. It iterates over its own
 * elements in row-major index order.
 */
export interface NDArray<D extends DType = DType>
  extends NDArrayLike, Iterable<ElementOf<D>> {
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
  /** The size of one element, or `null` if the dtype is `generic`. */
  readonly BYTES_PER_ELEMENT: D extends "generic" ? null : number;
  /** The size of the array's own elements, or `null` if the dtype is `generic`. */
  readonly byteLength: D extends "generic" ? null : number;
  /** Whether the array is read-only, and whether it is contiguous. */
  readonly flags: NDArrayFlags;
  /** Reads an element, given one index from 0 for each axis. */
  get(...indices: number[]): ElementOf<D>;
  /** Writes an element, given one index for each axis and a value that fits. */
  set(...args: [...indices: number[], value: Scalar<D>]): this;
  /**
   * Reads the element at `index`, counting through the array in its `order`.
   * An array without axes needs no index.
   */
  iget(index?: number): ElementOf<D>;
  /** Writes the element at `index`, counted as by `iget`. */
  iset(index: number, value: Scalar<D>): this;
  /** Writes the element of an array without axes. */
  iset(value: Scalar<D>): this;
  /** The elements in a form that JSON keeps exactly. `array` opens it again. */
  toJSON(): NDArrayJSON<D>;
  /** The elements as aligned rows, with the middle left out if there are many. */
  toString(): string;
}

/** The flags of an {@linkcode NDArray}, with the names that stdlib-js uses. */
export interface NDArrayFlags {
  /** The elements lie in row-major order without gaps, forwards or backwards. */
  readonly ROW_MAJOR_CONTIGUOUS: boolean;
  /** The same, for column-major order. */
  readonly COLUMN_MAJOR_CONTIGUOUS: boolean;
  /** Writes are refused. */
  readonly READONLY: boolean;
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
  /**
   * The first index, or `null` for the axis's first (its last, if `step` is
   * negative).
   */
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

/** Tells whether the element of `x` at `indices` is in a mask. */
export type MaskPredicate<X extends NDArrayLike, This = undefined> = (
  this: This,
  value: ElementOf<DTypeOf<X>>,
  indices: number[],
  x: X,
) => unknown;

/** Positions along an axis: a list, a typed array or an ndarray with one axis. */
export type Indices =
  | ArrayLike<number | bigint>
  | AccessorArray<number | bigint>;

/**
 * Options, or else `strict` and `writable` by position, as stdlib-js gives them.
 * @internal
 */
export type SliceSettings =
  | [options?: BoundsOptions & ViewOptions]
  | [strict: boolean, writable?: boolean];

/** The options of the functions that work along one axis. */
export interface AxisOptions {
  /** The axis. A negative one counts from the last. `take`, `put`, `concat` and `stack` default to 0. */
  axis?: number;
}

/** The options of the functions that allocate an array. */
export interface CreateOptions<D extends DType = DType> {
  /** The element type. Default: that of the array being copied, or `"float64"`. */
  dtype?: D;
  /** The layout in memory. Default: that of the array being copied, or `"row-major"`. */
  order?: Order;
  /** Whether writes to the array are refused. Default: `false`. */
  readonly?: boolean;
}

/** The options of every function that makes a view. */
export interface ViewOptions {
  /** Whether the view may be written to. Default: `false`. */
  writable?: boolean;
}

/** What to do with a slice that reaches outside the array. */
export interface BoundsOptions {
  /** `false` selects nothing, where the default throws a `RangeError`. */
  strict?: boolean;
  /** `true` clamps slices to fit, as NumPy does. Integers are never clamped. */
  clamp?: boolean;
}
