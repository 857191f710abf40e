import { inBlocks } from "./_blocks.ts";
import type { Sink, Table } from "./_sink.ts";

/** A sink that counts the items under each key of `table`. */
export function countSink<T, K, R>(
  table: Table<K>,
  finish: (counts: number[]) => R,
): Sink<T, K, R> {
  const counts: number[] = [];
  return {
    add(_, key): void {
      const id = table.idOf(key);
      if (id < counts.length) counts[id]++;
      else counts.push(1);
    },
    result: () => finish(counts),
    addAll: inBlocks(table, (ids, count) => {
      while (counts.length < table.keys.length) counts.push(0);
      for (let i = 0; i < count; i++) counts[ids[i]]++;
    }),
  };
}
