/**
 * Flat arrays of sixteen dtypes, boolean, complex and 64-bit ones included:
 * create them filled, or fill a range in place. Return types follow the dtype,
 * and a fill value that does not fit is refused.
 *
 * ```ts
 * import { fillBy, filledarray } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * const levels: Uint8Array = filledarray(10, 4, "uint8");
 * fillBy(levels, 2, 4, (value, index) => value + index);
 * assertEquals([...levels], [10, 10, 12, 13]);
 * ```
 *
 * @module
 */
export * from "./boolean_array.ts";
export { Complex, type ComplexLike } from "./complex.ts";
export type * from "./dtypes.ts";
export {
  Complex128Array,
  Complex64Array,
  type ComplexArray,
  type ComplexArrayConstructor,
  type ComplexArraySource,
} from "./complex_array.ts";
export * from "./fill_by.ts";
export * from "./filled.ts";
