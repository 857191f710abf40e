/** A batch with fewer rows than this claims no loop copy of its own. */
const MIN_ROWS = 50_000;

/**
 * Hands out the copies of a loop. V8 specialises a loop to the one callback or
 * property name that it has seen, and is several times slower once it has seen
 * more. So the first few callbacks or names (the owners) that have large
 * batches each get their own copy, and the rest share one.
 */
export class LoopCopies<Loop> {
  readonly #copies: Loop[];
  /** The owner of each copy but the first, which is the shared one. */
  readonly #owners: string[] = [];

  constructor(copies: Loop[]) {
    this.#copies = copies;
  }

  /** The copy for `owner`, which has a batch of this many `rows`. */
  claim(owner: string, rows: number): Loop {
    const owners = this.#owners;
    const hasRoom = owners.length + 1 < this.#copies.length;
    if (rows >= MIN_ROWS && hasRoom && !owners.includes(owner)) {
      owners.push(owner);
    }
    return this.#copies[owners.indexOf(owner) + 1];
  }
}
