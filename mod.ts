/**
 * Sheaf groups anything that can be iterated, from an array to an endless Web
 * Stream, and slices, fills and assigns typed n-dimensional arrays. This module
 * has everything in `array`, `iter` and `stream`, and `ndarray` as `nd`.
 *
 * @example
 * ```ts
 * import { countBy, nd } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(countBy(["ant", "bee", "ape"], (word) => word[0]).a, 2);
 *
 * const identity = nd.fillDiagonal(nd.zeros([2, 2]), 1);
 * assertEquals(nd.ndarray2array(identity), [[1, 0], [0, 1]]);
 * ```
 *
 * @module
 */

export * from "./array/mod.ts";
export * from "./iter/mod.ts";
export * from "./stream/mod.ts";
export * as nd from "./ndarray/mod.ts";
