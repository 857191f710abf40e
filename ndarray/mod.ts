/**
 * Typed n-dimensional arrays: slice, transpose and broadcast them without
 * copying; fill or assign any region, diagonal, mask or list of indices; and
 * join and reduce them. Every function also takes the arrays and slices of
 * stdlib-js.
 *
 * ```ts
 * import * as nd from "@sheaf/sheaf/ndarray";
 * import { assertEquals } from "@std/assert";
 *
 * const x = nd.zeros([3, 3], { dtype: "int32" });
 * nd.fillSlice(x, 7, "0, 1:");
 * nd.fillDiagonal(x, 1);
 * assertEquals(nd.ndarray2array(x), [[1, 7, 7], [0, 1, 0], [0, 0, 1]]);
 * ```
 *
 * @module
 */
export type * from "../array/dtypes.ts";
export * from "./argmax.ts";
export * from "./array.ts";
export * from "./assign.ts";
export * from "./concat.ts";
export * from "./convert.ts";
export * from "./create.ts";
export * from "./crosstab.ts";
export * from "./fill.ts";
export * from "./fill_by.ts";
export * from "./mask.ts";
export * from "./reduce.ts";
export * from "./reshape.ts";
export * from "./slice.ts";
export * from "./slices.ts";
export * from "./take.ts";
export type * from "./types.ts";
export * from "./views.ts";
