// Some rows of a column, in any order.
import { gatherFloats, gatherInts, gatherValues } from "../gather.ts";
import { isTypedArray, kindOf, type Typed } from "../kinds.ts";
import { firstAfter } from "../search.ts";
import type { Chunk } from "../source/chunk.ts";
import { arrayChunk } from "./array_chunk.ts";
import { dictionaryChunk } from "./dictionary_chunk.ts";
import { rawAt } from "./rows.ts";
import { typedChunk } from "./typed_chunk.ts";

/**
 * The chunk whose row `i` is the row `rows[i]` of a column. Arrays and
 * dictionaries are copied, and the cells of any other column are read in place.
 */
export function takeRows(
  name: string,
  chunks: Chunk[],
  rows: Int32Array,
): Chunk {
  for (const chunk of chunks) chunk.check();
  const [{ raw, keys, times } = {} as Chunk] = chunks;
  const isPlain = chunks.length === 1 && !raw && !keys && !times;
  const copy = isPlain ? copyOf(name, chunks[0], rows) : undefined;
  return copy ?? viewOf(chunks, rows);
}

function copyOf(
  name: string,
  chunk: Chunk,
  rows: Int32Array,
): Chunk | undefined {
  const { cells, coding } = chunk;
  if (isTypedArray(cells)) return typedChunk(name, 0, takeTyped(cells, rows));
  if (cells) return arrayChunk(name, gatherValues(cells, rows));
  if (coding?.domain !== undefined) return takeCoded(name, chunk, rows);
}

function takeTyped(cells: Typed, rows: Int32Array): Typed {
  // Not `cells.constructor`, which for Node's Buffer is deprecated.
  const constructors = globalThis as unknown as Record<
    string,
    new (length: number) => Typed
  >;
  const kind = kindOf(cells);
  const taken = new constructors[kind](rows.length);
  if (kind === "Float64Array") {
    gatherFloats(
      taken as Float64Array,
      cells as Float64Array,
      rows,
      rows.length,
    );
    return taken;
  }
  const target = bitsOf(taken);
  const source = bitsOf(cells);
  for (let i = 0; i < rows.length; i++) target[i] = source[rows[i]];
  return taken;
}

/**
 * The elements as integers of their width, so that the loop sees only four
 * array types.
 */
function bitsOf(
  { buffer, byteOffset, length, BYTES_PER_ELEMENT: width }: Typed,
): Record<number, unknown> {
  if (width === 1) return new Uint8Array(buffer, byteOffset, length);
  if (width === 2) return new Uint16Array(buffer, byteOffset, length);
  if (width === 4) return new Int32Array(buffer, byteOffset, length);
  return new BigInt64Array(buffer, byteOffset, length);
}

/** A dictionary of only those values of `chunk` that `rows` have. */
function takeCoded(name: string, chunk: Chunk, rows: Int32Array): Chunk {
  const { range, read } = chunk.coding!;
  const codes = new Int32Array(rows.length);
  gatherInts(
    codes,
    read(0, chunk.end, new Int32Array(chunk.end)),
    rows,
    rows.length,
  );
  const values: unknown[] = [];
  /**
   * Indexed by the old code: the new code + 1, or 0. The last entry is for
   * null.
   */
  const renumbered = new Int32Array(range + 1);
  for (let i = 0; i < rows.length; i++) {
    const isCoded = codes[i] >= 0 && codes[i] < range;
    if (!isCoded) chunk.at(rows[i]); // Throws unless the cell is null.
    const old = isCoded ? codes[i] : range;
    renumbered[old] ||= values.push(chunk.at(rows[i]));
    codes[i] = renumbered[old] - 1;
  }
  return dictionaryChunk(name, typedChunk(name, 0, codes), values);
}

function viewOf(chunks: Chunk[], rows: Int32Array): Chunk {
  const ends = chunks.map(({ end }) => end);
  const chunkAt = (row: number): Chunk => chunks[firstAfter(ends, rows[row])];
  const variant = (role: "keys" | "times"): Chunk | undefined =>
    chunks.some((chunk) => chunk[role])
      ? viewOf(chunks.map((chunk) => bare(chunk[role] ?? chunk)), rows)
      : undefined;
  return {
    start: 0,
    end: rows.length,
    check(): void {}, // Each cell that is read checks its own chunk.
    at: (row) => chunkAt(row).at(rows[row]),
    raw: chunks.some(({ raw }) => raw)
      ? (row) => rawAt(chunkAt(row), rows[row])
      : undefined,
    keys: variant("keys"),
    times: variant("times"),
  };
}

/** `chunk` without its `raw`, `keys` and `times`, or its fast paths. */
function bare({ start, end, check, at }: Chunk): Chunk {
  return { start, end, check, at };
}
