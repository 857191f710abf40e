// Reads the elements of a view a tile at a time, for `reduce`.
import { accessOf } from "../../array/store/access.ts";
import { allocate, isBigInt, storeDType } from "../../array/store/store.ts";
import type { StoreDType } from "../../array/store/types.ts";
import type { DType } from "../../array/dtypes.ts";
import type { Block } from "../../internal/source/block.ts";
import { KERNELS } from "../loops/kernels.ts";
import type { Axis } from "../loops/traverse.ts";
import { sizeOf, type View } from "../layout/view.ts";

/** A typed array of numbers. */
export type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array;

/**
 * Reads the tile that starts at `from`, row by row. The `to` of each axis is its
 * step in the packed tile.
 */
export type TileReader<R = void> = (
  from: number,
  rows: Axis,
  columns: Axis,
) => R;

/** Whether the elements of `dtype` are always numbers. */
export function holdsNumbers(dtype: DType): boolean {
  return dtype === storeDType(dtype) && dtype !== "generic" && !isBigInt(dtype);
}

/**
 * Makes a reader that puts tiles of any dtype in `block`, an element at a time.
 */
export function elementReader(view: View, block: Block<unknown>): TileReader {
  const { get } = accessOf(view.dtype);
  const items: unknown[] = [];
  block.items = items;
  return (from, rows, columns) => {
    for (let i = 0, to = 0; i < rows.length; i++, from += rows.from) {
      for (let j = 0; j < columns.length; j++, to++) {
        items[to] = get(view.store, from + j * columns.from);
      }
    }
  };
}

/**
 * Like `elementReader`, for up to `size` numbers. Fast because the grouping
 * engine reads a `Float64Array` in bulk.
 */
export function numberReader(
  view: View,
  block: Block<unknown>,
  size: number,
): TileReader {
  const read = floatReader(view, size);
  return (from, rows, columns) => {
    block.items = read(from, rows, columns);
  };
}

/**
 * Reads tiles of up to `size` numbers as float64. A contiguous float64 tile is
 * not copied.
 */
export function floatReader(
  view: View,
  size: number,
): TileReader<Float64Array> {
  let tile: Float64Array | undefined;
  let copy: TileReader | undefined;
  return (from, rows, columns) => {
    if (
      view.dtype === "float64" && hasPackedStride(rows) &&
      hasPackedStride(columns)
    ) {
      const count = rows.length * columns.length;
      return (view.store as Float64Array).subarray(from, from + count);
    }
    tile ??= new Float64Array(size);
    copy ??= tileCopier(view, tile, "float64");
    copy(from, rows, columns);
    return tile;
  };
}

/** A shorter row is not worth a native copy of its own. */
const MIN_NATIVE_ROW = 64;

/** Copies tiles of numbers to the start of `target`, an array of `targetDType`. */
export function tileCopier(
  view: View,
  target: NumberArray,
  targetDType: DType,
): TileReader {
  const dtype = view.dtype as StoreDType;
  const store = view.store as NumberArray;
  const { copy } = KERNELS[dtype];
  let packed = dtype === targetDType ? target : undefined;
  return (from, rows, columns) => {
    const count = rows.length * columns.length;
    if (hasPackedStride(rows) && hasPackedStride(columns)) {
      target.set(store.subarray(from, from + count));
    } else if (hasPackedStride(columns) && columns.length >= MIN_NATIVE_ROW) {
      for (let to = 0; to < count; to += rows.to, from += rows.from) {
        target.set(store.subarray(from, from + columns.length), to);
      }
    } else {
      const size = Math.min(target.length, sizeOf(view.shape));
      packed ??= allocate("reduce an array", dtype, size) as NumberArray;
      // The longer loop goes innermost.
      if (rows.length > columns.length) {
        copy(packed, 0, store, from, columns, rows);
      } else copy(packed, 0, store, from, rows, columns);
      if (packed !== target) target.set(packed.subarray(0, count));
    }
  };
}

function hasPackedStride({ length, to, from }: Axis): boolean {
  return length === 1 || to === from;
}
