// Tells the dtype of a flat array, whichever realm or library made it.
import { isArrayLike, isBuffer, tagOf } from "../../internal/array_checks.ts";
import { isComplexLike } from "../complex.ts";
import type { DType } from "../dtypes.ts";
import { dtypeNamed } from "./store.ts";

/** An object that is not a typed array, but keeps its elements in a buffer. */
interface Wrapper extends ArrayLike<unknown> {
  readonly buffer: unknown;
  readonly BYTES_PER_ELEMENT: unknown;
  get?(index: number): unknown;
}

/** As `instanceof`, but by name, which holds across libraries and realms. */
function isOfClass(value: object, name: string): boolean {
  const parent = Object.getPrototypeOf(value);
  if (parent === null) return false;
  return parent.constructor?.name === name || isOfClass(parent, name);
}

function isComplexArray(data: Wrapper): boolean {
  const bytes = data.BYTES_PER_ELEMENT;
  if (bytes !== 8 && bytes !== 16) return false;
  if (isOfClass(data, `Complex${8 * bytes}Array`)) return true;
  if (data.length > 0 && typeof data.get === "function") {
    return isComplexLike(data.get(0));
  }
  // Only the element size is known, and 8 bytes is ambiguous: four dtypes have
  // it.
  return bytes === 16 && data[0] === undefined;
}

function isBooleanArray(data: Wrapper): boolean {
  if (data.BYTES_PER_ELEMENT !== 1) return false;
  if (isOfClass(data, "BooleanArray")) return true;
  return data.length > 0 && typeof data.get === "function" &&
    typeof data.get(0) === "boolean";
}

/**
 * The dtype of `data`, or `undefined` if it is not a flat array of any dtype.
 */
export function dtypeOf(data: unknown): DType | undefined {
  if (Array.isArray(data)) return "generic";
  if (ArrayBuffer.isView(data)) return dtypeNamed(tagOf(data));
  if (!isArrayLike(data)) return undefined;
  const wrapper = data as Wrapper;
  if (!isBuffer(wrapper.buffer)) return undefined;
  if (isComplexArray(wrapper)) {
    return wrapper.BYTES_PER_ELEMENT === 16 ? "complex128" : "complex64";
  }
  if (isBooleanArray(wrapper)) return "bool";
  // A proxy of a typed array passes its tag on.
  return dtypeNamed(tagOf(data));
}
