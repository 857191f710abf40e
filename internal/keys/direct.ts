/**
 * Writes the ids of `codes` from `i` on, and gives the first that has none.
 * `direct` has one more than the id of each code, or 0, and its length is a power
 * of two. It is fast because it takes four codes a turn, and tests them at once.
 */
export function translateDirect(
  direct: Int32Array,
  codes: Int32Array,
  ids: Int32Array,
  i: number,
  count: number,
): number {
  const mask = direct.length - 1;
  for (; i + 3 < count; i += 4) {
    const a = codes[i];
    const b = codes[i + 1];
    const c = codes[i + 2];
    const d = codes[i + 3];
    const idA = direct[a & mask] - 1;
    const idB = direct[b & mask] - 1;
    const idC = direct[c & mask] - 1;
    const idD = direct[d & mask] - 1;
    if ((a | b | c | d) & ~mask || (idA | idB | idC | idD) < 0) break;
    ids[i] = idA;
    ids[i + 1] = idB;
    ids[i + 2] = idC;
    ids[i + 3] = idD;
  }
  for (; i < count; i++) {
    const code = codes[i];
    if (code & ~mask || direct[code] === 0) break;
    ids[i] = direct[code] - 1;
  }
  return i;
}
