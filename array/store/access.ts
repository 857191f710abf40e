import { readComplex, writeComplex } from "../complex_array.ts";
import type { DType } from "../dtypes.ts";
import { STORE_ACCESS } from "./_kernels.ts";
import { placeOf } from "./place.ts";
import { isComplex } from "./store.ts";
import type { Access } from "./types.ts";

const COMPLEX_ACCESS: Access = {
  get: readComplex,
  set: writeComplex,
  update(store: Float64Array | Float32Array, at, step, length, calls) {
    const { callback, thisArg, x, row, first, by, needed } = calls;
    for (let i = 0; i < length; i++, at += step) {
      const place = placeOf(row, first + i * by);
      const value = callback.call(thisArg, readComplex(store, at), place, x);
      if (store.length < 2 * needed) return;
      writeComplex(store, at, value);
    }
  },
};

const BOOLEAN_ACCESS: Access = {
  get(store: Uint8Array, at) {
    return store[at] !== 0;
  },
  set(store: Uint8Array, at, value) {
    store[at] = value ? 1 : 0;
  },
  update(store: Uint8Array, at, step, length, calls) {
    const { callback, thisArg, x, row, first, by, needed } = calls;
    for (let i = 0; i < length; i++, at += step) {
      const place = placeOf(row, first + i * by);
      const value = callback.call(thisArg, store[at] !== 0, place, x);
      if (store.length < needed) return;
      store[at] = value ? 1 : 0;
    }
  },
};

export function accessOf(dtype: DType): Access {
  if (dtype === "bool") return BOOLEAN_ACCESS;
  return isComplex(dtype) ? COMPLEX_ACCESS : STORE_ACCESS[dtype];
}
