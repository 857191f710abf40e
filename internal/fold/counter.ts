import { withCapacity } from "../capacity.ts";
import { kernelsFor } from "../wasm/grouping.ts";

/** How many items each group has had. */
export class Tally {
  counts: Float64Array = new Float64Array(1);
  #size = 0;

  grow(size: number, expected?: number): void {
    this.counts = withCapacity(this.counts, size, expected);
    this.#size = size;
  }

  /** Increments the count of each of the first `count` of `ids`. */
  add(ids: Int32Array, count: number): void {
    const { counts } = this;
    const kernels = kernelsFor(count, this.#size);
    if (kernels) return kernels.tally(counts, this.#size, ids, count);
    let i = 0;
    // Unrolled by four: with many groups, more loads then overlap.
    for (; i + 3 < count; i += 4) {
      counts[ids[i]]++;
      counts[ids[i + 1]]++;
      counts[ids[i + 2]]++;
      counts[ids[i + 3]]++;
    }
    for (; i < count; i++) counts[ids[i]]++;
  }
}

/**
 * How many values an accumulator has added in each group. Fast because the
 * accumulators of a spec share one `Tally`, and each records only what it
 * skips.
 */
export class Counter {
  readonly #tally: Tally;
  /** The skipped items of each group. Groups past its end have skipped none. */
  #skipped: Float64Array = new Float64Array(0);

  constructor(tally: Tally) {
    this.#tally = tally;
  }

  get(id: number): number {
    const skipped = id < this.#skipped.length ? this.#skipped[id] : 0;
    return this.#tally.counts[id] - skipped;
  }

  set(id: number, count: number): void {
    const excess = this.get(id) - count;
    if (excess !== 0) this.skip(id, excess);
  }

  /** Leaves some items of a group uncounted. */
  skip(id: number, items: number = 1): void {
    if (id >= this.#skipped.length) {
      this.#skipped = withCapacity(this.#skipped, id + 1);
    }
    this.#skipped[id] += items;
  }
}
