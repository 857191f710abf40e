import type { Block } from "../source/block.ts";
import type { Numbering } from "../source/chunk.ts";
import type { QuickIds } from "./quick_ids.ts";

/** A key table: a `Numbering` with fast paths. */
export interface Table<K> extends Numbering<K> {
  /** Has the ids of most known keys, so that a loop can skip `idOf`. */
  readonly quick: QuickIds;
  /** Finds a block's ids one tuple part at a time. Returns false if it cannot. */
  readParts?<T>(block: Block<T>, ids: Int32Array): boolean;
}

/** A table whose keys keep their type. */
export interface Keys<K> extends Table<K> {
  /** The most keys that the table may hold. */
  readonly limit: number;
  readonly normalizeKey?: (key: K) => unknown;
  /** The id of `key`, if it has one. */
  find(key: K): number | undefined;
  /** A copy of the first key that was seen for `id`. */
  keyAt(id: number): K;
  /** Forgets the keys that came after the first `size`. */
  truncate(size: number): void;
}

/** Every key of `table`, in the order of their ids. */
export function keysIn<K>(table: Keys<K>): K[] {
  return Array.from({ length: table.size }, (_, id) => table.keyAt(id));
}
