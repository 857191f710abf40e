// Maps numbers to the starts of their bins, singly or a block at a time.
import { refuse } from "../checks.ts";
import { Grid } from "../grid.ts";
import { isMissing } from "../kinds.ts";
import { NO_CODE } from "../source/chunk.ts";
import {
  type Encoder,
  mapSelector,
  type Selector,
} from "../source/selector.ts";
import { BIGINT, MISSING, NUMBER, type Vector } from "../source/vector.ts";

/** Within this many widths of 0, rounding is far too small to confuse bins. */
const NEAR = 2 ** 46;
/** Only bins within this distance of the first bin seen get a code. */
const REACH = 2 ** 29;
const MISSING_CODE = 0;

/** The selector of the start of the bin of each value of `values`. */
export function binSelector<T>(
  values: Selector<T>,
  width: number,
  origin: number,
): Selector<T> {
  const grid = new Grid(width, origin);

  function startOf(value: unknown, index?: number): number | null {
    if (typeof value === "number") {
      if (!Number.isFinite(value)) return value;
    } else if (typeof value !== "bigint") {
      if (isMissing(value)) return null;
      refuse(actionAt(index), "expected a number", value);
    }
    let n = grid.indexOf(Number(value));
    // `Number(value)` may have rounded a bigint up into the next bin.
    if (typeof value === "bigint" && grid.startOf(n) > value) n--;
    const start = grid.startOf(n);
    const isInside = start <= value && value < grid.startOf(n + 1);
    if (!isInside || !Number.isSafeInteger(2 * n)) {
      const rule = `a value must be small enough for bins of width ${width} ` +
        `to be told apart`;
      refuse(actionAt(index), rule, value, RangeError);
    }
    return start;
  }

  const selector: Selector<T> = {
    ...mapSelector(values, startOf),
    nextStart: (start) => grid.startOf(grid.indexOf(start) + 1),
  };
  if (values.map || Math.abs(origin / width) > NEAR) return selector;
  return { ...selector, encoder: () => binEncoder(grid) };
}

/** A user who calls the selector may give it no index. */
function actionAt(index: number | undefined): string {
  return index === undefined ? "bin an item" : `bin item ${index}`;
}

// Fast because one loop turns a block of numbers into codes, and only the first
// cell with each code goes through `startOf` and the key table.
function binEncoder(grid: Grid): Encoder {
  /** The bin that codes are counted from. */
  let first: number | undefined;

  function encode(values: Vector, count: number, codes: Int32Array): void {
    const { numbers, tags, kinds } = values;
    for (let i = 0; first === undefined && i < count; i++) {
      const n = grid.indexOf(numbers[i]);
      if (Math.abs(n) < NEAR) first = n;
    }
    encodeNumbers(grid, first ?? 0, numbers, count, codes);
    if (kinds === NUMBER) return;
    for (let i = 0; i < count; i++) {
      const isExact = tags[i] === NUMBER ||
        tags[i] === BIGINT && Number.isSafeInteger(numbers[i]);
      if (!isExact) codes[i] = tags[i] === MISSING ? MISSING_CODE : NO_CODE;
    }
  }

  return { range: 2 * REACH, encode };
}

/**
 * Zigzag-encodes each bin's distance from `first`, so near bins get small
 * codes.
 */
function encodeNumbers(
  grid: Grid,
  first: number,
  numbers: Float64Array,
  count: number,
  codes: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const step = grid.indexOf(numbers[i]) - first;
    codes[i] = Math.abs(step) < REACH ? (step << 1 ^ step >> 31) + 1 : NO_CODE;
  }
}
