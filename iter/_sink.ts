import type { Callback } from "./types.ts";

/** Numbers the distinct keys from 0, in the order in which they are seen. */
export interface Table<K> {
  readonly keys: K[];
  idOf(key: K): number;
}

/**
 * A stretch of an array whose keys are already numbered. For `i` below
 * `count`, `items[from + i]` is item `index + i`, in the group `ids[i]`.
 */
export interface Block<T> {
  items: ArrayLike<T>;
  from: number;
  count: number;
  index: number;
  ids: number[];
}

/**
 * Where the items of a source go. `add` and `result` define the outcome. The
 * other members are fast paths to the same one.
 */
export interface Sink<T, K, R> {
  /** Takes one item. Returning a promise holds back the next. */
  add(item: T, key: K, index: number): void | Promise<void>;
  result(): R;
  /** Does all the work for a source that is one array. */
  whole?(items: ArrayLike<T>, callback: Callback<T, K>): R;
  /** Takes arrays a block at a time, numbered by `table`. */
  blocks?: { table: Table<K>; add(block: Block<T>): void };
}
