import type { Block } from "./block.ts";
import { PredicateReader } from "./predicate.ts";
import type { Selector } from "./selector.ts";
import { Subset } from "./subset.ts";

/** A predicate in a spec, with the items of the current block that pass it. */
export class Filter<T> {
  readonly selector: Selector<T>;
  readonly predicate: PredicateReader<T>;
  readonly #subset = new Subset<T>();
  #isRead = false;

  constructor(selector: Selector<T>) {
    this.selector = selector;
    this.predicate = new PredicateReader(selector);
  }

  /**
   * The remaining items of `block` that pass. The predicate runs once per
   * block.
   */
  read(block: Block<T>): Subset<T> {
    if (this.#isRead) {
      this.#subset.followParent();
    } else {
      this.#isRead = true;
      const passed = this.predicate.select(block);
      this.#subset.select(block, this.predicate.positions, passed);
    }
    return this.#subset;
  }

  /** Gets ready for the next block. */
  clear(): void {
    this.#isRead = false;
    this.#subset.close();
  }
}
