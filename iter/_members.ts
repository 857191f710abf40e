// Sorting the items of a source into arrays, for the `groupBy` family.
import { refuse } from "../internal/checks.ts";
import { quickId } from "./_id_map.ts";
import { immediate } from "./_promises.ts";
import type { Sink, Table } from "./_sink.ts";
import type { Callback, Returns } from "./types.ts";

/** What a group holds for an item, by the `returns` option. */
export function member(
  returns: Returns,
  item: unknown,
  index: number,
): unknown {
  return returns === "values" ? item : returns === "*" ? [index, item] : index;
}

/** The `returns` option, checked. */
export function checkReturns(returns: Returns = "values"): Returns {
  if (!["values", "indices", "*"].includes(returns)) {
    refuse("group", 'returns must be "values", "indices" or "*"', returns);
  }
  return returns;
}

/** A sink that keeps an array of members for each key of `table`. */
export function memberSink<K, R>(
  table: Table<K>,
  option: Returns | undefined,
  finish: (groups: unknown[][]) => R,
): Sink<unknown, K, R> {
  const returns = checkReturns(option), groups: unknown[][] = [];
  return {
    add(item, key, index): void {
      (groups[table.idOf(key)] ??= []).push(member(returns, item, index));
    },
    result: () => finish(groups),
    whole: (items, callback) =>
      finish(
        deal(items, idsOf(items, callback, table), table.keys.length, returns),
      ),
  };
}

function idsOf<K>(
  items: ArrayLike<unknown>,
  callback: Callback<unknown, K>,
  table: Table<K>,
): Int32Array {
  const ids = new Int32Array(items.length), known = table.ids;
  for (let i = 0; i < ids.length; i++) {
    const key = callback(items[i], i);
    ids[i] = quickId(known, key) ?? table.idOf(immediate(key, i));
  }
  return ids;
}

// Fast because each group is made once, at its final size.
function deal(
  items: ArrayLike<unknown>,
  ids: Int32Array,
  count: number,
  returns: Returns,
): unknown[][] {
  const room = new Int32Array(count);
  for (let i = ids.length; i--;) room[ids[i]]++;
  // V8 learns to put `new Array` in its old generation, which is slower to fill.
  const groups = Array.from(room, (size) => Array.call(null, size));
  for (let i = ids.length; i--;) {
    groups[ids[i]][--room[ids[i]]] = member(returns, items[i], i);
  }
  return groups;
}
