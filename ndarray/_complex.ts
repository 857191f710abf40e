// Complex views as float views, so that the float kernels serve them too.
import { partDType } from "../array/store/store.ts";
import type { ComplexDType } from "../array/store/types.ts";
import { relaid, type View } from "./_view.ts";

/** The real (`part` 0) or imaginary (`part` 1) parts of a complex view. */
export function partView(view: View, part: 0 | 1): View {
  const { store, shape, order, readonly } = view;
  const dtype = partDType(view.dtype as ComplexDType);
  const strides = view.strides.map((stride) => 2 * stride);
  const offset = 2 * view.offset + part;
  return { dtype, data: store, store, shape, strides, offset, order, readonly };
}

/** Both parts of a complex view, along a new last axis. */
export function pairView(view: View): View {
  const real = partView(view, 0);
  return relaid(real, [...real.shape, 2], [...real.strides, 1]);
}
