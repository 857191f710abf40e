import { describe } from "../describe.ts";
import { firstAfter } from "../search.ts";
import type {
  Chunk,
  CodeReader,
  ColumnTable,
  Gatherer,
  Numbering,
  RowSelection,
} from "../source/chunk.ts";
import { CachingReader } from "./code_reader.ts";
import { ColumnGatherer } from "./gathered_chunk.ts";
import { fillRows, rawAt } from "./rows.ts";
import { sortedRows } from "./sort.ts";
import { takeRows } from "./take.ts";

/** For fewer rows than this, `rowsAt` does not gather them into a new table. */
const MIN_GATHERED = 1000;

/** A column's name, and its chunks from top to bottom. */
export type Column = [name: string, chunks: Chunk[]];

/** Named columns of one length, each made of chunks. */
export class ChunkTable<T> implements ColumnTable<T> {
  readonly length: number;
  readonly names: readonly string[];
  // These are not #private, so that deep equality tells two tables apart.
  private readonly columns: Chunk[][];
  /** The names that more than one column has. */
  private readonly doubled: string[];
  /** The rows at which a chunk of some column ends, in order. */
  private readonly stops: number[];
  /** For each stop, the chunk of each column that holds the rows just before it. */
  private readonly stretches: Chunk[][];
  /**
   * The row template. Copies share its hidden class, and "__proto__" is an
   * ordinary field.
   */
  private readonly blank: Record<string, unknown>;

  /** `length` is needed only if there may be no columns. */
  constructor(columns: Column[], length: number = 0) {
    const [first] = columns;
    this.length = first ? lengthOf(first) : length;
    this.names = Object.freeze(columns.map(([name]) => name));
    for (const column of columns) {
      const [name] = column;
      if (lengthOf(column) !== this.length) {
        throw new RangeError(
          `Cannot make columns: "${name}" must have the length of ` +
            `"${first[0]}", ${this.length}, received ${lengthOf(column)}`,
        );
      }
    }
    this.doubled = this.names.filter((name, n) => this.names.indexOf(name) < n);
    this.columns = columns.map(([, chunks]) => chunks);
    const endsOf = this.columns.map((chunks) => chunks.map(({ end }) => end));
    this.stops = [...new Set([...endsOf.flat(), this.length])].sort((a, b) =>
      a - b
    );
    this.stretches = this.stops.map((stop) =>
      this.columns.map((chunks, n) => chunks[firstAfter(endsOf[n], stop - 1)])
    );
    this.blank = Object.fromEntries(columns.map(([name]) => [name, undefined]));
    Object.freeze(this); // Reactive proxies, such as Vue's, skip frozen objects.
  }

  checkName(name: string): void {
    if (this.doubled.includes(name)) refuseDoubled(name);
    if (this.names.includes(name)) return;
    const list = this.names.map((name) => JSON.stringify(name)).join(", ");
    throw new RangeError(
      `Cannot read a column: the name must be one of [${list}], received ` +
        describe(name),
    );
  }

  /** Each column, in order. */
  entries(): Column[] {
    return this.names.map((name, n) => [name, this.columns[n]]);
  }

  /** All the chunks of the column `name`. */
  chunksOf(name: string): Chunk[] {
    this.checkName(name);
    return this.columns[this.names.indexOf(name)];
  }

  chunkAt(name: string, row: number): Chunk {
    const chunks = this.stretches[firstAfter(this.stops, row)];
    const chunk = chunks[this.names.indexOf(name)];
    chunk.check();
    return chunk;
  }

  stopAfter(row: number): number {
    const { stops } = this;
    return stops[firstAfter(stops, row)];
  }

  rowAt(row: number): T {
    const { names, stops } = this;
    if (this.doubled.length > 0) refuseDoubled(this.doubled[0]);
    const stretch = firstAfter(stops, row);
    const chunks = this.stretches[stretch];
    const record = { ...this.blank };
    for (let n = 0; n < names.length; n++) {
      record[names[n]] = rawAt(chunks[n], row);
    }
    return record as T;
  }

  // Fast because each column is gathered in one loop, in the order of its memory.
  rowsAt(rows: Int32Array): T[] {
    if (rows.length < MIN_GATHERED) {
      return Array.from(rows, (row) => this.rowAt(row));
    }
    const count = rows.length;
    const order = sortedRows(count, [new Float64Array(rows)], [false]);
    const sorted: T[] = [];
    this.take(order.map((n) => rows[n])).fillRows(sorted, {
      from: 0,
      count,
      offsets: undefined,
    });
    const made = new Array<T>(count);
    for (let n = 0; n < count; n++) made[order[n]] = sorted[n];
    return made;
  }

  /** A table of the given `rows` of this one. */
  take(rows: Int32Array): ChunkTable<T> {
    const columns = this.entries().map((
      [name, chunks],
    ): Column => [name, [takeRows(name, chunks, rows)]]);
    return new ChunkTable(columns, rows.length);
  }

  fillRows(rows: T[], selection: RowSelection): void {
    if (this.doubled.length > 0) refuseDoubled(this.doubled[0]);
    const chunks = this.stretches[firstAfter(this.stops, selection.from)];
    const { length, blank, names } = this;
    fillRows(rows, selection, { length, blank, names, chunks });
  }

  gatherer(): Gatherer {
    return new ColumnGatherer();
  }

  codeReader<K>(table: Numbering<K>): CodeReader {
    return new CachingReader(table);
  }
}

function refuseDoubled(name: string): never {
  throw new RangeError(
    `Cannot read a column: two are named "${name}" (select the others by name)`,
  );
}

function lengthOf([, chunks]: Column): number {
  return chunks.at(-1)?.end ?? 0;
}
