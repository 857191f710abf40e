import { accessOf } from "../array/store/access.ts";
import { castScalar } from "../array/store/scalar.ts";
import { allocate, isBigInt, isComplex } from "../array/store/store.ts";
import type { StoreDType } from "../array/store/types.ts";
import type { DType } from "../array/dtypes.ts";
import { canCast } from "./_casts.ts";
import { pairView, partView } from "./_complex.ts";
import { fillView, MIN_NATIVE_RUN } from "./_fill.ts";
import { KERNELS } from "./_kernels.ts";
import { type Kernels, planLoops, walk } from "./_traverse.ts";
import { allocateView, sizeOf, type View } from "./_view.ts";
import type { Order } from "./types.ts";

/** The side of a tile whose source and target both stay in the cache. */
const TILE = 512;

/**
 * A kernel for tiles of up to `size` elements between two dtypes. The engine
 * converts a packed tile, so no loop here ever sees two kinds of array.
 */
function castingKernel(
  targetDType: StoreDType,
  sourceDType: StoreDType,
  size: number,
): Kernels["copy"] {
  const before = allocate("convert", sourceDType, size) as Uint8Array;
  const after = allocate("convert", targetDType, size) as Uint8Array;
  return (target, to, source, from, rows, columns) => {
    const width = columns.length;
    const { copy: pack } = KERNELS[sourceDType];
    const { copy: unpack } = KERNELS[targetDType];
    pack(before, 0, source, from, { ...rows, to: width }, {
      ...columns,
      to: 1,
    });
    after.set(before);
    const packedRows = { ...rows, from: width };
    unpack(target, to, after, 0, packedRows, { ...columns, from: 1 });
  };
}

/** Copies by the scalar rule, where the engine cannot be left to convert. */
function convertEach(action: string, target: View, source: View): void {
  const { outer, rows, columns, to, from } = planLoops(target, source);
  const { get } = accessOf(source.dtype);
  const { set } = accessOf(target.dtype);
  walk([...outer, rows, columns], to, from, (to, from) => {
    const value = get(source.store, from);
    set(
      target.store,
      to,
      castScalar(action, value, target.dtype),
    );
  });
}

/**
 * Copies `source` to `target`, which have one shape and do not overlap. If the
 * cast may lose values, the first that does not fit stops the copy.
 */
export function copyView(action: string, target: View, source: View): void {
  if (sizeOf(target.shape) === 0) return;
  const { dtype } = target;
  const same = dtype === source.dtype;
  const generic = dtype === "generic";
  if (!same && (generic || isBigInt(dtype) || !canCast(source.dtype, dtype))) {
    return convertEach(action, target, source);
  }
  if (isComplex(dtype)) {
    if (isComplex(source.dtype)) {
      return copyView(action, pairView(target), pairView(source));
    }
    copyView(action, partView(target, 0), source);
    return fillView(partView(target, 1), 0);
  }
  const { outer, rows, columns, to, from } = planLoops(target, source);
  const contiguous = columns.to === 1 && columns.from === 1;
  if (contiguous && !generic && columns.length >= MIN_NATIVE_RUN) {
    // The engine copies a contiguous run as a block of memory.
    return walk([...outer, rows], to, from, (to, from) => {
      const run = (source.store as Uint8Array).subarray(
        from,
        from + columns.length,
      );
      (target.store as Uint8Array).set(run, to);
    });
  }
  // Tiles keep a source that runs across the target's rows in the cache.
  const height = Math.min(rows.length, TILE);
  const width = Math.min(columns.length, Math.floor(TILE * TILE / height));
  const copy = same
    ? KERNELS[dtype].copy
    : castingKernel(dtype, source.dtype as StoreDType, width * height);
  walk(outer, to, from, (to, from) => {
    for (let i = 0; i < rows.length; i += height) {
      for (let j = 0; j < columns.length; j += width) {
        copy(
          target.store,
          to + i * rows.to + j * columns.to,
          source.store,
          from + i * rows.from + j * columns.from,
          { ...rows, length: Math.min(height, rows.length - i) },
          { ...columns, length: Math.min(width, columns.length - j) },
        );
      }
    }
  });
}

/** The elements of `view` in new memory, without gaps. */
export function cloneView(
  action: string,
  view: View,
  order: Order = view.order,
  dtype: DType = view.dtype,
): View {
  const clone = allocateView(action, dtype, view.shape, order);
  copyView(action, clone, view);
  return clone;
}
