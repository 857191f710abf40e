import { countSink } from "./_counts.ts";
import { KeyTable } from "./_key_table.ts";
import type { Sink } from "./_sink.ts";
import type { Frequency, KeyOptions } from "./types.ts";

/** A sink that makes a frequency table. */
export function frequencySink<T, K>(
  options: KeyOptions<K>,
): Sink<T, K, Frequency<K>[]> {
  const table = new KeyTable(options);
  return countSink(table, (counts) => {
    const total = counts.reduce((sum, count) => sum + count, 0);
    return table.keys.map((key, id) => [key, counts[id], counts[id] / total]);
  });
}
