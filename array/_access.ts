import { STORE_ACCESS } from "./_kernels.ts";
import { isComplex, type Store } from "./_store.ts";
import { readComplex, writeComplex } from "./complex_array.ts";
import type { DType } from "./dtypes.ts";

/** Reads and writes the elements of one dtype. Nothing is bounds-checked. */
export interface Access {
  get(store: Store, at: number): unknown;
  set(store: Store, at: number, value: unknown): void;
  /** Replaces `length` elements, `step` apart, by what `next` gives for each. */
  update(
    store: Store,
    at: number,
    step: number,
    length: number,
    next: (value: unknown, i: number) => unknown,
  ): void;
}

const COMPLEX_ACCESS: Access = {
  get: readComplex,
  set: writeComplex,
  update(store: Float64Array | Float32Array, at, step, length, next) {
    for (let i = 0; i < length; i++, at += step) {
      writeComplex(store, at, next(readComplex(store, at), i));
    }
  },
};

export function accessOf(dtype: DType): Access {
  return isComplex(dtype) ? COMPLEX_ACCESS : STORE_ACCESS[dtype];
}
