import { withCapacity } from "../capacity.ts";
import { NO_CODE } from "../source/chunk.ts";
import { translateCodes } from "../keys/translate.ts";

const MAX_SLOTS = 2 ** 20;

/** Caches the id of each code, for one column of one batch. */
export class CodeCache {
  readonly batch: number;
  readonly domain: unknown;
  /** The id of null, which has no code, once it is known. */
  nullId: number | undefined;
  /** Indexed by a small code: id + 1, or 0 if unknown. */
  #direct: Int32Array = new Int32Array(0);
  /**
   * The limit on `#direct`'s slots. `#pairs` stops growing once it has this
   * many.
   */
  readonly #maxSlots: number;
  /** A direct-mapped cache for the other codes. A slot holds a code and id + 1. */
  #pairs: Int32Array = new Int32Array(2);

  /** `range` is how many different codes there can be. */
  constructor(batch: number, domain: unknown, range: number) {
    this.batch = batch;
    this.domain = domain;
    const slots = 2 ** Math.ceil(Math.log2(range + 1));
    this.#maxSlots = Math.min(slots, MAX_SLOTS);
  }

  /** Whether `code` is small enough for `#direct`, which never evicts. */
  keeps(code: number): boolean {
    return code >= 0 && code < this.#maxSlots;
  }

  set(code: number, id: number): void {
    if (this.keeps(code)) {
      this.#direct = withCapacity(this.#direct, 2 ** (32 - Math.clz32(code)));
      this.#direct[code] = id + 1;
    } else if (code !== NO_CODE) {
      // The cache grows in proportion to the ids, and growing discards its
      // entries.
      if (
        8 * id >= this.#pairs.length && this.#pairs.length < 2 * this.#maxSlots
      ) {
        this.#pairs = new Int32Array(4 * this.#pairs.length);
      }
      const slot = slotOf(code, this.#pairs);
      this.#pairs[slot] = code;
      this.#pairs[slot + 1] = id + 1;
    }
  }

  /** The id of `code`, or -1 if it is not cached. */
  get(code: number): number {
    if (code >= 0 && code < this.#direct.length) return this.#direct[code] - 1;
    const slot = slotOf(code, this.#pairs);
    return this.#pairs[slot] === code ? this.#pairs[slot + 1] - 1 : -1;
  }

  /** `translateCodes`, for the small codes that are cached. */
  translate(
    codes: Int32Array,
    ids: Int32Array,
    misses: Int32Array,
    count: number,
  ): number {
    return translateCodes(this.#direct, codes, ids, misses, count);
  }
}

function slotOf(code: number, pairs: Int32Array): number {
  return Math.imul(code, 0x9e3779b1) >>> 9 << 1 & pairs.length - 1;
}
