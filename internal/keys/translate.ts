import { kernelsFor } from "../wasm/grouping.ts";

/**
 * Writes the ids of `count` codes. `table[code]` is id + 1, or 0 if unknown. A
 * code with no id is written unchanged, and its position is listed in `misses`.
 * Returns the number of misses.
 */
export function translateCodes(
  table: Int32Array,
  codes: Int32Array,
  ids: Int32Array,
  misses: Int32Array,
  count: number,
): number {
  const kernels = kernelsFor(count, table.length);
  if (kernels) return kernels.translate(table, codes, ids, misses, count);
  const size = table.length;
  let missed = 0;
  for (let i = 0; i < count; i++) {
    const code = codes[i];
    const entry = code >= 0 && code < size ? table[code] : 0;
    if (entry === 0) {
      ids[i] = code;
      misses[missed++] = i;
    } else {
      ids[i] = entry - 1;
    }
  }
  return missed;
}
