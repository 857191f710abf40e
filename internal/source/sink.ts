import type { Block } from "./block.ts";
import type { Selector } from "./selector.ts";

/** Where the blocks of a source go. */
export interface Sink<T, R> {
  /**
   * The key or the predicate. Read it through `block.key`, which the feed
   * replaces with the resolved key after an await.
   */
  readonly key: Selector<T>;
  /**
   * The other selectors that the sink reads, so that bad names are refused
   * early.
   */
  readonly selectors?: readonly Selector<T>[];
  /** The maximum block size, if not the default. */
  readonly blockSize?: number;
  /** The maximum size of a block that starts at the item `index`. */
  maxCountAt?(index: number): number;
  /** Takes the items of a block. Returning a promise delays the next block. */
  add(block: Block<T>): void | Promise<void>;
  result(): R;
}
