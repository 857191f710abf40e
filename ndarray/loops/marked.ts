// Turns a mask into a selection vector: the offsets of the elements that it
// marks.
import { type Loops, walk } from "./traverse.ts";

/** This many offsets stay in the cache until they are used. */
const BLOCK = 1024;

/**
 * Appends those of `length` offsets that are marked, and returns the new count.
 * It is branchless, since a branch on a random mask is mispredicted half the
 * time: every offset is written, and an unmarked one is then overwritten.
 */
function appendMarked(
  offsets: Float64Array,
  count: number,
  length: number,
  to: number,
  step: number,
  mask: Uint8Array,
  from: number,
  by: number,
): number {
  for (let i = 0; i < length; i++, to += step, from += by) {
    offsets[count] = to;
    count += (mask[from] + 255) >> 8;
  }
  return count;
}

/**
 * Runs `loops`, whose source is `mask`, and hands `use` the target's marked
 * offsets in that order, a block at a time.
 */
export function forEachMarked(
  loops: Loops,
  mask: Uint8Array,
  use: (offsets: Float64Array, count: number) => void,
): void {
  const { outer, rows, columns } = loops;
  const width = Math.min(columns.length, BLOCK);
  const enough = Math.min(rows.length * columns.length, BLOCK);
  const offsets = new Float64Array(enough + width);
  let count = 0;
  walk(outer, loops.to, loops.from, (to, from) => {
    for (let i = 0; i < rows.length; i++, to += rows.to, from += rows.from) {
      for (let j = 0; j < columns.length; j += width) {
        count = appendMarked(
          offsets,
          count,
          Math.min(width, columns.length - j),
          to + j * columns.to,
          columns.to,
          mask,
          from + j * columns.from,
          columns.from,
        );
        if (count < enough) continue;
        use(offsets, count);
        count = 0;
      }
    }
  });
  use(offsets, count);
}
