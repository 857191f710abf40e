// Complex and boolean views as views of their floats and bytes, so that the
// kernels of those dtypes serve them too.
import { isComplex, storeDType } from "../../array/store/store.ts";
import { relaid, type View } from "./view.ts";

/** The real (`part` 0) or imaginary (`part` 1) parts of a complex view. */
export function partView(view: View, part: 0 | 1): View {
  const { store, shape, order, readonly } = view;
  const dtype = storeDType(view.dtype);
  const strides = view.strides.map((stride) => 2 * stride);
  const offset = 2 * view.offset + part;
  return { dtype, data: store, store, shape, strides, offset, order, readonly };
}

/** Both parts of a complex view, along a new last axis. */
export function pairView(view: View): View {
  const real = partView(view, 0);
  return relaid(real, [...real.shape, 2], [...real.strides, 1]);
}

/**
 * `view` as a view of its store's floats or bytes. Existing axes keep their
 * indices.
 */
export function storeView(view: View): View {
  if (isComplex(view.dtype)) return pairView(view);
  if (view.dtype !== "bool") return view;
  return { ...view, dtype: "uint8", data: view.store };
}
