// The public `Columns` object, which wraps a `ChunkTable`.
import { checkNumber } from "../../internal/checks.ts";
import { ChunkTable, type Column } from "../../internal/columns/table.ts";
import { type Jsonable, jsonable } from "../../internal/json.ts";
import { type Chunk, TABLE } from "../../internal/source/chunk.ts";
import { formatTable } from "../../internal/text_table.ts";
import {
  filterTable,
  orderTable,
  selectColumns,
  sliceTable,
  withColumns,
} from "./_verbs.ts";
import type { Columns, OrderOptions } from "./types.ts";

/**
 * Wraps `columns` as a `Columns`. `length` is needed only if the list may be
 * empty.
 */
export function wrap<Row>(columns: Column[], length?: number): Columns<Row> {
  return new ChunkedColumns(new ChunkTable<Row>(columns, length));
}

class ChunkedColumns<Row> implements Columns<Row> {
  declare readonly [TABLE]: ChunkTable<Row>;
  /**
   * A clone would be empty, so this symbol makes `structuredClone` throw an
   * error that shows the symbol's text.
   */
  readonly uncloneable: symbol = Symbol.for("Columns: pass table.toRecord()");

  constructor(table: ChunkTable<Row>) {
    this[TABLE] = table;
  }

  get length(): number {
    return this[TABLE].length;
  }

  get names(): readonly (keyof Row & string)[] {
    return this[TABLE].names as (keyof Row & string)[];
  }

  column<N extends keyof Row & string>(name: N): Row[N][] {
    return cellsIn(this[TABLE].chunksOf(name), true) as Row[N][];
  }

  at(index: number): Row | undefined {
    const table = this[TABLE];
    checkNumber(
      "read a row",
      "index must be an integer",
      index,
      Number.isInteger,
    );
    const row = index < 0 ? index + table.length : index;
    return row >= 0 && row < table.length ? table.rowAt(row) : undefined;
  }

  filter(predicate: unknown): never {
    return derived(filterTable(this[TABLE], predicate));
  }

  slice(start?: number, end?: number): never {
    return derived(sliceTable(this[TABLE], start, end));
  }

  orderBy(by: unknown, options?: OrderOptions): never {
    return derived(orderTable(this[TABLE], by, options));
  }

  select(...names: string[]): never {
    return derived(selectColumns(this[TABLE], names));
  }

  with(fields: unknown): never {
    return derived(withColumns(this[TABLE], fields));
  }

  toRecord(): never {
    const table = this[TABLE];
    const entries = table.names.map((
      name,
    ) => [name, cellsIn(table.chunksOf(name), false)]);
    return Object.fromEntries(entries) as never;
  }

  *[Symbol.iterator](): IterableIterator<Row> {
    const table = this[TABLE];
    for (let row = 0; row < table.length; row++) yield table.rowAt(row);
  }

  toJSON(): Jsonable<Row>[] {
    return Array.from(this, (row) => {
      // Cell by cell, since a column may be named "toJSON".
      const cells = row as Record<string, unknown>;
      for (const name of this.names) cells[name] = jsonable(cells[name]);
      return row as Jsonable<Row>;
    });
  }

  toString(): string {
    const table = this[TABLE];
    const { length, names } = table;
    return formatTable({
      height: length,
      width: names.length,
      headingAt: (column) => names[column],
      cellAt: (row, column) => table.chunkAt(names[column], row).at(row),
    });
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Columns (${this.length} × ${this.names.length})\n${this}`;
  }
}

/**
 * Wraps `table`. Returns `never`, so that the interface types each method's
 * result.
 */
function derived(table: ChunkTable<unknown>): never {
  return new ChunkedColumns(table) as never;
}

/**
 * The cells of a column: as rows hold them if `asRows`, or else as selectors
 * read them.
 */
function cellsIn(chunks: Chunk[], asRows: boolean): ArrayLike<unknown> {
  for (const chunk of chunks) chunk.check();
  const [{ cells, raw } = {} as Chunk] = chunks;
  if (chunks.length === 1 && cells && !(asRows && raw)) return cells;
  const values: unknown[] = [];
  for (const { start, end, at, raw = at } of chunks) {
    const cellAt = asRows ? raw : at;
    for (let row = start; row < end; row++) values.push(cellAt(row));
  }
  return values;
}
