// Sorting the items of a source into arrays, for the `groupBy` family.
import { refuse } from "../internal/checks.ts";
import { immediate } from "./_promises.ts";
import type { Sink, Table } from "./_sink.ts";
import type { Returns } from "./types.ts";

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
    // Fast because each group is made once, at its final size.
    whole(items, callback): R {
      const ids = new Int32Array(items.length), room: number[] = [];
      for (let i = 0; i < ids.length; i++) {
        const id = ids[i] = table.idOf(immediate(callback(items[i], i), i));
        room[id] = (room[id] ?? 0) + 1;
      }
      const groups = room.map((size) => new Array(size));
      for (let i = ids.length; i--;) {
        groups[ids[i]][--room[ids[i]]] = member(returns, items[i], i);
      }
      return finish(groups);
    },
  };
}
