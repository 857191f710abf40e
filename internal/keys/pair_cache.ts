import type { Block } from "../source/block.ts";
import type { BlockRange, Coding } from "../source/chunk.ts";

/** The widest code that the cache accepts, in bits. */
const BITS = 8;
const SLOTS = 1 << 2 * BITS;
const OUTSIDE = -1 << BITS;

/**
 * Caches the ids of pairs of small codes, for one batch of columns. Fast
 * because a pair takes one lookup, whereas a `TupleTable` first looks up each
 * part.
 */
export class PairCache {
  readonly batch: number;
  /**
   * For each pair, id + 1, or 0 if unknown. Dropped once the codes stop
   * fitting.
   */
  #direct: Int32Array | undefined;
  #domains: unknown[] | undefined;
  #scratch: Int32Array[] = [];

  /**
   * The cache is not worth allocating for a batch with fewer rows than it has
   * slots.
   */
  constructor({ batch, length }: BlockRange) {
    this.batch = batch;
    if (length >= SLOTS) this.#direct = new Int32Array(SLOTS);
  }

  /**
   * Writes the ids of a block of two or more items. Returns whether all were
   * cached.
   */
  translate<T>(block: Block<T>, ids: Int32Array): boolean {
    const [high, low] = this.#codesOf(block);
    if (!this.#direct) return false;
    return translatePairs(this.#direct, high, low, ids, block.count);
  }

  /** Caches the `ids` that the key table found for `block`. */
  learn<T>(block: Block<T>, ids: Int32Array): void {
    const [high, low] = this.#codesOf(block);
    for (let i = 0; i < block.count && this.#direct; i++) {
      if ((high[i] | low[i]) & OUTSIDE) this.#direct = undefined;
      else this.#direct[high[i] << BITS | low[i]] = ids[i] + 1;
    }
  }

  #codesOf<T>(block: Block<T>): Int32Array[] {
    if (!this.#direct) return [];
    const codings = block.key.parts!.map((part) => block.chunkOf(part)?.coding);
    const domains = this.#domains ??= codings.map((coding) => coding?.domain);
    const isSame = (coding: Coding | undefined, p: number): coding is Coding =>
      coding !== undefined && coding.domain === domains[p];
    if (!codings.every(isSame)) {
      this.#direct = undefined;
      return [];
    }
    const { from, count } = block;
    if (!(count <= this.#scratch[0]?.length)) {
      this.#scratch = codings.map(() => new Int32Array(count));
    }
    return codings.map(({ read }, p) => read(from, count, this.#scratch[p]));
  }
}

function translatePairs(
  direct: Int32Array,
  high: Int32Array,
  low: Int32Array,
  ids: Int32Array,
  count: number,
): boolean {
  // Unrolled by two. An oversized code sets high bits in `codes`, and an
  // unknown pair makes `found` negative, so one check after the loop catches
  // both.
  let codes = 0;
  let found = 0;
  for (let n = 0; n < count; n += 2) {
    const i = Math.min(n, count - 2); // If `count` is odd, one pair is done twice.
    const a = direct[(high[i] << BITS | low[i]) & SLOTS - 1] - 1;
    const b = direct[(high[i + 1] << BITS | low[i + 1]) & SLOTS - 1] - 1;
    codes |= high[i] | low[i] | high[i + 1] | low[i + 1];
    found |= a | b;
    ids[i] = a;
    ids[i + 1] = b;
  }
  return (codes & OUTSIDE) === 0 && found >= 0;
}
