// Gather and scatter along an axis, for `take` and `put`.
import type { StoreDType } from "../../array/store/types.ts";
import { withLength } from "../layout/axes.ts";
import { planCopy } from "./copy.ts";
import { PICK_KERNELS } from "./pick_kernels.ts";
import { planLoops, walk } from "./traverse.ts";
import { relaid, type View } from "../layout/view.ts";

/** A loop over fewer elements than this costs more to start than to run. */
const MIN_LOOP = 16;

/** The elements of `view` at index 0 of `axis`. */
function firstSlab(view: View, axis: number): View {
  return relaid(view, withLength(view.shape, axis, 1), view.strides);
}

/** Turns `indices`, in place, into offsets along `axis` of `view`. */
function toOffsets(
  indices: Float64Array,
  view: View,
  axis: number,
): Float64Array {
  const stride = view.strides[axis];
  for (let i = 0; i < indices.length; i++) indices[i] *= stride;
  return indices;
}

/**
 * Whether the loop over the indices should be the inner one. It should if it is
 * long, and there are only short runs of `target` to copy for each index.
 */
function picksInnermost(target: View, axis: number, count: number): boolean {
  return count >= MIN_LOOP && Math.abs(target.strides[axis]) < MIN_LOOP;
}

/** Visits each pair of elements at index 0 of `axis`. */
function forEachLine(
  target: View,
  source: View,
  axis: number,
  visit: (to: number, from: number) => void,
): void {
  const loops = planLoops(firstSlab(target, axis), firstSlab(source, axis));
  const { outer, rows, columns, to, from } = loops;
  walk([...outer, rows, columns], to, from, visit);
}

/**
 * Copies `source` at `indices` to all of `target`. Both come from `storeView`.
 */
export function takeInto(
  target: View,
  source: View,
  axis: number,
  indices: Float64Array,
): void {
  const offsets = toOffsets(indices, source, axis);
  const count = offsets.length;
  const step = target.strides[axis];
  if (picksInnermost(target, axis, count)) {
    const { gather } = PICK_KERNELS[target.dtype as StoreDType];
    forEachLine(target, source, axis, (to, from) => {
      gather(target.store, to, step, source.store, from, offsets, count);
    });
  } else {
    const copy = planCopy(firstSlab(target, axis), firstSlab(source, axis));
    for (let i = 0; i < count; i++) copy(i * step, offsets[i]);
  }
}

/**
 * Copies all of `source` to `target` at `indices`. Both come from `storeView`.
 */
export function putInto(
  target: View,
  source: View,
  axis: number,
  indices: Float64Array,
): void {
  const offsets = toOffsets(indices, target, axis);
  const count = offsets.length;
  const step = source.strides[axis];
  if (picksInnermost(target, axis, count)) {
    const { scatter } = PICK_KERNELS[target.dtype as StoreDType];
    forEachLine(target, source, axis, (to, from) => {
      scatter(target.store, to, offsets, count, source.store, from, step);
    });
  } else {
    const copy = planCopy(firstSlab(target, axis), firstSlab(source, axis));
    for (let i = 0; i < count; i++) copy(offsets[i], i * step);
  }
}
