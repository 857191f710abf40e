// The order of the rows of a table, by a stable radix sort.
import { LOW_WORD } from "../int64.ts";
import { KeyTable, UNLIMITED } from "../keys/key_table.ts";
import { ranksOf } from "../keys/order.ts";
import { isDate, isMissing } from "../kinds.ts";
import type { Values } from "./compute.ts";

/** A small integer for each row, by which one pass sorts. */
interface Digits {
  digits: Int32Array;
  /** Each is below this. */
  range: number;
}

const DIGIT_BITS = 16;
/** With fewer rows, a radix pass would spend most of its time on empty buckets. */
const MIN_RADIX_ROWS = 500;

/**
 * The row numbers sorted by `keys`, most significant key first. It may
 * overwrite `keys`.
 */
export function sortedRows(
  length: number,
  keys: Values[],
  descending: boolean[],
): Int32Array {
  let rows = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  let spare = new Int32Array(length);
  for (let n = keys.length - 1; n >= 0; n--) {
    for (const digits of passesFor(keys[n], descending[n])) {
      if (countingSort(spare, rows, digits)) [rows, spare] = [spare, rows];
    }
  }
  return rows;
}

/**
 * Writes `rows` to `sorted` in the order of their digits. If all the digits are
 * equal, it writes nothing and returns false.
 */
function countingSort(
  sorted: Int32Array,
  rows: Int32Array,
  { digits, range }: Digits,
): boolean {
  const starts = new Int32Array(range + 1);
  for (let row = 0; row < rows.length; row++) starts[digits[row] + 1]++;
  if (starts.includes(rows.length)) return false;
  for (let digit = 0; digit < range; digit++) {
    starts[digit + 1] += starts[digit];
  }
  for (let i = 0; i < rows.length; i++) {
    sorted[starts[digits[rows[i]]]++] = rows[i];
  }
  return true;
}

/** The digits of `values`, least significant first. */
function* passesFor(values: Values, descending: boolean): Generator<Digits> {
  const numbers = values.length >= MIN_RADIX_ROWS && asNumbers(values);
  if (numbers) yield* numberDigits(numbers, descending);
  else yield rankDigits(values, descending);
  if (!Array.isArray(values)) return;
  const digits = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    if (isMissing(values[row])) digits[row] = 1;
  }
  yield { digits, range: 2 };
}

/** Numbers that sort as `values` do, if any exist. A missing value becomes 0. */
function asNumbers(values: Values): Float64Array | undefined {
  if (!Array.isArray(values)) return values;
  const areDates = isDate(values.find((value) => !isMissing(value)));
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (isMissing(value)) continue;
    const fits = areDates ? isDate(value) : typeof value === "number" ||
      typeof value === "bigint" && Number.isSafeInteger(Number(value));
    if (!fits) return undefined;
    numbers[row] = Number(value);
  }
  return numbers;
}

// Fast because no two numbers are compared. Floats sort as unsigned integers
// after flipping the sign bit of a positive one, and every bit of a negative
// one.
function* numberDigits(
  numbers: Float64Array,
  descending: boolean,
): Generator<Digits> {
  const { length } = numbers;
  const words = new Int32Array(numbers.buffer, numbers.byteOffset, 2 * length);
  for (let row = 0; row < length; row++) {
    const low = 2 * row + LOW_WORD;
    const high = 2 * row + 1 - LOW_WORD;
    const isNaN = Number.isNaN(numbers[row]);
    if (numbers[row] === 0) words[high] = 0; // -0 ties with 0.
    const sign = words[high] >> 31;
    words[low] = isNaN ? -1 : words[low] ^ sign;
    words[high] = isNaN ? -1 : words[high] ^ (sign | 1 << 31);
  }
  const range = 1 << DIGIT_BITS;
  const flip = descending ? -1 : 0;
  const digits = new Int32Array(length);
  for (const word of [LOW_WORD, 1 - LOW_WORD]) {
    for (const shift of [0, DIGIT_BITS]) {
      for (let row = 0; row < length; row++) {
        digits[row] = (words[2 * row + word] ^ flip) >>> shift & range - 1;
      }
      yield { digits, range };
    }
  }
}

/** The rank of each value. Only distinct values are compared. */
function rankDigits(values: Values, descending: boolean): Digits {
  const table = new KeyTable(UNLIMITED);
  const digits = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    digits[row] = table.idOf(values[row]);
  }
  const ranks = ranksOf(table.keys);
  const range = table.size;
  for (let row = 0; row < values.length; row++) {
    const rank = ranks[digits[row]];
    digits[row] = descending ? range - 1 - rank : rank;
  }
  return { digits, range };
}
