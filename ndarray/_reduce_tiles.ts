// Elements of a view as the items of a block, for the engine that groups.
import { accessOf } from "../array/store/access.ts";
import { allocate, isBigInt, storeDType } from "../array/store/store.ts";
import type { StoreDType } from "../array/store/types.ts";
import type { DType } from "../array/dtypes.ts";
import type { Block } from "../internal/source/block.ts";
import { KERNELS } from "./_kernels.ts";
import type { Axis } from "./_traverse.ts";
import type { View } from "./_view.ts";

/**
 * Makes the block's items those of a tile that starts at `from`, row by row.
 * The `to` of each axis is its step among the items.
 */
export type TileReader = (from: number, rows: Axis, columns: Axis) => void;

/** Whether the elements of `dtype` are always numbers. */
export function holdsNumbers(dtype: DType): boolean {
  return dtype === storeDType(dtype) && dtype !== "generic" && !isBigInt(dtype);
}

/** Reads tiles of any dtype, an element at a time. */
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
 * Reads tiles of up to `size` numbers. Fast because they are converted natively,
 * to a `Float64Array`, which the engine reads in bulk.
 */
export function numberReader(
  view: View,
  block: Block<unknown>,
  size: number,
): TileReader {
  const dtype = view.dtype as StoreDType;
  const store = view.store as Float64Array;
  let packed: Float64Array | undefined;
  const converted = dtype === "float64" ? undefined : new Float64Array(size);
  return (from, rows, columns) => {
    const count = rows.length * columns.length;
    let cells: Float64Array;
    if (isPacked(rows) && isPacked(columns)) {
      cells = store.subarray(from, from + count);
    } else {
      packed ??= allocate("reduce an array", dtype, size) as Float64Array;
      cells = packed.subarray(0, count);
      const { copy } = KERNELS[dtype];
      // The longer loop goes innermost.
      if (rows.length > columns.length) {
        copy(cells, 0, store, from, columns, rows);
      } else copy(cells, 0, store, from, rows, columns);
    }
    converted?.set(cells);
    block.items = converted ?? cells;
  };
}

function isPacked({ length, to, from }: Axis): boolean {
  return length === 1 || to === from;
}
