// Arrow's numbers, dates and booleans, for which both libraries return logical
// values.
import type { Typed } from "../../kinds.ts";
import { type Chunk, NO_CODE } from "../../source/chunk.ts";
import { BOOLEAN, type Vector } from "../../source/vector.ts";
import {
  type ArrowVector,
  type Piece,
  validityOf,
  valueBufferOf,
} from "./data.ts";
import { bitAt, eachNull } from "../nulls.ts";
import { holdsBigInts, typedChunk } from "../typed_chunk.ts";

/** The values as they are stored. */
export function storedChunk(
  { name, data, foreign }: Piece,
  asNumber?: (row: number) => unknown,
): Chunk {
  return typedChunk(
    name,
    foreign.start,
    valueBufferOf(data),
    validityOf(data),
    asNumber,
  );
}

/** The chunk of a piece of the integers in `vector`. */
export function integerChunk(piece: Piece, vector: ArrowVector): Chunk {
  const { data, foreign } = piece;
  const stored = storedChunk(piece);
  if (!holdsBigInts(data.values as Typed)) return stored;
  // Whether these are bigints, numbers or Dates is up to the library.
  const type = typeOfCells(vector, stored);
  if (type === "number") return storedChunk(piece, foreign.at);
  return type === "bigint" ? stored : foreign;
}

/** The chunk of a piece of the dates in `vector`. */
export function dateChunk(piece: Piece, vector: ArrowVector): Chunk {
  const { data, foreign } = piece;
  if (holdsBigInts(data.values as Typed)) {
    const milliseconds = integerChunk(piece, vector);
    return { ...milliseconds, times: milliseconds };
  }
  const coding = { ...storedChunk(piece).coding!, distinct: undefined };
  const cells = { ...foreign, coding };
  return { ...cells, times: cells };
}

/**
 * The `typeof` of the cells of `vector`, judged by a cell that is a safe
 * integer.
 */
function typeOfCells(vector: ArrowVector, raw: Chunk): string | undefined {
  for (let row = raw.start; row < raw.end; row++) {
    const cell = raw.at(row);
    if (cell === null || !Number.isSafeInteger(Number(cell))) continue;
    return typeof vector.get(row);
  }
}

/** The chunk of a piece of booleans. */
export function booleanChunk({ data, foreign }: Piece): Chunk {
  const { start } = foreign;
  const bits = { bytes: data.values as Uint8Array, offset: data.offset ?? 0 };
  const valid = validityOf(data);
  function read(from: number, count: number, vector: Vector): number {
    const { numbers } = vector;
    for (let i = 0; i < count; i++) numbers[i] = bitAt(bits, from - start + i);
    vector.tagAll(count, BOOLEAN);
    eachNull(valid, from - start, count, (i) => vector.putNull(i));
    return count;
  }
  function readCodes(
    from: number,
    count: number,
    codes: Int32Array,
  ): Int32Array {
    for (let i = 0; i < count; i++) {
      const cell = from - start + i;
      codes[i] = valid && !bitAt(valid, cell) ? NO_CODE : bitAt(bits, cell);
    }
    return codes;
  }
  return { ...foreign, read, coding: { range: 2, read: readCodes } };
}
