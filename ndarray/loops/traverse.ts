// The one traversal: every fill, copy and reduction of a view starts here.
import type { Store } from "../../array/store/types.ts";
import type { View } from "../layout/view.ts";

/**
 * One loop: its length, and its stride in the target (`to`) and source
 * (`from`).
 */
export interface Axis {
  readonly length: number;
  readonly to: number;
  readonly from: number;
}

/** The two innermost loops for one dtype. `columns.to` must be positive. */
export interface Kernels {
  fill(
    target: Store,
    to: number,
    rows: Axis,
    columns: Axis,
    value: unknown,
  ): void;
  copy(
    target: Store,
    to: number,
    source: Store,
    from: number,
    rows: Axis,
    columns: Axis,
  ): void;
}

/** The loops of one dtype over the first `count` of a list of offsets. */
export interface PickKernels {
  fillAt(
    target: Store,
    offsets: Float64Array,
    count: number,
    value: unknown,
  ): void;
  gather(
    target: Store,
    to: number,
    step: number,
    source: Store,
    from: number,
    offsets: Float64Array,
    count: number,
  ): void;
  scatter(
    target: Store,
    to: number,
    offsets: Float64Array,
    count: number,
    source: Store,
    from: number,
    step: number,
  ): void;
}

/** Nested loops, outermost first, and where they start. */
export interface Loops {
  readonly outer: Axis[];
  readonly rows: Axis;
  readonly columns: Axis;
  readonly to: number;
  readonly from: number;
}

export const ONCE: Axis = { length: 1, to: 1, from: 1 };

/** One loop for each axis of two views of one shape, in index order. */
export function axesOf(target: View, source: View): Axis[] {
  return target.shape.map((length, axis) => ({
    length,
    to: target.strides[axis],
    from: source.strides[axis],
  }));
}

/**
 * Coalesces adjacent axes into one loop where the outer stride spans the inner
 * axis.
 */
function mergeAxes(axes: Axis[]): void {
  for (let i = axes.length - 1; i > 0; i--) {
    const { length, to, from } = axes[i];
    const above = axes[i - 1];
    if (above.to === to * length && above.from === from * length) {
      axes.splice(i - 1, 2, { length: above.length * length, to, from });
    }
  }
}

/**
 * The fewest and fastest loops that pair each element of `target` with the one
 * of `source`, in any order. Both have the same shape, and are not empty.
 */
export function planLoops(target: View, source: View): Loops {
  const { shape } = target;
  let to = target.offset;
  let from = source.offset;
  // Preallocated, since growing the array costs more than a small fill.
  const axes = new Array<Axis>(shape.length);
  let count = 0;
  for (let i = 0; i < shape.length; i++) {
    const length = shape[i];
    if (length === 1) {
      axes.pop();
      continue;
    }
    let axis = { length, to: target.strides[i], from: source.strides[i] };
    if (axis.to < 0) {
      to += axis.to * (length - 1);
      from += axis.from * (length - 1);
      axis = { length, to: -axis.to, from: 0 - axis.from }; // Never -0.
    }
    // An insertion sort that leaves the smallest target stride innermost.
    let at = count;
    for (; at > 0 && axes[at - 1].to < axis.to; at--) axes[at] = axes[at - 1];
    axes[at] = axis;
    count++;
  }
  mergeAxes(axes);
  const columns = axes.pop() ?? ONCE;
  // The axis with the smallest source stride goes next, so that tiles span it.
  const last = axes.length - 1;
  for (let i = 0; i < last; i++) {
    const step = Math.abs(axes[i].from);
    if (step > 0 && step < Math.abs(axes[last].from)) {
      [axes[i], axes[last]] = [axes[last], axes[i]];
    }
  }
  const rows = axes.pop() ?? ONCE;
  return { outer: axes, rows, columns, to, from };
}

/** As {@linkcode planLoops}, but the loops keep to row-major index order. */
export function planRowMajorLoops(target: View, source: View): Loops {
  const axes = axesOf(target, source).filter(({ length }) => length !== 1);
  mergeAxes(axes);
  const columns = axes.pop() ?? ONCE;
  const rows = axes.pop() ?? ONCE;
  return { outer: axes, rows, columns, to: target.offset, from: source.offset };
}

/**
 * Runs the loops `axes`, outermost first, and keeps their counters in
 * `indices`.
 */
export function walk(
  axes: readonly Axis[],
  to: number,
  from: number,
  visit: (to: number, from: number) => void,
  indices?: number[],
  depth = 0,
): void {
  if (depth === axes.length) return visit(to, from);
  const axis = axes[depth];
  for (let i = 0; i < axis.length; i++, to += axis.to, from += axis.from) {
    if (indices) indices[depth] = i;
    walk(axes, to, from, visit, indices, depth + 1);
  }
}

/** The positions in the target that {@linkcode walk} visits, on demand. */
export function* positions(
  axes: readonly Axis[],
  to: number,
  depth = 0,
): Generator<number, void> {
  if (depth === axes.length) {
    yield to;
    return;
  }
  const axis = axes[depth];
  for (let i = 0; i < axis.length; i++, to += axis.to) {
    yield* positions(axes, to, depth + 1);
  }
}
