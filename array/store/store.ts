// The table of dtypes, and the engine's arrays that hold their elements.
import { refuse } from "../../internal/checks.ts";
import { allocateTyped, checkWithin } from "../../internal/array_checks.ts";
import {
  Complex128Array,
  Complex64Array,
  type ComplexArray,
} from "../complex_array.ts";
import type { DType } from "../dtypes.ts";
import type { ComplexDType, Data, Store, TypedDType } from "./types.ts";

interface DataConstructor {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Data;
  new (length: number): Data;
  readonly BYTES_PER_ELEMENT: number;
}

export const CONSTRUCTORS: Record<TypedDType, DataConstructor> = {
  float64: Float64Array,
  float32: Float32Array,
  complex128: Complex128Array,
  complex64: Complex64Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int8: Int8Array,
  uint8: Uint8Array,
  uint8c: Uint8ClampedArray,
};

/** 2^25. A much longer plain array ends the process instead of throwing. */
export const MAX_PLAIN_LENGTH = 33_554_432;

/** Throws a `TypeError` unless `dtype` names a dtype. */
export function checkDType(
  action: string,
  dtype: unknown,
): asserts dtype is DType {
  if (dtype === "generic") return;
  // Not Object.hasOwn, for which dnt would add a global polyfill.
  if (
    typeof dtype === "string" && {}.hasOwnProperty.call(CONSTRUCTORS, dtype)
  ) return;
  const names = Object.keys(CONSTRUCTORS).join(", ");
  const rule = `dtype must be one of ${names} or generic`;
  refuse(action, rule, dtype);
}

export function isComplex(dtype: DType): dtype is ComplexDType {
  return dtype === "complex128" || dtype === "complex64";
}

export function isBigInt(dtype: DType): boolean {
  return dtype === "int64" || dtype === "uint64";
}

/** The dtype of each part of a complex number. */
export function partDType(dtype: ComplexDType): "float64" | "float32" {
  return dtype === "complex128" ? "float64" : "float32";
}

/** The dtype whose typed array has this name. */
export function dtypeNamed(name: string | undefined): DType | undefined {
  return (Object.keys(CONSTRUCTORS) as TypedDType[])
    .find((dtype) => CONSTRUCTORS[dtype].name === name);
}

/** How many entries of its store an element takes. */
export function widthOf(dtype: DType): number {
  return isComplex(dtype) ? 2 : 1;
}

/** The store behind `data`. Writing to one changes the other. */
export function storeOf(dtype: DType, data: Data): Store {
  if (dtype === "generic" || ArrayBuffer.isView(data)) return data as Store;
  // A complex array, or a proxy, which a typed array's methods would refuse.
  const { buffer, byteOffset, length } = data as unknown as ComplexArray;
  const Typed = CONSTRUCTORS[isComplex(dtype) ? partDType(dtype) : dtype];
  return new Typed(buffer, byteOffset, widthOf(dtype) * length) as Store;
}

/** A flat array of `length` zeros. */
export function allocate(action: string, dtype: DType, length: number): Data {
  if (dtype === "generic") {
    checkWithin(action, "a plain array's length", length, 0, MAX_PLAIN_LENGTH);
    return new Array(length).fill(0);
  }
  return allocateTyped(action, CONSTRUCTORS[dtype], length);
}
