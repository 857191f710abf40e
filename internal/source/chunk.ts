// The interfaces through which the engine reads columns. `../columns/`
// implements them.
import type { Vector } from "./vector.ts";

/** The property that holds a `Columns`' table. All copies of Sheaf share it. */
export const TABLE: unique symbol = /* @__PURE__ */ Symbol.for("sheaf.table.2");

/** The code of a cell that has none, and so must be read by `Chunk.at`. */
export const NO_CODE = -0x8000_0000;

/** A contiguous range of one column. Rows are counted from the top of the table. */
export interface Chunk {
  /** The first row. */
  readonly start: number;
  /** The row after the last. */
  readonly end: number;
  /** The value of a cell. */
  at(row: number): unknown;
  /** The cell as its own library gives it, if that differs. Rows hold this. */
  raw?(row: number): unknown;
  /** The chunk to read instead for keys or distinct values, if it differs. */
  readonly keys?: Chunk;
  /** The chunk to read instead for times, if it differs. */
  readonly times?: Chunk;
  /** Throws if the memory behind the cells was detached or has shrunk. */
  check(): void;
  /** The backing array, if it holds the cells with no conversion needed. */
  readonly cells?: ArrayLike<unknown>;
  /**
   * A bulk `vector.put` of up to `count` cells. Returns how many it read. It
   * never throws, since a filter may yet drop the cells.
   */
  read?(from: number, count: number, vector: Vector): number;
  /** How to encode the cells as integers, if that is cheap. */
  readonly coding?: Coding;
}

/** What the cells of a column are used as, if not as plain values. */
export type Role = "key" | "time";

/** The chunk to read when the cells of `chunk` are used in `role`. */
export function inRole(chunk: Chunk, role: Role | undefined): Chunk {
  if (role === undefined) return chunk;
  return (role === "key" ? chunk.keys : chunk.times) ?? chunk;
}

/** Encodes cells as integer codes. Equal codes imply equal cells. */
export interface Coding {
  /** Codes can be compared between chunks that have the same domain. */
  readonly domain?: unknown;
  /** How many different codes there can be. */
  readonly range: number;
  /**
   * Returns a decoder from a non-negative code to its cell, in a form safe to
   * keep. There is one only if different codes mean different cells, and all
   * those cells are primitives and not missing.
   */
  distinct?(): ((code: number) => unknown) | undefined;
  /** The codes of `count` cells: a view of the column, or written in `scratch`. */
  read(from: number, count: number, scratch: Int32Array): Int32Array;
}

/** Named columns of one length. */
export interface ColumnTable<T = unknown> {
  readonly length: number;
  /** Throws a `RangeError` that lists the columns, unless `name` is one. */
  checkName(name: string): void;
  /** The chunk of the column `name` that holds `row`. */
  chunkAt(name: string, row: number): Chunk;
  /** The first row after `row` at which a chunk of some column ends. */
  stopAfter(row: number): number;
  /** A row, as a new plain object. */
  rowAt(row: number): T;
  /** The same for several. */
  rowsAt(rows: Int32Array): T[];
  /** Sets `rows[offset]` to the row `from + offset`, where it is unset. */
  fillRows(rows: T[], block: RowSelection): void;
  // These are methods, so that a bundle that uses no columns omits their code.
  gatherer(): Gatherer;
  codeReader<K>(table: Numbering<K>): CodeReader;
}

/** The rows of a block: `count` from `from` on, or those at `offsets` from there. */
export interface RowSelection {
  readonly from: number;
  readonly count: number;
  readonly offsets: Int32Array | undefined;
}

/** Gathers the selected cells of one column into a dense chunk. */
export interface Gatherer {
  /**
   * A chunk whose row `from + i` is the row `from + offsets[i]` of `source`.
   * Its bulk reads must start at `from`. The same chunk is returned until
   * `clear`.
   */
  chunkOf(source: Chunk, selection: RowSelection): Chunk;
  clear(): void;
}

/** Writes the id of each cell of a block, from a chunk that has a coding. */
export interface CodeReader {
  read(ids: Int32Array, block: BlockRange, chunk: Chunk): void;
}

/** What a `CodeReader` needs of a `Block`. */
export interface BlockRange {
  readonly batch: number;
  readonly length: number;
  readonly from: number;
  readonly count: number;
  fail(i: number, error: unknown): void;
  pause(i: number, key: PromiseLike<unknown>): void;
}

/** Assigns ids from 0 to the distinct keys, in first-seen order. */
export interface Numbering<K> {
  /** How many keys there are. */
  readonly size: number;
  /** The id of `key`. A new key gets the next id. */
  idOf(key: K): number;
  /** `idOf` for a primitive that is known to be new, and is safe to keep. */
  readonly append?: (key: K) => number;
}

/** The table behind `value`, if `value` is a `Columns`. */
export function tableOf<T>(value: unknown): ColumnTable<T> | undefined {
  return (value as { [TABLE]?: ColumnTable<T> } | null | undefined)?.[TABLE];
}
