// The parts of apache-arrow's and @uwdata/flechette's objects that Sheaf uses.
import { isTypedArray, type Typed } from "../../kinds.ts";
import type { Chunk } from "../../source/chunk.ts";
import type { Bits } from "../nulls.ts";

/**
 * An Arrow type. Where the libraries name a field differently, apache-arrow's
 * is first.
 */
export interface ArrowType {
  typeId: number;
  precision?: number;
  scale?: number;
  bitWidth?: number;
  unit?: number;
  mode?: number;
  children?: readonly { name: string }[];
  listSize?: number;
  stride?: number;
  typeIdToChildIndex?: Record<number, number>;
  typeMap?: Record<number, number>;
}

/** A `Data` of apache-arrow, or a `Batch` of flechette. */
export interface ArrowData {
  length: number;
  nullCount: number;
  values?: unknown;
  offset?: number;
  nullBitmap?: Uint8Array;
  validity?: Uint8Array;
  valueOffsets?: Typed;
  offsets?: Typed;
  sizes?: Typed;
  typeIds?: ArrayLike<number>;
  children?: readonly ArrowData[];
  dictionary?: ArrowVector;
}

/** A `Vector` of apache-arrow, or a `Column` of flechette. */
export interface ArrowVector {
  type: ArrowType;
  length: number;
  data: readonly ArrowData[];
  get(row: number): unknown;
  unmemoize?(): ArrowVector;
}

/** One of the pieces that a vector is made of. */
export interface Piece {
  /** The name of its column. */
  name: string;
  type: ArrowType;
  data: ArrowData;
  /** Its cells, as its library gives them. */
  foreign: Chunk;
}

/** A chunk of Arrow cells. */
export interface ArrowChunk extends Chunk {
  /** Set if two cells that differ may be read as the same value. */
  readonly loss?: Loss;
}

/** Distinguishes cells that round to the same number. */
export interface Loss {
  /**
   * The cell's exact value, or `undefined` if its ordinary value is already
   * unique.
   */
  exactAt(row: number): unknown;
  /** Names the column, and says how to read it without loss. */
  remedy: string;
}

/** Below this, two integers still differ once they are scaled and rounded. */
export const DISTINCT_BELOW = 2 ** 51;

/** The validity bitmap of `data`, or `undefined` if it has no nulls. */
export function validityOf(data: ArrowData): Bits | undefined {
  const bytes = data.nullBitmap ?? data.validity;
  if (!bytes?.length || data.nullCount === 0) return undefined;
  return { bytes, offset: data.offset ?? 0 };
}

/**
 * The first `length` stored values. Data padded with nulls may store fewer, so
 * zeros are added.
 */
export function valueBufferOf(
  data: ArrowData,
  length: number = data.length,
): Typed {
  const values = data.values as Int32Array;
  if (values.length >= length) return values.subarray(0, length);
  const padded = new (values.constructor as Int32ArrayConstructor)(length);
  padded.set(values);
  return padded;
}

/** The values of `data` as 32-bit words, `width` to a cell, the lowest first. */
export function wordsOf(data: ArrowData, width: number): Int32Array {
  const length = width * data.length;
  const { BYTES_PER_ELEMENT } = data.values as Typed;
  const { buffer, byteOffset } = valueBufferOf(
    data,
    4 * length / BYTES_PER_ELEMENT,
  );
  return new Int32Array(buffer, byteOffset, length);
}

/** The signed integer in the `width` words from `at`. */
export function bigintAt(words: Int32Array, at: number, width: number): bigint {
  let value = BigInt(words[at + width - 1]);
  for (let n = width - 2; n >= 0; n--) {
    value = value << 32n | BigInt(words[at + n] >>> 0);
  }
  return value;
}

/**
 * The form in which the user asked flechette for decimals or timestamps. A
 * batch's `ArrayType` shows it: null for the stored integers, and `Array` for
 * Dates or wide bigints. apache-arrow has no such options.
 */
export function requestedForm(data: ArrowData): "default" | "stored" | "boxed" {
  const { ArrayType } = data.constructor as {
    ArrayType?: { name: string } | null;
  };
  if (ArrayType === null) return "stored";
  return ArrayType?.name === "Array" ? "boxed" : "default";
}

/** Every buffer that the cells of `data` are read from. */
export function buffersOf(data: ArrowData): ArrayLike<unknown>[] {
  const { values, nullBitmap, validity, valueOffsets, offsets } = data;
  return [
    ...[values, nullBitmap, validity, valueOffsets, offsets].filter(
      isTypedArray,
    ),
    ...(data.children ?? []).flatMap(buffersOf),
  ];
}
