import { inBlocks } from "./_blocks.ts";
import { isIndex } from "./_id_map.ts";
import { immediate } from "./_promises.ts";
import type { Sink, Table } from "./_sink.ts";
import type { Callback } from "./types.ts";

/** A sink that counts the items under each key of `table`. */
export function countSink<T, K, R>(
  table: Table<K>,
  finish: (counts: number[]) => R,
): Sink<T, K, R> {
  const counts: number[] = [];
  return {
    add: (_, key) => tally(counts, table.idOf(key)),
    result: () => finish(counts),
    whole: (items, callback) => finish(countAll(items, callback, table)),
    addAll: inBlocks(table, (ids, count) => {
      for (let i = 0; i < count; i++) tally(counts, ids[i]);
    }),
  };
}

function tally(counts: number[], id: number): void {
  if (id < counts.length) counts[id]++;
  else counts.push(1);
}

// Fast because it stores no ids. It spells `quickId` out, since the engine tunes
// that one for the sparse arrays of tuples too.
function countAll<T, K>(
  items: ArrayLike<T>,
  callback: Callback<T, K>,
  table: Table<K>,
): number[] {
  const counts: number[] = [], { strings, indices } = table.ids;
  for (let i = 0, { length } = items; i < length; i++) {
    const key = callback(items[i], i);
    const known = typeof key === "string"
      ? strings[key]
      : isIndex(key)
      ? indices[key]
      : undefined;
    tally(counts, known ?? table.idOf(immediate(key, i)));
  }
  return counts;
}
