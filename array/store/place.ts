/**
 * The index argument for a callback: `index` in a flat array, or else a copy of
 * the coordinates `row` with `index` as the last.
 */
export function placeOf(
  row: number[] | undefined,
  index: number,
): number | number[] {
  if (row === undefined) return index;
  // V8 allocates an array literal inline, far faster than a call to `slice`.
  if (row.length === 2) return [row[0], index];
  if (row.length === 1) return [index];
  if (row.length === 3) return [row[0], row[1], index];
  const copy = row.slice();
  if (copy.length > 0) copy[copy.length - 1] = index;
  return copy;
}
