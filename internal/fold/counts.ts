// Counting the items under each key, for `countBy` and `tabulate`.
import { IdReader } from "../keys/id_reader.ts";
import { tableFor } from "../keys/table_for.ts";
import type { Table } from "../keys/table.ts";
import { withRoom } from "../room.ts";
import type { Selector } from "../source/selector.ts";
import type { Sink } from "../source/sink.ts";
import type { Frequency, KeyOptions } from "../types.ts";

/** Counts each of the first `count` of `ids`. */
export function tally(
  counts: Float64Array,
  ids: Int32Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) counts[ids[i]]++;
}

/** A sink that counts the items under each key of `table`. */
export function countSink<T, K, R>(
  key: Selector<T>,
  table: Table<K>,
  finish: (countAt: (id: number) => number) => R,
): Sink<T, R> {
  const reader = new IdReader(table);
  let counts: Float64Array = new Float64Array(8);
  return {
    key,
    add(block): void {
      const ids = reader.read(block);
      counts = withRoom(counts, table.size);
      tally(counts, ids, block.count);
    },
    result: () => finish((id) => counts[id]),
  };
}

/** A sink that makes a frequency table. */
export function frequencySink<T, K>(
  key: Selector<T>,
  options: KeyOptions<K>,
): Sink<T, Frequency<K>[]> {
  const table = tableFor(key, options);
  return countSink(key, table, (countAt) => {
    const counts = Array.from({ length: table.size }, (_, id) => countAt(id));
    const total = counts.reduce((sum, count) => sum + count, 0);
    return counts.map((count, id) => [table.keyAt(id), count, count / total]);
  });
}
