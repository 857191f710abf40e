import type { BooleanArray } from "./boolean_array.ts";
import type { Complex, ComplexLike } from "./complex.ts";
import type { Complex128Array, Complex64Array } from "./complex_array.ts";

/**
 * `Float16Array`, or a stand-in type if the compiler's `lib` does not have it.
 */
export type Float16ArrayLike = typeof globalThis extends
  { Float16Array: { prototype: infer A } } ? A
  : Omit<Float32Array, typeof Symbol.toStringTag> & {
    readonly [Symbol.toStringTag]: "Float16Array";
  };

/** The flat array that holds each dtype. */
export interface DTypeArrays {
  /** 64-bit floats. The default. */
  float64: Float64Array;
  /** 32-bit floats. */
  float32: Float32Array;
  /** 16-bit floats, where the runtime has `Float16Array`. */
  float16: Float16ArrayLike;
  /** Complex numbers made of two 64-bit floats. */
  complex128: Complex128Array;
  /** Complex numbers made of two 32-bit floats. */
  complex64: Complex64Array;
  /** Signed 64-bit integers, read as bigints. */
  int64: BigInt64Array;
  /** Unsigned 64-bit integers, read as bigints. */
  uint64: BigUint64Array;
  /** Signed 32-bit integers. */
  int32: Int32Array;
  /** Unsigned 32-bit integers. */
  uint32: Uint32Array;
  /** Signed 16-bit integers. */
  int16: Int16Array;
  /** Unsigned 16-bit integers. */
  uint16: Uint16Array;
  /** Signed bytes. */
  int8: Int8Array;
  /** Unsigned bytes. */
  uint8: Uint8Array;
  /** Unsigned bytes that clamp to 0..255. */
  uint8c: Uint8ClampedArray;
  /** Booleans, one to a byte. */
  bool: BooleanArray;
  /** Any values, in a plain array. */
  generic: unknown[];
}

/** An array that is read by a method, such as a complex one or an ndarray. */
export interface AccessorArray<T = unknown> {
  /** The number of elements. */
  readonly length: number;
  /** Reads an element. */
  get(index: number): T;
}

/** The name of an element type, such as `"float64"`. */
export type DType = keyof DTypeArrays;

/** The flat array of dtype `D`. A `generic` one holds values of type `T`. */
export type ArrayOf<D extends DType, T = unknown> = D extends "generic" ? T[]
  : DTypeArrays[D];

/** The dtype of the flat array `A`. */
export type DTypeOfArray<A> = A extends DTypeArrays[Exclude<DType, "generic">]
  ? { [D in DType]: A extends DTypeArrays[D] ? D : never }[DType]
  : "generic";

/** What reading an element of dtype `D` gives. */
export type ElementOf<D extends DType> = D extends "generic" ? unknown
  : D extends "complex128" | "complex64" ? Complex
  : D extends "int64" | "uint64" ? bigint
  : D extends "bool" ? boolean
  : number;

/** What a callback may return for an element of dtype `D`. */
export type Storable<D extends DType> = D extends "complex128" | "complex64"
  ? ComplexLike | number
  : D extends "bool" ? boolean | number
  : ElementOf<D>;

/** What may be given as a fill value for dtype `D`. */
export type Scalar<D extends DType> = Storable<D> | number;
