// Exports the engine's groups as plain data, and merges such data back in.
import type { Fields } from "../fold/definition.ts";
import type { Grouping } from "../fold/grouping.ts";
import { keysIn } from "../keys/table.ts";
import { mergePages } from "./merge.ts";
import type { SavedFold } from "./pages.ts";

/** Groups as they are stored. */
export interface GroupStates<K = unknown> {
  keys: K[];
  /** For each accumulator, its state for each key. */
  states: unknown[][];
}

/** Groups whose states are made on demand, so that millions need not be held. */
export interface LazyGroups<K = unknown> {
  keys: K[];
  /** The states of one group. Call once for each position, in ascending order. */
  statesAt(position: number): unknown[];
  /** The folds that have those states, if the ids of groups are their positions. */
  folds?: SavedFold[];
}

/** The states of the group at `position`. */
export function statesAt({ states }: GroupStates, position: number): unknown[] {
  return states.map((column) => column[position]);
}

/**
 * The groups of `grouping`, on demand. Their states may share parts with its
 * folds.
 */
export function groupsOf<T, K>(
  { table, states }: Grouping<T, K, unknown>,
): LazyGroups<K> {
  states.grow(table.size);
  const { folds } = states;
  return { keys: keysIn(table), statesAt: (id) => states.get(id), folds };
}

/** The states of `length` groups starting at `from`, without their keys. */
export function rowsOf<T>(
  { accumulators }: Fields<T>,
  groups: LazyGroups,
  from: number,
  length: number,
): GroupStates {
  const rows = Array.from({ length }, (_, i) => groups.statesAt(from + i));
  const states = accumulators.map((_, field) => rows.map((row) => row[field]));
  return { keys: [], states };
}

/** Merges `groups` into `grouping`, or else throws and changes nothing. */
export function mergeGroups<T, K>(
  grouping: Grouping<T, K, unknown>,
  { keys, states }: GroupStates<K>,
): void {
  mergePages(grouping, { keys, pages: [states] });
}
