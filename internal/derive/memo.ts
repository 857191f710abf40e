// The values of one `derive` for a block and its subsets, each computed once.
import type { Block } from "../source/block.ts";
import { Subset } from "../source/subset.ts";
import { DATE, OTHER, Vector } from "../source/vector.ts";

/** Fills `vector` for `block`, and cuts the block short where that fails. */
type Compute<T> = (block: Block<T>, vector: Vector, asKeys: boolean) => void;

/** The values for the items of one block. */
interface Entry {
  readonly vector: Vector;
  offsets: Int32Array | undefined;
  count: number;
  asKeys: boolean;
}

/** Remembers what has been computed, until the next block. */
export class Memo<T> {
  readonly #compute: Compute<T>;
  /** Entries from `#used` on are spare, and kept to reuse their buffers. */
  readonly #entries: Entry[] = [];
  #used = 0;

  constructor(compute: Compute<T>) {
    this.#compute = compute;
  }

  read(block: Block<T>, asKeys: boolean): Vector {
    // Objects are copied for keys but not for values, so keys and values cannot
    // share an entry that holds objects.
    const known = this.#entries.slice(0, this.#used).filter((entry) =>
      entry.asKeys === asKeys || !(entry.vector.kinds & (DATE | OTHER))
    );
    const same = known.find(({ offsets, count }) =>
      offsets === block.offsets && count >= block.count
    );
    if (same) return same.vector;
    const entry = this.#open(block, asKeys);
    if (known.length === 0) this.#compute(block, entry.vector, asKeys);
    else this.#assemble(block, entry, known);
    entry.count = block.count;
    return entry.vector;
  }

  clear(): void {
    while (this.#used > 0) this.#entries[--this.#used].vector.clear();
  }

  #open({ offsets, count }: Block<T>, asKeys: boolean): Entry {
    const vector = this.#entries[this.#used]?.vector ?? new Vector();
    vector.reserve(count);
    return this.#entries[this.#used++] = { vector, offsets, count: 0, asKeys };
  }

  /** Copies the values that are `known` for other subsets, and computes the rest. */
  #assemble(block: Block<T>, entry: Entry, known: Entry[]): void {
    const { vector, asKeys } = entry;
    const { count } = block;
    const isDone = new Uint8Array(count);
    for (const { vector: source, offsets, count: size } of known) {
      for (let i = 0, n = 0; i < count && n < size;) {
        const gap = block.offsetAt(i) - (offsets ? offsets[n] : n);
        if (gap === 0) {
          vector.copy(i, source, n);
          isDone[i] = 1;
        }
        if (gap <= 0) i++;
        if (gap >= 0) n++;
      }
    }
    const positions = new Int32Array(count);
    let lacking = 0;
    for (let i = 0; i < count; i++) if (!isDone[i]) positions[lacking++] = i;
    if (lacking === 0) return;
    const rest = new Subset<T>();
    rest.select(block, positions, lacking);
    const computed = this.#open(rest, asKeys).vector;
    this.#compute(rest, computed, asKeys);
    rest.cutParent();
    for (let n = 0; n < rest.count; n++) vector.copy(positions[n], computed, n);
  }
}
