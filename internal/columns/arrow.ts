// Reads the columns of apache-arrow and @uwdata/flechette, recognised by duck
// typing. A cell is read as the logical value of its Arrow type. Where the
// library returns something else, the chunk exposes that as `raw`, for rows.
import { contentsText } from "../keys/contents_text.ts";
import { rounded } from "../keys/rounded.ts";
import { isArrowVector, isTypedArray } from "../kinds.ts";
import type { Chunk } from "../source/chunk.ts";
import {
  type ArrowChunk,
  type ArrowData,
  type ArrowVector,
  buffersOf,
  type Piece,
} from "./arrow/data.ts";
import { decimalChunk } from "./arrow/decimals.ts";
import { dictionaryReader } from "./arrow/dictionary.ts";
import { binaryChunk, intervalChunk, nestedChunk } from "./arrow/nested.ts";
import {
  booleanChunk,
  dateChunk,
  integerChunk,
  storedChunk,
} from "./arrow/primitives.ts";
import { timestampChunk } from "./arrow/timestamps.ts";
import * as types from "./arrow/type_ids.ts";
import { checkCodes } from "./dictionary_chunk.ts";
import { watch } from "./memory.ts";
import type { Column } from "./table.ts";

/** A `Table` of either library, or a `RecordBatch` of apache-arrow. */
interface Table {
  schema: { fields: { name: string }[]; endianness?: number };
  numRows: number;
  getChildAt(position: number): ArrowVector;
}

/** The settings and caches for reading one column. */
interface Reading {
  name: string;
  /** Whether to read timestamps as their stored integers. */
  asBigInts: boolean;
  /** The chunk factory for each dictionary seen so far. */
  dictionaries: Map<ArrowVector, (codes: Chunk) => ArrowChunk>;
}

const HALF_PRECISION = 0;
const BIG_ENDIAN = 1;

/** Whether `value` is an Arrow table. */
export function isArrowTable(value: unknown): value is Table {
  const { schema, getChildAt } = Object(value);
  return Array.isArray(schema?.fields) && typeof getChildAt === "function";
}

/** Whether `value` is one column of such a table, made of chunks. */
export function isArrowColumn(value: unknown): value is ArrowVector {
  return isArrowVector(value) && Array.isArray((value as ArrowVector).data);
}

/** The columns of `table`. With `asBigInts`, timestamps are their stored integers. */
export function arrowColumns(table: Table, asBigInts: boolean): Column[] {
  // Neither library swaps the bytes, and only flechette reports the byte order.
  if (table.schema.endianness === BIG_ENDIAN) {
    throw new RangeError(
      "Cannot make columns: an Arrow table must be little-endian, received a big-endian one",
    );
  }
  return table.schema.fields.map(({ name }, position) => [
    name,
    arrowChunks(name, table.getChildAt(position), asBigInts),
  ]);
}

/** The chunks of the column `name`. */
export function arrowChunks(
  name: string,
  vector: ArrowVector,
  asBigInts: boolean,
): Chunk[] {
  const chunks = chunksOf({ name, asBigInts, dictionaries: new Map() }, vector);
  if (vector.type.typeId === types.DICTIONARY) {
    for (const chunk of chunks) if (chunk.coding) checkCodes(chunk);
  }
  return chunks.map(withKeys);
}

function chunksOf(reading: Reading, vector: ArrowVector): ArrowChunk[] {
  const chunks: ArrowChunk[] = [];
  let start = 0;
  for (const data of vector.data) {
    if (data.length === 0) continue;
    chunks.push(chunkOf(reading, vector, data, start));
    start += data.length;
  }
  return chunks;
}

/** The chunk of `data`, which is the piece of `vector` from the row `start` on. */
function chunkOf(
  reading: Reading,
  vector: ArrowVector,
  data: ArrowData,
  start: number,
): ArrowChunk {
  const { name } = reading;
  const { type } = vector;
  const check = watch(name, buffersOf(data));
  function at(row: number): unknown {
    check();
    return vector.get(row);
  }
  const foreign: Chunk = { start, end: start + data.length, check, at };
  const piece: Piece = { name, type, data, foreign };
  if (data.children?.length || type.typeId === types.STRUCT) {
    return nestedChunk(piece, childrenOf(reading, vector, data));
  }
  if (!isTypedArray(data.values)) return foreign;
  switch (type.typeId) {
    case types.BOOL:
      return booleanChunk(piece);
    case types.INT:
      return integerChunk(piece, vector);
    case types.FLOAT:
      return type.precision === HALF_PRECISION ? foreign : storedChunk(piece);
    case types.DECIMAL:
      return decimalChunk(piece);
    case types.DATE:
      return dateChunk(piece, vector);
    case types.TIMESTAMP:
      return timestampChunk(piece, reading.asBigInts);
    case types.INTERVAL:
      return intervalChunk(piece);
    case types.BINARY:
    case types.LARGE_BINARY:
    case types.FIXED_BINARY:
    case types.BINARY_VIEW:
      return binaryChunk(piece);
    case types.DICTIONARY:
      return encodedChunk(reading, piece, vector.length);
    default:
      return foreign;
  }
}

/**
 * The chunks of the parts of nested data. A map's parts are its keys and
 * values.
 */
function childrenOf(
  reading: Reading,
  vector: ArrowVector,
  data: ArrowData,
): ArrowChunk[] {
  // Both libraries make a vector from a list of pieces.
  const Library = (vector.unmemoize?.() ?? vector).constructor as new (
    data: ArrowData[],
  ) => ArrowVector;
  const parent = vector.type.typeId === types.MAP ? data.children![0] : data;
  return Array.from(
    parent.children ?? [],
    (child) => chunkOf(reading, new Library([child]), child, 0),
  );
}

function encodedChunk(
  reading: Reading,
  piece: Piece,
  rows: number,
): ArrowChunk {
  const { name, data, foreign } = piece;
  const { dictionary } = data;
  if (!dictionary) return foreign;
  const reader = reading.dictionaries.get(dictionary) ??
    dictionaryReader(name, chunksOf(reading, dictionary), rows);
  reading.dictionaries.set(dictionary, reader);
  return reader(storedChunk(piece));
}

/**
 * Adds a `keys` view with exact values, if two cells may round to the same
 * number.
 */
function withKeys(chunk: ArrowChunk): Chunk {
  const { start, end, check, coding, loss } = chunk;
  if (!loss) return chunk;
  const at = (row: number): unknown => {
    const value = chunk.at(row);
    const exact = loss.exactAt(row);
    if (value === null || exact === undefined) return value;
    const token = typeof exact === "bigint" ? exact : contentsText(exact) ?? "";
    return rounded(value, token, loss.remedy);
  };
  const keyCoding = coding && { ...coding, distinct: undefined };
  return { ...chunk, keys: { start, end, check, at, coding: keyCoding } };
}
