// Takes the groups of the engine out as plain data, and merges such data in.
import type { Fields } from "../fold/definition.ts";
import type { Grouping } from "../fold/grouping.ts";
import { KeyTable } from "../keys/key_table.ts";
import { checkRoom } from "../keys/limit.ts";
import { keysIn } from "../keys/table.ts";

/** Groups as they are stored. */
export interface Groups<K = unknown> {
  keys: K[];
  /** For each accumulator, its state for each key. */
  states: unknown[][];
}

/** Groups whose states are made on demand, so that millions need not be held. */
export interface LazyGroups<K = unknown> {
  keys: K[];
  /** The states of one group. Ask once for each position, in ascending order. */
  statesAt(position: number): unknown[];
}

/** The groups of `grouping`. Their states may share parts with it. */
export function groupsOf<T, K>(
  { table, plan, states }: Grouping<T, K, unknown>,
): Groups<K> {
  const keys = keysIn(table);
  states.grow(keys.length);
  return toGroups(plan, keys, keys.map((_, id) => states.get(id)));
}

/** Groups as they are stored, from the key and the states of each. */
export function toGroups<T, K>(
  { accumulators }: Fields<T>,
  keys: K[],
  rows: unknown[][],
): Groups<K> {
  const states = accumulators.map((_, field) => rows.map((row) => row[field]));
  return { keys, states };
}

/** The states of the group at `position`. */
export function statesAt({ states }: Groups, position: number): unknown[] {
  return states.map((column) => column[position]);
}

/** Merges `groups` into `grouping`, or else throws and changes nothing. */
export function mergeGroups<T, K>(
  { table, plan, states }: Grouping<T, K, unknown>,
  groups: Groups<K>,
): void {
  // The groups are merged on the side, and moved in once nothing can fail.
  const { normalizeKey } = table;
  const touched = new KeyTable({ normalizeKey, maxGroups: Infinity });
  const merged: unknown[][] = [];
  let size = table.size;
  groups.keys.forEach((key, position) => {
    const at = touched.idOf(key);
    if (at === merged.length) {
      const id = table.find(key);
      if (id === undefined) checkRoom(size++, table.limit, key);
      const empty = plan.create();
      merged.push(id === undefined ? empty : plan.merge(empty, states.get(id)));
    }
    merged[at] = plan.merge(merged[at], statesAt(groups, position));
  });
  states.grow(size);
  const before = table.size;
  let ids: number[];
  try {
    ids = touched.keys.map((key) => table.idOf(key));
  } catch (error) {
    table.truncate(before);
    throw error;
  }
  ids.forEach((id, at) => states.set(id, merged[at]));
}
