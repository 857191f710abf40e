// Chunks whose cells lie in a typed array.
import { LOW_WORD } from "../int64.ts";
import { kindOf, type Typed } from "../kinds.ts";
import { type Chunk, NO_CODE } from "../source/chunk.ts";
import { BIGINT, NUMBER, type Vector } from "../source/vector.ts";
import { watch } from "./memory.ts";
import { bitAt, type Bits, eachNull } from "./nulls.ts";

/** How the cells of one kind of typed array are read in bulk. */
interface CellReaders {
  /**
   * Writes the cells as numbers for as long as that is exact, and returns how
   * many.
   */
  numbers(cells: Typed, numbers: Float64Array): number;
  codes(cells: Typed, codes: Int32Array): void;
}

/** Whether the elements of `data` are bigints. */
export function holdsBigInts(data: Typed): boolean {
  return kindOf(data).startsWith("Big");
}

/**
 * The cells of `data`, from the row `start` on. Those whose bit in `valid` is
 * clear are null. With `asNumber`, bigints are read as numbers: bulk reads
 * convert those that are exact, and `asNumber` reads the rest.
 */
export function typedChunk(
  name: string,
  start: number,
  data: Typed,
  valid?: Bits,
  asNumber?: (row: number) => unknown,
): Chunk {
  const check = watch(name, valid ? [data, valid.bytes] : [data]);
  const isBig = holdsBigInts(data);
  const kind = kindOf(data);
  const isFloat = kind.startsWith("Float");
  const layout = isBig ? BIGINTS : isFloat ? FLOATS : INTEGERS;
  const tag = isBig && !asNumber ? BIGINT : NUMBER;
  const range = 256 ** data.BYTES_PER_ELEMENT;
  // Cells that already have the wanted type and no nulls are not copied.
  const isReady = (wanted: string): boolean => kind === wanted && !valid;
  const cellsAt = (from: number, count: number): Typed =>
    data.subarray(from - start, from - start + count);

  function at(row: number): unknown {
    const value = data[row - start];
    if (value === undefined) check();
    return valid && !bitAt(valid, row - start) ? null : value;
  }

  function read(from: number, count: number, vector: Vector): number {
    const cells = cellsAt(from, count);
    if (isReady("Float64Array")) {
      vector.numbers = cells as Float64Array;
      vector.tagAll(count, tag);
      return count;
    }
    const done = layout.numbers(cells, vector.numbers);
    vector.tagAll(done, tag);
    eachNull(valid, from - start, done, (i) => vector.putNull(i));
    if (layout === INTEGERS) vector.magnitude = range;
    return done;
  }

  function readCodes(
    from: number,
    count: number,
    scratch: Int32Array,
  ): Int32Array {
    const cells = cellsAt(from, count);
    if (isReady("Int32Array")) return cells as Int32Array;
    layout.codes(cells, scratch);
    eachNull(valid, from - start, count, (i) => {
      scratch[i] = NO_CODE;
    });
    return scratch;
  }

  return {
    start,
    end: start + data.length,
    cells: valid || asNumber ? undefined : data,
    check,
    at: asNumber ?? at,
    read,
    coding: {
      range,
      read: readCodes,
      distinct: () => tag === BIGINT ? BigInt : Number,
    },
  };
}

// Fast because `set` converts natively, so no loop here sees many array types.
function copy(cells: Typed, target: Float64Array | Int32Array): number {
  target.set(cells as ArrayLike<number>);
  return cells.length;
}

const INTEGERS: CellReaders = { numbers: copy, codes: copy };

const FLOATS: CellReaders = {
  numbers: copy,
  codes(cells, codes): void {
    for (let i = 0; i < cells.length; i++) {
      const value = cells[i] as number;
      codes[i] = (value | 0) === value ? value : NO_CODE;
    }
  },
};

const wordsOf = ({ buffer, byteOffset, length }: Typed): Int32Array =>
  new Int32Array(buffer, byteOffset, 2 * length);

// Fast because it reads the two words of each cell, and makes no bigint.
const BIGINTS: CellReaders = {
  numbers(cells, numbers): number {
    const words = wordsOf(cells);
    const least = kindOf(cells) === "BigUint64Array" ? 0 : 1 - 2 ** 21;
    for (let i = 0; i < cells.length; i++) {
      const high = words[2 * i + 1 - LOW_WORD];
      if (high < least || high >= 2 ** 21) return i;
      numbers[i] = high * 2 ** 32 + (words[2 * i + LOW_WORD] >>> 0);
    }
    return cells.length;
  },
  codes(cells, codes): void {
    const words = wordsOf(cells);
    for (let i = 0; i < cells.length; i++) {
      const code = words[2 * i + LOW_WORD];
      const fits = words[2 * i + 1 - LOW_WORD] === code >> 31;
      codes[i] = fits ? code : NO_CODE;
    }
  },
};
