// Counting the items under each key, for `countBy` and `tabulate`.
import { IdReader } from "../keys/id_reader.ts";
import { tableFor } from "../keys/table_for.ts";
import type { Table } from "../keys/table.ts";
import type { Selector } from "../source/selector.ts";
import type { Sink } from "../source/sink.ts";
import type { Frequency, KeyOptions } from "../types.ts";
import { Tally } from "./counter.ts";

/** A sink that counts the items under each key of `table`. */
export function countSink<T, K, R>(
  key: Selector<T>,
  table: Table<K>,
  finish: (countAt: (id: number) => number) => R,
): Sink<T, R> {
  const reader = new IdReader(table);
  const tally = new Tally();
  return {
    key,
    blockSize: 2048, // Large, since no later stage needs the rows in the CPU cache.
    add(block): void {
      const ids = reader.read(block);
      tally.grow(table.size);
      tally.add(ids, block.count);
    },
    result: () => finish((id) => tally.counts[id]),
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
