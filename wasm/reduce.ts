// AssemblyScript: the SIMD kernels of `reduce`. ndarray/reduction/simd.ts calls
// them, and ndarray/reduction/scalar.ts has the plain loops that they must
// agree with.
//
// A kernel adds a packed tile of `width` lanes, with `length` elements of each,
// to the states of those lanes. A lane is the elements that reduce to one
// result, as distinct from a SIMD lane. In a "columns" kernel each lane is a
// column of the tile, and in a "rows" kernel a row. Kernels work on whole
// vectors, so they may read 64 bytes past the tile, and write the states of 63
// lanes past the last.

/**
 * `HEADROOM` of ndarray/reduction/scalar.ts. A variable, because V8 would
 * rebuild a constant on each iteration.
 */
let headroom: f64 = 1;

export function setHeadroom(value: f64): void {
  headroom = value;
}

// Sums. The states are two arrays of f64: totals, and their rounding errors.

/** Two adjacent elements as f64. Only f64 can overflow, so only it is scaled. */
function loadPair<T>(at: usize, scale: v128): v128 {
  if (sizeof<T>() == 8) return f64x2.mul(v128.load(at), scale);
  const pair = v128.load64_zero(at);
  return isFloat<T>()
    ? f64x2.promote_low_f32x4(pair)
    : f64x2.convert_low_i32x4_s(pair);
}

/** Adds to `error` the rounding error of `sum`, which is `a + b` (two-sum). */
function addError(error: v128, a: v128, b: v128, sum: v128): v128 {
  const added = f64x2.sub(sum, a);
  const fromA = f64x2.sub(a, f64x2.sub(sum, added));
  return f64x2.add(error, f64x2.add(fromA, f64x2.sub(b, added)));
}

/** Eight columns at a time, whose states stay in registers. */
function sumColumns<T>(
  tile: usize,
  width: usize,
  length: usize,
  totals: usize,
  errors: usize,
): void {
  const pitch = width * sizeof<T>();
  const scale = f64x2.splat(headroom);
  const pair = 2 * sizeof<T>();
  const end = tile + length * pitch;
  for (let top = tile; top < tile + pitch; top += 4 * pair) {
    let total0 = v128.load(totals), error0 = v128.load(errors);
    let total1 = v128.load(totals, 16), error1 = v128.load(errors, 16);
    let total2 = v128.load(totals, 32), error2 = v128.load(errors, 32);
    let total3 = v128.load(totals, 48), error3 = v128.load(errors, 48);
    for (let at = top; at < end; at += pitch) {
      const a = loadPair<T>(at, scale), sum0 = f64x2.add(total0, a);
      if (isFloat<T>()) error0 = addError(error0, total0, a, sum0);
      total0 = sum0;
      const b = loadPair<T>(at + pair, scale), sum1 = f64x2.add(total1, b);
      if (isFloat<T>()) error1 = addError(error1, total1, b, sum1);
      total1 = sum1;
      if (width <= 4) continue;
      const c = loadPair<T>(at + 2 * pair, scale), sum2 = f64x2.add(total2, c);
      if (isFloat<T>()) error2 = addError(error2, total2, c, sum2);
      total2 = sum2;
      const d = loadPair<T>(at + 3 * pair, scale), sum3 = f64x2.add(total3, d);
      if (isFloat<T>()) error3 = addError(error3, total3, d, sum3);
      total3 = sum3;
    }
    storeFour(totals, total0, total1, total2, total3);
    if (isFloat<T>()) storeFour(errors, error0, error1, error2, error3);
    totals += 64;
    errors += 64;
  }
}

function storeFour(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, a);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
  v128.store(at, d, 48);
}

function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/**
 * Four rows at a time, transposed in registers. Splitting one row among SIMD
 * lanes would change the order of its additions, and so its rounding.
 */
function sumFloatRows<T>(
  tile: usize,
  width: usize,
  length: usize,
  totals: usize,
  errors: usize,
): void {
  const pitch = length * sizeof<T>();
  const scale = f64x2.splat(headroom);
  const last = tile + (width - 1) * pitch;
  for (let row0 = tile; row0 <= last; row0 += 4 * pitch) {
    const row1 = min(row0 + pitch, last);
    const row2 = min(row1 + pitch, last);
    const row3 = min(row2 + pitch, last);
    let total0 = v128.load(totals), error0 = v128.load(errors);
    let total1 = v128.load(totals, 16), error1 = v128.load(errors, 16);
    let i: usize = 0;
    for (; i + sizeof<T>() < pitch; i += 2 * sizeof<T>()) {
      const a = loadPair<T>(row0 + i, scale), b = loadPair<T>(row1 + i, scale);
      const first0 = firsts(a, b), half0 = f64x2.add(total0, first0);
      error0 = addError(error0, total0, first0, half0);
      total0 = f64x2.add(half0, seconds(a, b));
      error0 = addError(error0, half0, seconds(a, b), total0);
      if (width <= 2) continue;
      const c = loadPair<T>(row2 + i, scale), d = loadPair<T>(row3 + i, scale);
      const first1 = firsts(c, d), half1 = f64x2.add(total1, first1);
      error1 = addError(error1, total1, first1, half1);
      total1 = f64x2.add(half1, seconds(c, d));
      error1 = addError(error1, half1, seconds(c, d), total1);
    }
    if (i < pitch) {
      const a = firsts(
        loadPair<T>(row0 + i, scale),
        loadPair<T>(row1 + i, scale),
      );
      const b = firsts(
        loadPair<T>(row2 + i, scale),
        loadPair<T>(row3 + i, scale),
      );
      const sum0 = f64x2.add(total0, a), sum1 = f64x2.add(total1, b);
      error0 = addError(error0, total0, a, sum0);
      error1 = addError(error1, total1, b, sum1);
      total0 = sum0;
      total1 = sum1;
    }
    v128.store(totals, total0);
    v128.store(totals, total1, 16);
    v128.store(errors, error0);
    v128.store(errors, error1, 16);
    totals += 32;
    errors += 32;
  }
}

/** Folds 16 bytes of integers into wider ones, and adds those to `sums`. */
function addWidened<T>(sums: v128, values: v128): v128 {
  if (sizeof<T>() == 1) {
    const pairs = i16x8.extadd_pairwise_i8x16_u(values);
    return i32x4.add(sums, i32x4.dot_i16x8_s(pairs, i16x8.splat(1)));
  }
  const low = i64x2.extend_low_i32x4_s(values);
  return i64x2.add(sums, i64x2.add(low, i64x2.extend_high_i32x4_s(values)));
}

function sumIntegerRows<T>(
  tile: usize,
  width: usize,
  length: usize,
  totals: usize,
): void {
  for (let at = tile; width > 0; width--, totals += 8) {
    const end = at + length * sizeof<T>();
    let sums = i64x2.splat(0);
    for (; at + 64 <= end; at += 64) {
      sums = addWidened<T>(sums, v128.load(at, 48));
      sums = addWidened<T>(sums, v128.load(at, 32));
      sums = addWidened<T>(sums, v128.load(at, 16));
      sums = addWidened<T>(sums, v128.load(at));
    }
    for (; at + 16 <= end; at += 16) sums = addWidened<T>(sums, v128.load(at));
    let total = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
    // Bytes were summed in four 32-bit SIMD lanes, which no tile can overflow.
    if (sizeof<T>() == 1) total = (total >>> 32) + (total & 0xffffffff);
    for (; at < end; at += sizeof<T>()) total += load<T>(at) as i64;
    store<f64>(totals, load<f64>(totals) + (total as f64));
  }
}

/** Adds four 32-bit integers to four totals. */
function addToTotals(totals: usize, sums: v128): void {
  const low = f64x2.convert_low_i32x4_s(sums);
  const high = f64x2.convert_low_i32x4_s(seconds(sums, sums));
  v128.store(totals, f64x2.add(v128.load(totals), low));
  v128.store(totals, f64x2.add(v128.load(totals, 16), high), 16);
}

/** Sixteen columns at a time, in 16-bit sums, which cannot overflow in 256 rows. */
function sumByteColumns(
  tile: usize,
  width: usize,
  length: usize,
  totals: usize,
): void {
  const end = tile + length * width;
  for (let top = tile; top < tile + width; top += 16, totals += 128) {
    for (let at = top; at < end;) {
      let low = i16x8.splat(0), high = low;
      for (const stop = min(at + 256 * width, end); at < stop; at += width) {
        const bytes = v128.load(at);
        low = i16x8.add(low, i16x8.extend_low_i8x16_u(bytes));
        high = i16x8.add(high, i16x8.extend_high_i8x16_u(bytes));
      }
      addToTotals(totals, i32x4.extend_low_i16x8_u(low));
      addToTotals(totals + 32, i32x4.extend_high_i16x8_u(low));
      addToTotals(totals + 64, i32x4.extend_low_i16x8_u(high));
      addToTotals(totals + 96, i32x4.extend_high_i16x8_u(high));
    }
  }
}

// Minima and maxima. The states are one array of the type of the elements.

// Type arguments that select a comparison at compile time, by their signedness.
type Min = i32;
type Max = u32;

/** In each SIMD lane, `value` if it is NaN or beats `held`, and else `held`. */
function better<T, Order>(held: v128, value: v128): v128 {
  const isMax = !isSigned<Order>();
  if (isInteger<T>()) {
    return isMax ? v128.max<T>(held, value) : v128.min<T>(held, value);
  }
  // pmax and pmin are one instruction each, and keep a NaN only if it is in
  // `held`. A true comparison sets every bit, which is a NaN.
  const best = isMax ? v128.pmax<T>(held, value) : v128.pmin<T>(held, value);
  return v128.or(best, v128.ne<T>(value, value));
}

/** `better` of two vectors in memory. */
function betterAt<T, Order>(first: usize, second: usize): v128 {
  return better<T, Order>(v128.load(first), v128.load(second));
}

/** Two rows at a time, which halves the chain of dependent comparisons. */
function extremeColumns<T, Order>(
  tile: usize,
  width: usize,
  length: usize,
  bests: usize,
): void {
  const pitch = width * sizeof<T>();
  const end = tile + length * pitch;
  for (let top = tile; top < tile + pitch; top += 64, bests += 64) {
    let a = v128.load(bests), b = v128.load(bests, 16);
    let c = v128.load(bests, 32), d = v128.load(bests, 48);
    for (let at = top; at < end; at += 2 * pitch) {
      const next = at + pitch < end ? at + pitch : at;
      a = better<T, Order>(a, betterAt<T, Order>(at, next));
      b = better<T, Order>(b, betterAt<T, Order>(at + 16, next + 16));
      if (pitch <= 32) continue;
      c = better<T, Order>(c, betterAt<T, Order>(at + 32, next + 32));
      d = better<T, Order>(d, betterAt<T, Order>(at + 48, next + 48));
    }
    storeFour(bests, a, b, c, d);
  }
}

/**
 * The best of `held` and the elements from `at` to `end`, in the first SIMD
 * lane.
 */
function bestOfRun<T, Order>(held: v128, at: usize, end: usize): v128 {
  if (end - at < 16) {
    for (; at < end; at += sizeof<T>()) {
      held = better<T, Order>(held, v128.load(at));
    }
    return held;
  }
  let a = held, b = held, c = held, d = held;
  for (; at + 64 <= end; at += 64) {
    d = better<T, Order>(d, v128.load(at, 48));
    c = better<T, Order>(c, v128.load(at, 32));
    b = better<T, Order>(b, v128.load(at, 16));
    a = better<T, Order>(a, v128.load(at));
  }
  // The last vector may overlap the one before it, which does no harm.
  for (; at < end; at += 16) {
    a = better<T, Order>(a, v128.load(min(at, end - 16)));
  }
  a = better<T, Order>(better<T, Order>(a, b), better<T, Order>(c, d));
  a = better<T, Order>(a, seconds(a, a));
  if (sizeof<T>() <= 4) a = better<T, Order>(a, i64x2.shr_u(a, 32));
  if (sizeof<T>() <= 2) a = better<T, Order>(a, i64x2.shr_u(a, 16));
  if (sizeof<T>() <= 1) a = better<T, Order>(a, i64x2.shr_u(a, 8));
  return a;
}

function extremeRows<T, Order>(
  tile: usize,
  width: usize,
  length: usize,
  bests: usize,
): void {
  const pitch = length * sizeof<T>();
  for (let row = tile; width > 0; width--, row += pitch, bests += sizeof<T>()) {
    const held = load<T>(bests);
    const vector = bestOfRun<T, Order>(v128.splat<T>(held), row, row + pitch);
    let best = v128.extract_lane<T>(vector, 0);
    if (best == held) continue;
    // 0 and -0 tie, and the first of them wins.
    if (isFloat<T>() && best == 0) {
      let at = row;
      while (load<T>(at) != 0) at += sizeof<T>();
      best = load<T>(at);
    }
    store<T>(bests, best);
  }
}

// The entry point.

/** As `TYPES` in ndarray/reduction/simd.ts. */
enum Type {
  Float64,
  Float32,
  Int32,
  Uint8,
}

/** As `OPERATIONS` in ndarray/reduction/simd.ts. */
enum Operation {
  Sum,
  Min,
  Max,
}

function addTile<T>(
  operation: Operation,
  inRows: bool,
  tile: usize,
  width: usize,
  length: usize,
  states: usize,
  errors: usize,
): void {
  if (operation == Operation.Min) {
    if (inRows) extremeRows<T, Min>(tile, width, length, states);
    else extremeColumns<T, Min>(tile, width, length, states);
  } else if (operation == Operation.Max) {
    if (inRows) extremeRows<T, Max>(tile, width, length, states);
    else extremeColumns<T, Max>(tile, width, length, states);
  } else if (inRows) {
    if (isFloat<T>()) sumFloatRows<T>(tile, width, length, states, errors);
    else sumIntegerRows<T>(tile, width, length, states);
  } else if (sizeof<T>() == 1) sumByteColumns(tile, width, length, states);
  else sumColumns<T>(tile, width, length, states, errors);
}

export function add(
  type: Type,
  operation: Operation,
  inRows: bool,
  tile: usize,
  width: usize,
  length: usize,
  states: usize,
  errors: usize,
): void {
  if (type == Type.Float64) {
    addTile<f64>(operation, inRows, tile, width, length, states, errors);
  } else if (type == Type.Float32) {
    addTile<f32>(operation, inRows, tile, width, length, states, errors);
  } else if (type == Type.Int32) {
    addTile<i32>(operation, inRows, tile, width, length, states, errors);
  } else addTile<u8>(operation, inRows, tile, width, length, states, errors);
}
