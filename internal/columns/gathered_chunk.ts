// The cells of a chunk that a filter has selected, as a chunk with no gaps.
import { gatherInts, gatherValues } from "../gather.ts";
import { withCapacity } from "../capacity.ts";
import { firstAfter } from "../search.ts";
import type { Chunk, Coding, Gatherer, RowSelection } from "../source/chunk.ts";
import { Vector } from "../source/vector.ts";

/** Scratch space for the codes of all the rows that a block spans. */
let spanned: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** Gathers one column for one block at a time. Its cells are read in bulk once. */
export class ColumnGatherer implements Gatherer {
  readonly #vector = new Vector();
  #chunk: Chunk | undefined;
  /** How many cells are in the vector, once it has been filled. */
  #done: number | undefined;

  chunkOf(source: Chunk, selection: RowSelection): Chunk {
    return this.#chunk ??= this.#gather(source, selection);
  }

  clear(): void {
    this.#chunk = undefined;
    this.#done = undefined;
    this.#vector.clear();
  }

  #gather(source: Chunk, { from, count, offsets }: RowSelection): Chunk {
    const { start, at, cells, check, read, coding } = source;
    let kept: unknown[] | undefined;
    return {
      start: from,
      end: from + count,
      check,
      at: (row) => at(from + offsets![row - from]),
      get cells(): unknown[] | undefined {
        if (!Array.isArray(cells)) return undefined;
        return kept ??= gatherValues(
          cells,
          offsets!.subarray(0, count),
          from - start,
        );
      },
      read: read && ((_, wanted, vector): number => {
        this.#done ??= this.#fill(read, from, offsets!.subarray(0, count));
        const done = Math.min(this.#done, wanted);
        vector.share(this.#vector, done);
        return done;
      }),
      coding: coding && gatherCoding(coding, offsets!),
    };
  }

  /** Reads every row of the span, and keeps those at `offsets`. */
  #fill(
    read: NonNullable<Chunk["read"]>,
    from: number,
    offsets: Int32Array,
  ): number {
    const vector = this.#vector;
    const span = spanOf(offsets, offsets.length);
    vector.reserve(span);
    const kept = firstAfter(offsets, read(from, span, vector) - 1);
    vector.gather(offsets, kept);
    return kept;
  }
}

function spanOf(offsets: Int32Array, count: number): number {
  return count === 0 ? 0 : offsets[count - 1] + 1;
}

function gatherCoding(coding: Coding, offsets: Int32Array): Coding {
  return {
    ...coding,
    read(from, count, scratch): Int32Array {
      const span = spanOf(offsets, count);
      spanned = withCapacity(spanned, span);
      gatherInts(scratch, coding.read(from, span, spanned), offsets, count);
      return scratch;
    },
  };
}
