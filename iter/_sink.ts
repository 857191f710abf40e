import type { Feed } from "./_feed.ts";
import type { QuickIds } from "./_id_map.ts";
import type { Callback } from "./types.ts";

/** Numbers the distinct keys from 0, in the order in which they are seen. */
export interface Table<K> {
  readonly keys: unknown[];
  /** Has the ids of most known keys, so that a loop can skip `idOf`. */
  readonly ids: QuickIds;
  idOf(key: K): number;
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
  /** Does the work of `feed.each` for an array or a batch. */
  addAll?(items: ArrayLike<T>, feed: Feed<T, K>): void | Promise<void>;
}
