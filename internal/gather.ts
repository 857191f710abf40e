// `gatherFloats` and `gatherInts` set `target[i]` to `source[offsets[i]]`, for
// `i` below `count`. There is one per array type, to keep each loop monomorphic
// in V8. They are unrolled by four, because V8 rechecks the arrays on each
// iteration.

/** Gathers floats. */
export function gatherFloats(
  target: Float64Array,
  source: Float64Array,
  offsets: Int32Array,
  count: number,
): void {
  let i = 0;
  for (; i + 3 < count; i += 4) {
    target[i] = source[offsets[i]];
    target[i + 1] = source[offsets[i + 1]];
    target[i + 2] = source[offsets[i + 2]];
    target[i + 3] = source[offsets[i + 3]];
  }
  for (; i < count; i++) target[i] = source[offsets[i]];
}

/** Gathers integers. */
export function gatherInts(
  target: Int32Array,
  source: Int32Array,
  offsets: Int32Array,
  count: number,
): void {
  let i = 0;
  for (; i + 3 < count; i += 4) {
    target[i] = source[offsets[i]];
    target[i + 1] = source[offsets[i + 1]];
    target[i + 2] = source[offsets[i + 2]];
    target[i + 3] = source[offsets[i + 3]];
  }
  for (; i < count; i++) target[i] = source[offsets[i]];
}

/** A new array of the values of `source` at `offsets`, counted from `first`. */
export function gatherValues<V>(
  source: ArrayLike<V>,
  offsets: Int32Array,
  first: number = 0,
): V[] {
  const values = new Array<V>(offsets.length);
  for (let i = 0; i < offsets.length; i++) {
    values[i] = source[first + offsets[i]];
  }
  return values;
}
