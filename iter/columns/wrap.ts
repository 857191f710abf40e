// The object that users hold in place of a table of chunks.
import { ChunkTable, type Column } from "../../internal/columns/table.ts";
import { type Jsonable, jsonable } from "../../internal/json.ts";
import { TABLE } from "../../internal/source/chunk.ts";
import { formatTable } from "../../internal/text_table.ts";
import type { Columns } from "./types.ts";

/** Hands `columns` to the user. `length` is needed only if there may be none. */
export function wrap<Row>(columns: Column[], length?: number): Columns<Row> {
  return new ChunkedColumns(new ChunkTable<Row>(columns, length));
}

class ChunkedColumns<Row> implements Columns<Row> {
  declare readonly [TABLE]: ChunkTable<Row>;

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
    const chunks = this[TABLE].chunksOf(name);
    for (const chunk of chunks) chunk.check();
    if (chunks.length === 1 && chunks[0].cells && !chunks[0].raw) {
      return chunks[0].cells as Row[N][];
    }
    const values: unknown[] = [];
    for (const { start, end, at, raw = at } of chunks) {
      for (let row = start; row < end; row++) values.push(raw(row));
    }
    return values as Row[N][];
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
