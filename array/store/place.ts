/**
 * What a callback is told of an element's place: `index` in a flat array, or a
 * copy of the coordinates `row` that ends in `index`.
 */
export function placeOf(
  row: number[] | undefined,
  index: number,
): number | number[] {
  if (row === undefined) return index;
  // A literal is allocated in place, far faster than by a call to `slice`.
  if (row.length === 2) return [row[0], index];
  if (row.length === 1) return [index];
  if (row.length === 3) return [row[0], row[1], index];
  const copy = row.slice();
  if (copy.length > 0) copy[copy.length - 1] = index;
  return copy;
}
