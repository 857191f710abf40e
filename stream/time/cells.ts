// What the two ways of holding windows have in common.
import type { Renumber } from "./live_keys.ts";
import type { Arrivals } from "./store.ts";

/** The items of one key that lie in the windows from `first` to `last`, and no others. */
export interface StoredCell<K> {
  key: K;
  first: number;
  last: number;
  states: unknown[];
}

/** The states of the open windows. */
export interface Cells<T, K, R> {
  /** How many groups the open windows have. */
  readonly size: number;
  /** Adds the items from `from` up to `to`, and cuts the block at a bad one. */
  add(arrivals: Arrivals<T>, from: number, to: number): void;
  /** Gives what `emit` makes of each group of window `n`, and frees the groups. */
  close<O>(n: number, emit: (key: K, value: R) => O): Iterable<O>;
  renumber(idFor: Renumber): void;
  /** The cells, in an order in which `put` makes the same windows again. */
  list(): StoredCell<K>[];
  /** Takes in a cell, and tells whether it was new. */
  put(cell: StoredCell<K>): boolean;
}
