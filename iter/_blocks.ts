import { quickId } from "./_id_map.ts";
import { ignore, isThenable } from "./_promises.ts";
import type { Sink, Table } from "./_sink.ts";

/**
 * Takes a stretch of an array whose keys are numbered. For `i` below `count`,
 * `items[from + i]` is item `index + i`, in the group `ids[i]`.
 */
export type AddBlock<T> = (
  ids: number[],
  count: number,
  items: ArrayLike<T>,
  from: number,
  index: number,
) => void;

/** A sink's `addAll`. It is fast because `add` is called once for a block. */
export function inBlocks<T, K>(
  table: Table<K>,
  add: AddBlock<T>,
): Sink<T, K, unknown>["addAll"] {
  // Few enough items to stay in the cache while each accumulator visits them.
  const BLOCK = 256;
  const ids: number[] = [];
  return (items, feed) => {
    const { callback } = feed, { length } = items, known = table.ids;
    for (let from = 0; from < length; from += BLOCK) {
      const { index } = feed, most = Math.min(BLOCK, length - from);
      let count = 0, key!: K;
      for (; count < most; count++) {
        key = callback(items[from + count], index + count);
        if (isThenable(key)) break;
        ids[count] = quickId(known, key) ?? table.idOf(key);
      }
      feed.index += count;
      // A key that must be awaited leaves the other items to the plain path.
      const waiting = count < most && feed.take(items[from + count], key);
      if (waiting) waiting.catch(ignore); // In case `add` throws first.
      add(ids, count, items, from, index);
      // A closure here would move the loops' counters to the heap.
      if (waiting) {
        return waiting.then(feed.each.bind(feed, items, from + count + 1));
      }
    }
  };
}
