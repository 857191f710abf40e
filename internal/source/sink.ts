import type { Block } from "./block.ts";
import type { Selector } from "./selector.ts";

/** Where the blocks of a source go. */
export interface Sink<T, R> {
  /** The key or the predicate. Read it as `block.key`, which may be awaited. */
  readonly key: Selector<T>;
  /** The other selectors that it reads, so that bad names are refused early. */
  readonly selectors?: readonly Selector<T>[];
  /** The most items that it takes in a block, if not the usual number. */
  readonly blockSize?: number;
  /** The most that it takes in a block that starts at the item `index`. */
  room?(index: number): number;
  /** Takes the items of a block. Returning a promise holds back the next. */
  add(block: Block<T>): void | Promise<void>;
  result(): R;
}
