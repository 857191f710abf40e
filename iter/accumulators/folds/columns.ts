// Columns of states, for `Fold.toColumns`.

/** The entry of `list` for each of `ids`. */
export function pick<V>(list: V[], ids: Int32Array): V[] {
  const column = new Array<V>(ids.length);
  for (let i = 0; i < ids.length; i++) column[i] = list[ids[i]];
  return column;
}

/** Field `offset` of each of `ids`. `flat` has `width` numbers per group. */
export function pickField(
  flat: Float64Array,
  ids: Int32Array,
  width: number,
  offset: number,
): Float64Array {
  const column = new Float64Array(ids.length);
  for (let i = 0; i < ids.length; i++) {
    column[i] = flat[ids[i] * width + offset];
  }
  return column;
}
