// The columns of apache-arrow and of @uwdata/flechette, known by their shape.
// Only layouts whose meaning Arrow fixes are read here. Every other cell comes
// from its own library, so it has the value that the library gives.
import { isArrowVector, isTypedArray } from "../kinds.ts";
import { type Chunk, type Coding, NO_CODE } from "../source/chunk.ts";
import {
  checkCodes,
  type Dictionary,
  dictionaryChunk,
} from "./dictionary_chunk.ts";
import { watch } from "./memory.ts";
import { bitAt, type Bits } from "./nulls.ts";
import type { Column } from "./table.ts";
import { holdsBigInts, typedChunk } from "./typed_chunk.ts";

/** A `Data` of apache-arrow, or a `Batch` of flechette. */
interface Data {
  length: number;
  nullCount: number;
  values?: unknown;
  offset?: number;
  nullBitmap?: Uint8Array;
  validity?: Uint8Array;
  valueOffsets?: unknown;
  offsets?: unknown;
  children?: readonly Data[];
  dictionary?: Vector;
}

/** A `Vector` of apache-arrow, or a `Column` of flechette. */
interface Vector {
  type: { typeId: number; precision?: number; unit?: number };
  length: number;
  data: readonly Data[];
  get(row: number): unknown;
}

/** A `Table` of either library, or a `RecordBatch` of apache-arrow. */
interface Table {
  schema: { fields: { name: string }[] };
  getChildAt(position: number): Vector;
}

// The numbers that the Arrow format gives to types and their settings.
const DICTIONARY = -1;
const INT = 2;
const FLOAT = 3;
const BOOL = 6;
const DATE = 8;
const TIMESTAMP = 10;
const HALF_PRECISION = 0;
const MILLISECONDS = 1;

/** Whether `value` is an Arrow table. */
export function isArrowTable(value: unknown): value is Table {
  const { schema, getChildAt } = Object(value);
  return Array.isArray(schema?.fields) && typeof getChildAt === "function";
}

/** Whether `value` is one column of such a table, made of chunks. */
export function isArrowColumn(value: unknown): value is Vector {
  return isArrowVector(value) && Array.isArray((value as Vector).data);
}

/** The columns of `table`. */
export function arrowColumns(table: Table): Column[] {
  return table.schema.fields.map(({ name }, position) => [
    name,
    arrowChunks(name, table.getChildAt(position)),
  ]);
}

/** The chunks of `vector`. */
export function arrowChunks(name: string, vector: Vector): Chunk[] {
  const dictionaries = new Map<Vector, Dictionary>();
  const chunks: Chunk[] = [];
  let start = 0;
  for (const data of vector.data) {
    if (data.length === 0) continue;
    chunks.push(chunkOf(name, vector, data, start, dictionaries));
    start += data.length;
  }
  return chunks;
}

function chunkOf(
  name: string,
  vector: Vector,
  data: Data,
  start: number,
  dictionaries: Map<Vector, Dictionary>,
): Chunk {
  const { typeId, precision, unit } = vector.type;
  const check = watch(name, buffersOf(data));
  function at(row: number): unknown {
    check();
    return vector.get(row);
  }
  const foreign: Chunk = { start, end: start + data.length, check, at };
  const valid = validityOf(data);
  if (!isTypedArray(data.values)) return foreign;
  if (typeId === BOOL) return { ...foreign, coding: bitCoding(data, start) };

  // A column that was padded with nulls has fewer values than cells.
  if (data.values.length < data.length) return foreign;
  const values = data.values.subarray(0, data.length);
  const raw = typedChunk(name, start, values, valid);
  if (typeId === DICTIONARY && data.dictionary) {
    const dictionary = dictionaries.get(data.dictionary) ??
      dictionaryOf(name, data.dictionary);
    dictionaries.set(data.dictionary, dictionary);
    const chunk = dictionaryChunk(name, raw, dictionary);
    checkCodes(chunk);
    return chunk;
  }
  if (typeId === FLOAT) return precision === HALF_PRECISION ? foreign : raw;
  const isTime = typeId === DATE || typeId === TIMESTAMP;
  if (!holdsBigInts(values)) {
    if (typeId === INT) return raw;
    const isDays = typeId === DATE && unit !== MILLISECONDS;
    return isDays
      ? { ...foreign, coding: { ...raw.coding!, distinct: undefined } }
      : foreign;
  }
  if (typeId !== INT && !(isTime && unit === MILLISECONDS)) return foreign;

  // Whether these are bigints, numbers or Dates is up to the library.
  const type = typeOfCells(vector, raw);
  if (type === "number") return typedChunk(name, start, values, valid, at);
  return type === "bigint" ? raw : foreign;
}

/** The `typeof` of the cells of `vector`, judged by one that any type can hold. */
function typeOfCells(vector: Vector, raw: Chunk): string | undefined {
  for (let row = raw.start; row < raw.end; row++) {
    const cell = raw.at(row);
    if (cell === null || !Number.isSafeInteger(Number(cell))) continue;
    return typeof vector.get(row);
  }
}

function validityOf(data: Data): Bits | undefined {
  const bytes = data.nullBitmap ?? data.validity;
  if (!bytes?.length || data.nullCount === 0) return undefined;
  return { bytes, offset: data.offset ?? 0 };
}

function bitCoding(data: Data, start: number): Coding {
  const bits = { bytes: data.values as Uint8Array, offset: data.offset ?? 0 };
  const valid = validityOf(data);
  return {
    range: 2,
    read(from, count, codes): Int32Array {
      for (let i = 0; i < count; i++) {
        const cell = from - start + i;
        codes[i] = valid && !bitAt(valid, cell) ? NO_CODE : bitAt(bits, cell);
      }
      return codes;
    },
  };
}

/** The values of `vector`. Each is decoded once, when it is first wanted. */
function dictionaryOf(name: string, vector: Vector): Dictionary {
  const check = watch(name, vector.data.flatMap(buffersOf));
  const decoded = new Array<unknown>(vector.length);
  return {
    length: vector.length,
    at(code): unknown {
      if (decoded[code] === undefined) {
        check();
        decoded[code] = vector.get(code);
      }
      return decoded[code];
    },
  };
}

function buffersOf(data: Data): ArrayLike<unknown>[] {
  const { values, nullBitmap, validity, valueOffsets, offsets } = data;
  return [
    ...[values, nullBitmap, validity, valueOffsets, offsets].filter(
      isTypedArray,
    ),
    ...(data.children ?? []).flatMap(buffersOf),
  ];
}
