import { isComplex } from "../../array/store/store.ts";
import type { ComplexLike } from "../../array/complex.ts";
import { pairView, partView, storeView } from "../layout/store_views.ts";
import { KERNELS } from "./kernels.ts";
import { planLoops, walk } from "./traverse.ts";
import { sizeOf, type View } from "../layout/view.ts";

/** For a shorter run, a loop is faster than the overhead of a native call. */
export const MIN_NATIVE_RUN = 64;

/** A run of up to this many elements stays in the cache while it is copied. */
const MAX_CACHED_RUN = 16_384;

/** Writes `value`, which has passed `castScalar`, to all of `view`. */
export function fillView(view: View, value: unknown): void {
  const { dtype, store } = view;
  if (sizeOf(view.shape) === 0) return;
  if (isComplex(dtype)) {
    const { re, im } = value as ComplexLike;
    if (Object.is(re, im)) return fillView(pairView(view), re);
    fillView(partView(view, 0), re);
    return fillView(partView(view, 1), im);
  }
  if (dtype === "bool") return fillView(storeView(view), Number(value));
  const { outer, rows, columns, to } = planLoops(view, view);
  if (columns.to === 1 && columns.length >= MIN_NATIVE_RUN) {
    // The native `fill` writes a contiguous run with wide stores. `copyWithin`
    // uses wider ones, so it repeats the first run if that is still in the
    // cache.
    const { length } = columns;
    const repeats = (store as Uint8Array).BYTES_PER_ELEMENT > 1 &&
      length <= MAX_CACHED_RUN;
    walk([...outer, rows], to, 0, (at) => {
      if (repeats && at !== to) store.copyWithin(at, to, to + length);
      else (store as unknown[]).fill(value, at, at + length);
    });
  } else {
    const { fill } = KERNELS[dtype];
    walk(outer, to, 0, (at) => fill(store, at, rows, columns, value));
  }
}
