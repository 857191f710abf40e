import { packedStrides, sizeOf, type View } from "./view.ts";
import type { Order } from "../types.ts";

/** Whether `view` runs through its data in `order` by steps of `step`. */
export function isPacked(view: View, order: Order, step: 1 | -1 = 1): boolean {
  const { shape, strides } = view;
  return packedStrides(shape, order)
    .every((stride, axis) =>
      shape[axis] === 1 || strides[axis] === step * stride
    );
}

/**
 * Contiguity as stdlib-js defines it: the data may run backwards, an empty
 * array is not contiguous, and the strides of axes of length 1 must follow the
 * order too.
 */
export function isContiguous(view: View, order: Order): boolean {
  const step = view.strides[0] < 0 ? -1 : 1;
  const sizes = view.strides.map((stride) => step * stride);
  if (order === "row-major") sizes.reverse();
  const rises = sizes.every((size, i) => size >= (sizes[i - 1] ?? 0));
  return rises && sizeOf(view.shape) > 0 && isPacked(view, order, step);
}
