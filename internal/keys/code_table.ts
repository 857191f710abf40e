import { withCapacity } from "../capacity.ts";
import { mix } from "./mix.ts";
import { translateCodes } from "./translate.ts";

/** A direct table may have `2 ** SPARE_BITS` times the slots of a hashed one. */
const SPARE_BITS = 3;
/** The maximum load factor in hashed mode. */
const MAX_LOAD = 0.625;

/**
 * Assigns ids to the distinct fixed-width tuples of codes (small integers). It
 * is stored in typed arrays, so only memory limits its size.
 *
 * While the codes are small, the table is direct: a tuple's codes, packed into
 * one integer, are its slot. Otherwise it is a hash table with linear probing.
 *
 * Codes are passed column by column: the code of tuple `i` at position `p` is
 * `codes[p * stride + i]`.
 */
export class CodeTable {
  size = 0;
  readonly #width: number;
  /** The codes of each tuple, side by side. */
  #tuples: Int32Array = new Int32Array(16);
  /**
   * A free slot is 0. Otherwise its low bits are id + 1, and its high bits come
   * from the hash, so that most probes need not compare tuples.
   */
  #slots: Int32Array = new Int32Array(1);
  /** For each position, the bit width of the largest code. */
  readonly #bits: number[];
  #isDirect = true;
  /** Masks the bits of a slot that come from the hash. */
  #hashMask = 0;
  /** The hashes of the current block. */
  #hashes: Int32Array = new Int32Array(1);
  /** The positions in that block of the tuples that need a probe. */
  #misses: Int32Array = new Int32Array(1);

  constructor(width: number) {
    this.#width = width;
    this.#bits = Array.from({ length: width }, () => 0);
  }

  /** The code at `position` of the tuple `id`. */
  codeAt(id: number, position: number): number {
    return this.#tuples[id * this.#width + position];
  }

  /**
   * `codeAt` for one position of the current tuples. It does not retain the
   * slots.
   */
  column(position: number): (id: number) => number {
    const tuples = this.#tuples;
    const width = this.#width;
    return (id) => tuples[id * width + position];
  }

  /** The id of one tuple, if it has one. */
  find(codes: Int32Array): number | undefined {
    if (this.#isDirect) {
      for (let p = 0; p < this.#width; p++) {
        if (codes[p] >> this.#bits[p] !== 0) return undefined;
      }
    }
    const slot = this.#probe(this.#hashOf(codes, 0), codes, 1, 0);
    return this.#slots[slot] === 0 ? undefined : this.#idIn(slot);
  }

  /**
   * Reserves capacity for `count` more tuples, whose codes are at most
   * `largest`. `expected` is a hint for the final capacity.
   */
  reserve(
    count: number,
    largest: ArrayLike<number>,
    expected: number = 0,
  ): void {
    let hasWidened = false;
    for (let p = 0; p < this.#width; p++) {
      const bits = bitsIn(largest[p]);
      if (bits <= this.#bits[p]) continue;
      this.#bits[p] = bits;
      hasWidened = true;
    }
    const size = this.size + count;
    const isFull = size > MAX_LOAD * this.#slots.length;
    if (this.#isDirect ? hasWidened : isFull) {
      this.#rebuild(Math.max(size, expected));
    }
    const width = this.#width;
    this.#tuples = withCapacity(this.#tuples, size * width, expected * width);
  }

  /** Adds one tuple that `find` did not find. */
  add(codes: Int32Array): void {
    this.reserve(1, codes);
    const hash = this.#hashOf(codes, 0);
    this.#fill(this.#probe(hash, codes, 1, 0), hash, codes, 1, 0);
  }

  /**
   * Writes the ids of `count` tuples, after a call to `reserve`. Stops before
   * the table would exceed `limit` tuples, and returns how many ids it wrote.
   */
  idsOf(
    codes: Int32Array,
    stride: number,
    count: number,
    limit: number,
    ids: Int32Array,
  ): number {
    const hashes = this.#hashBlock(codes, stride, count);
    const slots = this.#slots;
    const misses = this.#misses = withCapacity(this.#misses, count);
    let missed = count;
    if (this.#isDirect) {
      missed = translateCodes(slots, hashes, ids, misses, count);
    } else {
      // No branch separates these loads, so their cache misses overlap.
      const mask = slots.length - 1;
      for (let i = 0; i < count; i++) {
        ids[i] = slots[hashes[i] & mask];
        misses[i] = i;
      }
    }
    for (let n = 0; n < missed; n++) {
      const i = misses[n];
      const slot = this.#probe(hashes[i], codes, stride, i);
      if (slots[slot] === 0) {
        if (this.size >= limit) return i;
        this.#fill(slot, hashes[i], codes, stride, i);
      }
      ids[i] = this.#idIn(slot);
    }
    return count;
  }

  /** Forgets the tuples after the first `size`. */
  truncate(size: number): void {
    // Slots are filled in id order, so clearing the newest breaks no probe
    // sequence.
    while (this.size > size) {
      const codes = this.#tuples.subarray((this.size - 1) * this.#width);
      this.#slots[this.#probe(this.#hashOf(codes, 0), codes, 1, 0)] = 0;
      this.size--;
    }
  }

  /** The hash of the tuple whose codes lie side by side from `at`. */
  #hashOf(codes: Int32Array, at: number): number {
    let hash = 0;
    for (let p = 0; p < this.#width; p++) {
      const code = codes[at + p];
      hash = this.#isDirect ? hash << this.#bits[p] | code : mix(hash, code);
    }
    return hash;
  }

  #hashBlock(codes: Int32Array, stride: number, count: number): Int32Array {
    this.#hashes = withCapacity(this.#hashes, count);
    const hashes = this.#hashes;
    if (!this.#isDirect || this.#width < 2) hashes.fill(0, 0, count);
    let p = 0;
    let before = hashes;
    if (this.#isDirect && this.#width >= 2) {
      before = codes; // The first code is its own direct hash.
      p++;
    }
    for (; p < this.#width; p++) {
      const part = codes.subarray(p * stride);
      if (this.#isDirect) pack(hashes, before, part, this.#bits[p], count);
      else for (let i = 0; i < count; i++) hashes[i] = mix(hashes[i], part[i]);
      before = hashes;
    }
    return hashes;
  }

  /** The slot of tuple `i`, or else the free slot where it belongs. */
  #probe(hash: number, codes: Int32Array, stride: number, i: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = hash & mask;; slot = slot + 1 & mask) {
      if (slots[slot] === 0 || this.#isDirect) return slot;
      if ((slots[slot] ^ hash) & this.#hashMask) continue;
      if (this.#is(this.#idIn(slot), codes, stride, i)) return slot;
    }
  }

  #idIn(slot: number): number {
    return (this.#slots[slot] & ~this.#hashMask) - 1;
  }

  #is(id: number, codes: Int32Array, stride: number, i: number): boolean {
    for (let p = 0; p < this.#width; p++) {
      if (this.codeAt(id, p) !== codes[p * stride + i]) return false;
    }
    return true;
  }

  /** Gives a free slot, and the next id, to tuple `i`. */
  #fill(
    slot: number,
    hash: number,
    codes: Int32Array,
    stride: number,
    i: number,
  ): void {
    const at = this.size * this.#width;
    for (let p = 0; p < this.#width; p++) {
      this.#tuples[at + p] = codes[p * stride + i];
    }
    this.size++;
    this.#slots[slot] = hash & this.#hashMask | this.size;
  }

  /** Rehashes, or rebuilds the direct table, with capacity for `size` tuples. */
  #rebuild(size: number): void {
    const hashedBits = bitsIn(Math.ceil(size / MAX_LOAD));
    const directBits = this.#bits.reduce((sum, bits) => sum + bits, 0);
    this.#isDirect = directBits <= Math.min(hashedBits + SPARE_BITS, 24);
    const slots = new Int32Array(
      2 ** (this.#isDirect ? directBits : hashedBits),
    );
    const mask = slots.length - 1;
    this.#hashMask = this.#isDirect ? 0 : ~mask;
    for (let id = 0; id < this.size; id++) {
      const hash = this.#hashOf(this.#tuples, id * this.#width);
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = slot + 1 & mask;
      slots[slot] = hash & this.#hashMask | id + 1;
    }
    this.#slots = slots;
  }
}

/** How many bits it takes to write `n`. */
function bitsIn(n: number): number {
  return n > 0 ? 32 - Math.clz32(n) : 0;
}

/** Packs each `high[i]` above `low[i]`, which is `bits` wide. */
function pack(
  packed: Int32Array,
  high: Int32Array,
  low: Int32Array,
  bits: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) packed[i] = high[i] << bits | low[i];
}
