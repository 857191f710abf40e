import { accessOf } from "../array/_access.ts";
import {
  allocate,
  isBigInt,
  isComplex,
  type Store,
  type StoreDType,
} from "../array/_store.ts";
import type { DType } from "../array/dtypes.ts";
import { pairView, partView } from "./_complex.ts";
import { fillView, MIN_NATIVE_RUN } from "./_fill.ts";
import { KERNELS } from "./_kernels.ts";
import { type Kernels, type Loops, planLoops, walk } from "./_traverse.ts";
import { allocateView, sizeOf, type View } from "./_view.ts";
import type { Order } from "./types.ts";

/** The side of a tile whose source and target both stay in the cache. */
const TILE = 512;

/** The same for a tile that also passes through two buffers, to change dtype. */
const CASTING_TILE = 64;

/** Runs `copy` on one block after another, of at most `height` by `width`. */
function copyTiles(
  copy: Kernels["copy"],
  target: Store,
  source: Store,
  { outer, rows, columns, to, from }: Loops,
  height: number,
  width: number,
): void {
  walk(outer, to, from, (to, from) => {
    for (let i = 0; i < rows.length; i += height) {
      const down = { ...rows, length: Math.min(height, rows.length - i) };
      for (let j = 0; j < columns.length; j += width) {
        copy(
          target,
          to + i * rows.to + j * columns.to,
          source,
          from + i * rows.from + j * columns.from,
          down,
          { ...columns, length: Math.min(width, columns.length - j) },
        );
      }
    }
  });
}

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

/** Copies between dtypes that the engine has no conversion for. */
function convertEach(target: View, source: View): void {
  const { outer, rows, columns, to, from } = planLoops(target, source);
  const { get } = accessOf(source.dtype);
  const { set } = accessOf(target.dtype);
  const toBigInt = isBigInt(target.dtype);
  walk([...outer, rows, columns], to, from, (to, from) => {
    const value = get(source.store, from);
    set(target.store, to, toBigInt ? BigInt(value as number) : value);
  });
}

/** Copies contiguous runs between typed arrays, as blocks of memory. */
function copyRuns(target: Uint8Array, source: Uint8Array, loops: Loops): void {
  const { outer, rows, columns: { length }, to, from } = loops;
  walk([...outer, rows], to, from, (to, from) => {
    target.set(source.subarray(from, from + length), to);
  });
}

/**
 * Copies `source` to `target`. They have one shape and do not overlap, and the
 * cast between their dtypes is allowed.
 */
export function copyView(target: View, source: View): void {
  const size = sizeOf(target.shape);
  if (size === 0) return;
  if (isComplex(target.dtype)) {
    if (isComplex(source.dtype)) {
      return copyView(pairView(target), pairView(source));
    }
    copyView(partView(target, 0), source);
    return fillView(partView(target, 1), 0);
  }
  const same = target.dtype === source.dtype;
  const generic = target.dtype === "generic";
  if (!same && (generic || isBigInt(target.dtype))) {
    return convertEach(target, source);
  }
  const loops = planLoops(target, source);
  const { rows, columns } = loops;
  const contiguous = columns.to === 1 && columns.from === 1;
  if (contiguous && !generic && columns.length >= MIN_NATIVE_RUN) {
    return copyRuns(target.store as never, source.store as never, loops);
  }
  // Square tiles when the layouts cross; otherwise strips in memory order.
  const crossed = rows.length > 1 && rows.from !== 0 &&
    Math.abs(rows.from) < Math.abs(columns.from);
  const side = same ? TILE : CASTING_TILE;
  const width = Math.min(columns.length, crossed ? side : side * side);
  const height = Math.min(rows.length, Math.floor(side * side / width));
  const copy = same
    ? KERNELS[target.dtype].copy
    : castingKernel(target.dtype, source.dtype as StoreDType, width * height);
  copyTiles(copy, target.store, source.store, loops, height, width);
}

/** The elements of `view` in new memory, without gaps. */
export function cloneView(
  action: string,
  view: View,
  order: Order = view.order,
  dtype: DType = view.dtype,
): View {
  const clone = allocateView(action, dtype, view.shape, order);
  copyView(clone, view);
  return clone;
}
