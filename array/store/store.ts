// The table of dtypes, and the built-in arrays that hold their elements.
import { allocateTyped, checkWithin } from "../../internal/array_checks.ts";
import { refuse } from "../../internal/checks.ts";
import { hasOwn } from "../../internal/kinds.ts";
import { BooleanArray } from "../boolean_array.ts";
import {
  Complex128Array,
  Complex64Array,
  type ComplexArray,
} from "../complex_array.ts";
import type { DType } from "../dtypes.ts";
import type {
  ComplexDType,
  Data,
  Store,
  StoreDType,
  TypedDType,
} from "./types.ts";

interface DataConstructor {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Data;
  new (length: number): Data;
  readonly BYTES_PER_ELEMENT: number;
}

/** `Float16Array` is looked up when it is used, as a polyfill may come late. */
const CONSTRUCTORS: Record<TypedDType, DataConstructor | undefined> = {
  float64: Float64Array,
  float32: Float32Array,
  get float16() {
    return (globalThis as { Float16Array?: DataConstructor }).Float16Array;
  },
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
  bool: BooleanArray,
};

/**
 * 2^25. In V8, a much longer plain array ends the process instead of throwing.
 */
export const MAX_PLAIN_LENGTH = 33_554_432;

/** Throws a `TypeError` unless `dtype` names a dtype that this runtime has. */
export function checkDType(
  action: string,
  dtype: unknown,
): asserts dtype is DType {
  if (dtype === "generic") return;
  if (typeof dtype !== "string" || !hasOwn(CONSTRUCTORS, dtype)) {
    const names = Object.keys(CONSTRUCTORS).join(", ");
    refuse(action, `dtype must be one of ${names} or generic`, dtype);
  }
  if (CONSTRUCTORS[dtype as TypedDType] === undefined) {
    const rule =
      "this runtime has no Float16Array, so dtype must not be float16";
    refuse(action, rule, dtype);
  }
}

/** The dtype that a string names, or that a DataType of stdlib-js prints as. */
export function toDType(action: string, dtype: unknown): DType {
  const isDataType = typeof dtype === "object" && !Array.isArray(dtype) &&
    typeof dtype?.toString === "function";
  const name = isDataType ? String(dtype) : dtype;
  checkDType(action, name);
  return name;
}

/** The class of a dtype that has passed {@linkcode checkDType}. */
export function constructorOf(dtype: TypedDType): DataConstructor {
  return CONSTRUCTORS[dtype]!;
}

/** The dtype whose typed array has this name. */
export function dtypeNamed(name: string | undefined): DType | undefined {
  if (name === undefined) return undefined;
  return (Object.keys(CONSTRUCTORS) as TypedDType[])
    .find((dtype) => CONSTRUCTORS[dtype]?.name === name);
}

export function isComplex(dtype: DType): dtype is ComplexDType {
  return dtype === "complex128" || dtype === "complex64";
}

export function isBigInt(dtype: DType): boolean {
  return dtype === "int64" || dtype === "uint64";
}

/** The dtype of the store: `dtype` itself, or that of its floats or bytes. */
export function storeDType(dtype: DType): StoreDType {
  if (dtype === "complex128") return "float64";
  if (dtype === "complex64") return "float32";
  return dtype === "bool" ? "uint8" : dtype;
}

/** How many entries of its store an element takes. */
export function widthOf(dtype: DType): number {
  return isComplex(dtype) ? 2 : 1;
}

/** The store behind `data`. Writing to one changes the other. */
export function storeOf(dtype: DType, data: Data): Store {
  if (dtype === "generic" || ArrayBuffer.isView(data)) return data as Store;
  // A complex or boolean array, or a proxy, which typed array methods refuse.
  const { buffer, byteOffset, length } = data as unknown as ComplexArray;
  const Typed = constructorOf(storeDType(dtype) as TypedDType);
  return new Typed(buffer, byteOffset, widthOf(dtype) * length) as Store;
}

/** A flat array of `length` zeros. */
export function allocate(action: string, dtype: DType, length: number): Data {
  if (dtype === "generic") {
    checkWithin(action, "a plain array's length", length, 0, MAX_PLAIN_LENGTH);
    return new Array(length).fill(0);
  }
  return allocateTyped(action, constructorOf(dtype), length);
}
