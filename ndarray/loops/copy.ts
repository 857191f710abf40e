import { accessOf } from "../../array/store/access.ts";
import { castScalar } from "../../array/store/scalar.ts";
import { allocate, isBigInt, isComplex } from "../../array/store/store.ts";
import type { StoreDType } from "../../array/store/types.ts";
import type { DType } from "../../array/dtypes.ts";
import { broadcastView } from "../layout/broadcast.ts";
import { canCast } from "../conversion/casts.ts";
import { partView, storeView } from "../layout/store_views.ts";
import { fillView, MIN_NATIVE_RUN } from "./fill.ts";
import { KERNELS } from "./kernels.ts";
import { type Kernels, type Loops, ONCE, planLoops, walk } from "./traverse.ts";
import { allocateView, relaid, sizeOf, type View } from "../layout/view.ts";
import type { Order } from "../types.ts";

/**
 * The side of a tile, chosen so that its source and target both stay in the
 * cache.
 */
const TILE = 512;

/**
 * A kernel that copies tiles of up to `size` elements between two dtypes. The
 * native `set` converts each packed tile, so every loop here stays monomorphic.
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

/**
 * Copies each element through `castScalar`, for casts that a native `set`
 * cannot do.
 */
function convertEach(action: string, target: View, source: View): void {
  const { outer, rows, columns, to, from } = planLoops(target, source);
  const { get } = accessOf(source.dtype);
  const { set } = accessOf(target.dtype);
  const counts = source.dtype === "bool" && target.dtype !== "generic";
  walk([...outer, rows, columns], to, from, (to, from) => {
    const value = get(source.store, from);
    const converted = counts ? Number(value) : value;
    set(target.store, to, castScalar(action, converted, target.dtype));
  });
}

/** Runs a planned copy, with each view shifted along its store. */
export type Copier = (targetShift: number, sourceShift: number) => void;

/** Copies `length` neighbouring elements from one position to another. */
function blockCopier(target: View, source: View, length: number): Copier {
  const targetStore = target.store as Uint8Array;
  const sourceStore = source.store as Uint8Array;
  if (target.dtype !== source.dtype) {
    return (to, from) =>
      targetStore.set(sourceStore.subarray(from, from + length), to);
  }
  // Copied as bytes, so that all dtypes share one path that V8 can specialize.
  const { buffer, byteOffset, BYTES_PER_ELEMENT: size } = sourceStore;
  const bytes = new Uint8Array(
    targetStore.buffer,
    targetStore.byteOffset,
    targetStore.byteLength,
  );
  return (to, from) => {
    const block = new Uint8Array(
      buffer,
      byteOffset + from * size,
      length * size,
    );
    bytes.set(block, to * size);
  };
}

/** Copies each contiguous run natively, as a block of memory. */
function runCopier(target: View, source: View, loops: Loops): Copier {
  const copyRun = blockCopier(target, source, loops.columns.length);
  const axes = loops.rows === ONCE ? [] : [...loops.outer, loops.rows];
  return (to, from) => walk(axes, loops.to + to, loops.from + from, copyRun);
}

/**
 * Copies in tiles (cache blocking), for a source strided across the target's
 * rows.
 */
function blockedCopier(target: View, source: View, loops: Loops): Copier {
  const { outer, rows, columns } = loops;
  const dtype = target.dtype as StoreDType;
  const height = Math.min(rows.length, TILE);
  const width = Math.min(columns.length, Math.floor(TILE * TILE / height));
  const copy = dtype === source.dtype
    ? KERNELS[dtype].copy
    : castingKernel(dtype, source.dtype as StoreDType, width * height);
  const copyTiles = (to: number, from: number) => {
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
  };
  return (to, from) => walk(outer, loops.to + to, loops.from + from, copyTiles);
}

/**
 * Plans a copy between two store views (see `storeView`). They must have one
 * shape, not be empty, and have dtypes that a typed array's `set` converts
 * between.
 */
export function planCopy(target: View, source: View): Copier {
  const loops = planLoops(target, source);
  const { length, to, from } = loops.columns;
  const hasRuns = to === 1 && from === 1 && length >= MIN_NATIVE_RUN;
  return hasRuns && target.dtype !== "generic"
    ? runCopier(target, source, loops)
    : blockedCopier(target, source, loops);
}

/** Whether a typed array's `set` converts such values, and loses none. */
function convertsNatively(from: DType, to: DType): boolean {
  return canCast(from, to) && from !== "bool" && to !== "generic" &&
    !isBigInt(to);
}

/**
 * Copies `source` to `target`, which have one shape and do not overlap. If the
 * cast may lose values, the first that does not fit stops the copy.
 */
export function copyView(action: string, target: View, source: View): void {
  if (sizeOf(target.shape) === 0) return;
  const { dtype } = target;
  if (dtype !== source.dtype && !convertsNatively(source.dtype, dtype)) {
    convertEach(action, target, source);
  } else if (isComplex(dtype) && !isComplex(source.dtype)) {
    copyView(action, partView(target, 0), source);
    fillView(partView(target, 1), 0);
  } else {
    planCopy(storeView(target), storeView(source))(0, 0);
  }
}

/** A contiguous copy of `view`. */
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

/** A copy to read in place of `view`. A broadcast axis is copied only once. */
export function snapshotOf(
  action: string,
  view: View,
  dtype: DType = view.dtype,
): View {
  const { shape, strides, order } = view;
  const distinct = shape.map((n, axis) =>
    strides[axis] === 0 ? Math.min(n, 1) : n
  );
  const clone = cloneView(
    action,
    relaid(view, distinct, strides),
    order,
    dtype,
  );
  return broadcastView(action, clone, shape);
}
