import { describe } from "../describe.ts";
import type { Chunk, ColumnTable } from "../source/chunk.ts";

/** A column's name, and its chunks from top to bottom. */
export type Column = [name: string, chunks: Chunk[]];

/** Named columns of one length, each made of chunks. */
export class ChunkTable<T> implements ColumnTable<T> {
  readonly length: number;
  readonly names: readonly string[];
  // These are not #private, so that deep equality tells two tables apart.
  private readonly columns: Chunk[][];
  /** The rows at which a chunk of some column ends, in order. */
  private readonly stops: number[];

  constructor(columns: Column[]) {
    const [first] = columns;
    this.length = first ? lengthOf(first) : 0;
    this.names = Object.freeze(columns.map(([name]) => name));
    columns.forEach((column, position) => {
      const [name] = column;
      if (this.names.indexOf(name) !== position) {
        throw new RangeError(`Cannot make columns: two are named "${name}"`);
      }
      if (lengthOf(column) !== this.length) {
        throw new RangeError(
          `Cannot make columns: "${name}" must have the length of ` +
            `"${first[0]}", ${this.length}, received ${lengthOf(column)}`,
        );
      }
    });
    this.columns = columns.map(([, chunks]) => chunks);
    const ends = new Set(this.columns.flat().map(({ end }) => end));
    this.stops = [...ends].sort((a, b) => a - b);
    Object.freeze(this); // Reactive proxies, such as Vue's, then stay out.
  }

  checkName(name: string): void {
    if (this.names.includes(name)) return;
    const list = this.names.map((name) => JSON.stringify(name)).join(", ");
    throw new RangeError(
      `Cannot read a column: the name must be one of [${list}], received ` +
        describe(name),
    );
  }

  /** All the chunks of the column `name`. */
  chunksOf(name: string): Chunk[] {
    this.checkName(name);
    return this.columns[this.names.indexOf(name)];
  }

  chunkAt(name: string, row: number): Chunk {
    return chunkIn(this.chunksOf(name), row);
  }

  stopAfter(row: number): number {
    const { stops } = this;
    return stops[firstAfter(stops.length, (n) => stops[n], row)];
  }

  rowMaker(first: number): (row: number) => T {
    const { names } = this;
    const chunks = this.columns.map((chunks) => chunkIn(chunks, first));
    // Copies of one object share its layout, and "__proto__" is a name like any.
    const blank = Object.fromEntries(names.map((name) => [name, undefined]));
    return (row) => {
      const record: Record<string, unknown> = { ...blank };
      for (let n = 0; n < names.length; n++) {
        record[names[n]] = chunks[n].at(row);
      }
      return record as T;
    };
  }
}

function lengthOf([, chunks]: Column): number {
  return chunks.at(-1)?.end ?? 0;
}

function chunkIn(chunks: Chunk[], row: number): Chunk {
  const chunk = chunks[firstAfter(chunks.length, (n) => chunks[n].end, row)];
  chunk.check();
  return chunk;
}

/** The first of `count` ascending ends that lies after `row`. */
function firstAfter(
  count: number,
  endAt: (n: number) => number,
  row: number,
): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = low + high >> 1;
    if (endAt(middle) > row) high = middle;
    else low = middle + 1;
  }
  return low;
}
