import { STORE_ACCESS } from "./_kernels.ts";
import { placeOf } from "./_place.ts";
import { isComplex, type Store } from "./store.ts";
import { readComplex, writeComplex } from "../complex_array.ts";
import type { DType } from "../dtypes.ts";

/** Reads and writes the elements of one dtype. Nothing is bounds-checked. */
export interface Access {
  get(store: Store, at: number): unknown;
  set(store: Store, at: number, value: unknown): void;
  /**
   * Replaces `length` elements, `step` apart, by what `callback` gives for each.
   * The first has the place `placeOf(row, index)`, and `index` goes up in steps
   * of `by`. The loop calls the user's function itself, as a closure between
   * them would double the calls that the engine cannot inline.
   */
  update(
    store: Store,
    at: number,
    step: number,
    length: number,
    callback: Update,
    thisArg: unknown,
    x: unknown,
    row: number[] | undefined,
    index: number,
    by: number,
  ): void;
}

/** Gives the new value of the element of `x` at `place`. */
export type Update = (
  this: unknown,
  value: unknown,
  place: number | number[],
  x: unknown,
) => unknown;

const COMPLEX_ACCESS: Access = {
  get: readComplex,
  set: writeComplex,
  update(
    store: Float64Array | Float32Array,
    at,
    step,
    length,
    callback,
    thisArg,
    x,
    row,
    index,
    by,
  ) {
    for (; length > 0; length--, at += step, index += by) {
      const value = readComplex(store, at);
      writeComplex(
        store,
        at,
        callback.call(thisArg, value, placeOf(row, index), x),
      );
    }
  },
};

export function accessOf(dtype: DType): Access {
  return isComplex(dtype) ? COMPLEX_ACCESS : STORE_ACCESS[dtype];
}
