// A range of the rows of a column, which shares its memory.
import { isTypedArray } from "../kinds.ts";
import type { Chunk } from "../source/chunk.ts";

/** The chunks of the rows from `start` up to `end`, numbered from 0. */
export function sliceChunks(
  chunks: Chunk[],
  start: number,
  end: number,
): Chunk[] {
  return chunks
    .filter((chunk) => chunk.end > start && chunk.start < end)
    .map((chunk) => sliceChunk(chunk, start, end));
}

function sliceChunk(chunk: Chunk, shift: number, limit: number): Chunk {
  const { at, raw, read, coding, cells, keys, times } = chunk;
  const start = Math.max(chunk.start, shift);
  const end = Math.min(chunk.end, limit);
  chunk.check();
  return {
    start: start - shift,
    end: end - shift,
    check: chunk.check,
    at: (row) => at(row + shift),
    raw: raw && ((row) => raw(row + shift)),
    keys: keys && sliceChunk(keys, shift, limit),
    times: times && sliceChunk(times, shift, limit),
    cells: isTypedArray(cells)
      ? cells.subarray(start - chunk.start, end - chunk.start)
      : undefined,
    read: read && ((from, count, vector) => read(from + shift, count, vector)),
    coding: coding && {
      ...coding,
      read: (from, count, scratch) => coding.read(from + shift, count, scratch),
    },
  };
}
