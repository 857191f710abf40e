// The inner loops of grouping, in AssemblyScript, for a block of rows in few
// groups. `internal/wasm/grouping.ts` copies their arrays in and out.
//
// Each array has a fixed address, which the compiler folds into its loads. The
// loops are unrolled by four, so `count` must be a multiple of four. `at` is a
// row's byte offset in an array of 32-bit values.

/** The size of the memory, in pages of 64 KiB. */
export const PAGES = 1;

/** The most rows in a block, and the most groups. */
export const ROWS: u32 = 2048;
export const GROUPS: u32 = 1024;

// The gaps keep the arrays from sharing cache sets.
export const IDS: u32 = 0;
export const MISSES: u32 = IDS + 4 * ROWS + 64;
export const NUMBERS: u32 = MISSES + 4 * ROWS + 64;
export const STATES: u32 = NUMBERS + 8 * ROWS + 64;

/**
 * Replaces each code in IDS with its id. For each of `size` codes, STATES holds
 * id + 1, or 0 if unknown. Lists the rows with no id in MISSES, and returns how
 * many.
 */
export function translate(count: u32, size: u32): u32 {
  let end: u32 = 0;
  const last = i32x4.splat(size);
  const ones = i32x4.splat(1);
  store<u32>(4 * size, 0, STATES); // Every code from `size` up reads this.
  for (let at: u32 = 0; at < 4 * count; at += 16) {
    const codes = v128.load(at, IDS);
    const cells = i32x4.shl(i32x4.min_u(codes, last), 2);
    let entries = v128.load32_zero(i32x4.extract_lane(cells, 0), STATES);
    entries = v128.load32_lane(
      i32x4.extract_lane(cells, 1),
      entries,
      1,
      STATES,
    );
    entries = v128.load32_lane(
      i32x4.extract_lane(cells, 2),
      entries,
      2,
      STATES,
    );
    entries = v128.load32_lane(
      i32x4.extract_lane(cells, 3),
      entries,
      3,
      STATES,
    );
    const ids = i32x4.sub(entries, ones);
    const lacking = i32x4.shr_s(ids, 31);
    v128.store(at, v128.bitselect(codes, ids, lacking), IDS);
    for (let lanes = i32x4.bitmask(lacking); lanes !== 0; lanes &= lanes - 1) {
      store<u32>(end, at / 4 + ctz(lanes), MISSES);
      end += 4;
    }
  }
  return end / 4;
}

/** Adds 1 to the count in STATES of each row's group. */
export function tally(count: u32): void {
  for (let at: u32 = 0; at < 4 * count; at += 16) {
    addToGroup(at, 1);
    addToGroup(at + 4, 1);
    addToGroup(at + 8, 1);
    addToGroup(at + 12, 1);
  }
}

/** Adds each of NUMBERS to the total in STATES of its group. */
export function addExact(count: u32): void {
  for (let at: u32 = 0; at < 4 * count; at += 16) {
    addToGroup(at, numberAt(at));
    addToGroup(at + 4, numberAt(at + 4));
    addToGroup(at + 8, numberAt(at + 8));
    addToGroup(at + 12, numberAt(at + 12));
  }
}

function numberAt(at: u32): f64 {
  return load<f64>(2 * at, NUMBERS);
}

function addToGroup(at: u32, value: f64): void {
  const cell = 8 * load<u32>(at, IDS);
  store<f64>(cell, load<f64>(cell, STATES) + value, STATES);
}

/**
 * The same with compensated summation: each total is followed by its rounding
 * error.
 */
export function addCompensated(count: u32): void {
  for (let at: u32 = 0; at < 4 * count; at += 16) {
    twoSum(at);
    twoSum(at + 4);
    twoSum(at + 8);
    twoSum(at + 12);
  }
}

function twoSum(at: u32): void {
  const cell = 16 * load<u32>(at, IDS);
  const value = numberAt(at);
  const total = load<f64>(cell, STATES);
  const next = total + value;
  const added = next - total;
  const lost = total - (next - added) + (value - added);
  store<f64>(cell, next, STATES);
  store<f64>(cell, load<f64>(cell, STATES + 8) + lost, STATES + 8);
}

/**
 * Sets each NaN in NUMBERS to 0, lists its row in MISSES, and returns how many.
 * Returns -1 instead if a number's magnitude reaches `limit`.
 */
export function screen(count: u32, limit: f64): i32 {
  const limits = f64x2.splat(limit);
  let end: u32 = 0;
  for (let at: u32 = 0; at < 4 * count; at += 16) {
    const first = f64x2.lt(f64x2.abs(v128.load(2 * at, NUMBERS)), limits);
    const second = f64x2.lt(f64x2.abs(v128.load(2 * at, NUMBERS + 16)), limits);
    if (i64x2.all_true(v128.and(first, second))) continue;
    let others = ~(i64x2.bitmask(first) | i64x2.bitmask(second) << 2) & 15;
    for (; others !== 0; others &= others - 1) {
      const row = at / 4 + ctz(others);
      if (!isNaN(numberAt(4 * row))) return -1;
      store<f64>(8 * row, 0, NUMBERS);
      store<u32>(end, row, MISSES);
      end += 4;
    }
  }
  return end / 4;
}
