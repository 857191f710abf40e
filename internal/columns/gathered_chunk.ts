// The cells of a chunk that a filter has selected, as a chunk with no gaps.
import { gatherInts } from "../gather.ts";
import { withRoom } from "../room.ts";
import { firstAfter } from "../search.ts";
import type { Chunk, Coding, Selection } from "../source/chunk.ts";

/** Room for the codes of all the rows that a block spans. */
let spanned: Int32Array = /* @__PURE__ */ new Int32Array(0);

/**
 * A chunk whose row `from + i` is the row `from + offsets[i]` of `chunk`. A bulk
 * read must start at `from`. It reads every row of the span, and keeps some.
 */
export function gatherChunk(chunk: Chunk, selection: Selection): Chunk {
  const { from, count } = selection;
  const offsets = selection.offsets!;
  const { read, coding } = chunk;
  return {
    start: from,
    end: from + count,
    check: chunk.check,
    at: (row) => chunk.at(from + offsets[row - from]),
    read: read && ((_, count, vector): number => {
      const span = spanOf(offsets, count);
      vector.reserve(span);
      const done = read(from, span, vector);
      const kept = done === span
        ? count
        : firstAfter(offsets.subarray(0, count), done - 1);
      vector.gather(offsets, kept);
      return kept;
    }),
    coding: coding && gatherCoding(coding, offsets),
  };
}

function spanOf(offsets: Int32Array, count: number): number {
  return count === 0 ? 0 : offsets[count - 1] + 1;
}

function gatherCoding(coding: Coding, offsets: Int32Array): Coding {
  return {
    ...coding,
    read(from, count, room): Int32Array {
      const span = spanOf(offsets, count);
      spanned = withRoom(spanned, span);
      gatherInts(room, coding.read(from, span, spanned), offsets, count);
      return room;
    },
  };
}
