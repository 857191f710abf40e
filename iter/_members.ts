// Sorting the items of a source into arrays, for the `groupBy` family.
import { refusal } from "../internal/checks.ts";
import { immediate } from "./_promises.ts";
import type { Sink, Table } from "./_sink.ts";
import type { Returns } from "./types.ts";

/** Turns an item into what its group holds. */
export type ToMember = (item: unknown, index: number) => unknown;

/** What the `returns` option asks for: nothing where it is the item itself. */
export function memberFor(returns: Returns = "values"): ToMember | undefined {
  if (returns === "values") return undefined;
  if (returns === "indices") return (_, index) => index;
  if (returns === "*") return (item, index) => [index, item];
  const rule = 'returns must be "values", "indices" or "*"';
  throw new TypeError(refusal("group", rule, returns));
}

/** A sink that keeps an array of members for each key of `table`. */
export function memberSink<K, R>(
  table: Table<K>,
  returns: Returns | undefined,
  finish: (groups: unknown[][]) => R,
): Sink<unknown, K, R> {
  const toMember = memberFor(returns);
  const groups: unknown[][] = [];
  return {
    add(item, key, index): void {
      const member = toMember ? toMember(item, index) : item;
      const id = table.idOf(key);
      if (id < groups.length) groups[id].push(member);
      else groups.push([member]);
    },
    result: () => finish(groups),
    whole: (items, callback) => {
      const ids = numberAll(items, callback, table);
      return finish(gather(items, ids, table.keys.length, toMember));
    },
  };
}

function numberAll<K>(
  items: ArrayLike<unknown>,
  callback: (item: unknown, index: number) => K,
  table: Table<K>,
): Int32Array {
  const ids = new Int32Array(items.length);
  for (let i = 0; i < ids.length; i++) {
    ids[i] = table.idOf(immediate(callback(items[i], i), i));
  }
  return ids;
}

// Fast because each group is made once, at its final size, and never regrown.
function gather(
  items: ArrayLike<unknown>,
  ids: Int32Array,
  size: number,
  toMember: ToMember | undefined,
): unknown[][] {
  const room = new Int32Array(size);
  for (let i = 0; i < ids.length; i++) room[ids[i]]++;
  const groups: unknown[][] = [];
  for (let id = 0; id < size; id++) groups.push(new Array(room[id]));
  for (let i = ids.length - 1; i >= 0; i--) {
    groups[ids[i]][--room[ids[i]]] = toMember
      ? toMember(items[i], i)
      : items[i];
  }
  return groups;
}
