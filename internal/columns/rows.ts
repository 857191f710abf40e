// The rows of a block of columns, as plain objects.
import { gatherInts } from "../gather.ts";
import { LoopCopies } from "../loop_copies.ts";
import type { Chunk, RowSelection } from "../source/chunk.ts";
import { NUMBER, Vector } from "../source/vector.ts";
import { SETTERS } from "./setters.ts";

type Row = Record<string, unknown>;

/**
 * How many table rows are handled at a time, so that they stay in the CPU
 * cache.
 */
const SPAN = 1024;

const setters = /* @__PURE__ */ new LoopCopies(SETTERS);
let idle: CellReader | undefined;

/** What every row of a range of a table is made from. */
export interface RowSource {
  /** How many rows the table has. */
  length: number;
  /** The template that each row is copied from. */
  blank: Row;
  names: readonly string[];
  chunks: Chunk[];
}

/**
 * Sets `rows[offset]` for each selected row that is still unset. If a cell
 * throws, some are left unset. Fast because it fills a column at a time.
 */
export function fillRows(
  rows: unknown[],
  { from, count, offsets }: RowSelection,
  { length, blank, names, chunks }: RowSource,
): void {
  // Reading a cell may run user code, which may re-enter this function.
  const reader = idle ?? new CellReader();
  idle = undefined;
  for (let i = 0; i < count;) {
    const first = offsets ? offsets[i] : i;
    const made: Row[] = [];
    for (; i < count; i++) {
      const offset = offsets ? offsets[i] : i;
      if (offset >= first + SPAN) break;
      if (rows[offset] !== undefined) continue;
      reader.offsets[made.length] = offset - first;
      made.push({ ...blank });
    }
    if (made.length === 0) continue;
    names.forEach((name, column) => {
      const cells = reader.read(chunks[column], from + first, made.length);
      setters.claim(name, length)(made, name, cells);
    });
    for (let n = 0; n < made.length; n++) {
      rows[first + reader.offsets[n]] = made[n];
    }
  }
  reader.clear();
  idle = reader;
}

/** Reads the cells at `offsets`, in the form that rows hold. */
class CellReader {
  readonly offsets = new Int32Array(SPAN);
  readonly #codes = new Int32Array(SPAN);
  readonly #vector = new Vector();

  /** Releases the last column. */
  clear(): void {
    this.#vector.clear();
  }

  read(chunk: Chunk, from: number, count: number): ArrayLike<unknown> {
    const { offsets } = this;
    const { at, raw, read, coding } = chunk;
    const span = offsets[count - 1] + 1;
    if (!raw && read && typeof at(from + offsets[0]) === "number") {
      const vector = this.#vector;
      vector.clear();
      vector.reserve(span);
      if (read(from, span, vector) === span && vector.kinds === NUMBER) {
        if (count < span) vector.gather(offsets, count);
        return vector.numbers;
      }
    }
    const cells = new Array<unknown>(count);
    if (!raw && coding?.domain !== undefined && coding.range <= count) {
      const codes = this.#codes;
      gatherInts(codes, coding.read(from, span, codes), offsets, count);
      const values = new Array<unknown>(coding.range);
      for (let n = 0; n < count; n++) {
        const row = from + offsets[n];
        cells[n] = codes[n] >= 0 ? values[codes[n]] ??= at(row) : at(row);
      }
    } else {
      const cellAt = raw ?? at;
      for (let n = 0; n < count; n++) cells[n] = cellAt(from + offsets[n]);
    }
    return cells;
  }
}

/** A cell in the form that rows hold. */
export function rawAt(chunk: Chunk, row: number): unknown {
  return chunk.raw ? chunk.raw(row) : chunk.at(row);
}
