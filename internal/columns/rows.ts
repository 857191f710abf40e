// The rows of a block of columns, as plain objects.
import type { Chunk, Selection } from "../source/chunk.ts";

/**
 * Sets `rows[offset]` for each selected row that it lacks, or sets none and throws.
 * Fast because it fills a column at a time.
 */
export function fillRows(
  rows: unknown[],
  { from, count, offsets }: Selection,
  blank: Record<string, unknown>,
  names: readonly string[],
  chunks: Chunk[],
): void {
  const wanted: number[] = [];
  const made: Record<string, unknown>[] = [];
  for (let i = 0; i < count; i++) {
    const offset = offsets ? offsets[i] : i;
    if (rows[offset] !== undefined) continue;
    wanted.push(offset);
    made.push({ ...blank });
  }
  names.forEach((name, column) => {
    const { at, raw = at } = chunks[column];
    for (let n = 0; n < made.length; n++) made[n][name] = raw(from + wanted[n]);
  });
  for (let n = 0; n < made.length; n++) rows[wanted[n]] = made[n];
}
