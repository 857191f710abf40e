import type { Block } from "../../internal/source/block.ts";
import type { Input } from "../../internal/source/input.ts";
import { readAlike, type Selector } from "../../internal/source/selector.ts";
import { MISSING } from "../../internal/source/vector.ts";

/**
 * Notices when a selector gives a second kind of value, such as a bigint after
 * numbers.
 */
export class KindWatch<T> {
  /** For each selector, a bit mask of the kinds of value that it has given. */
  kinds: number[];
  readonly #inputs: Input<T>[];

  /** Reads through the spec's own `inputs`, so that no callback runs twice. */
  constructor(selectors: Selector<T>[], inputs: Input<T>[]) {
    this.kinds = selectors.map(() => 0);
    this.#inputs = selectors.map((wanted) =>
      inputs.find(({ selector }) => readAlike(selector, wanted))!
    );
  }

  /**
   * Reads `block`, and tells whether each selector still has one kind at most.
   */
  accepts(block: Block<T>): boolean {
    return this.#inputs.every((input, at) => {
      const kinds = this.kinds[at] |= input.read(block).kinds & ~MISSING;
      return (kinds & kinds - 1) === 0;
    });
  }
}
