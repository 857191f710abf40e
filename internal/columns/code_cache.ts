import { withRoom } from "../room.ts";
import { NO_CODE } from "../source/chunk.ts";
import { translateCodes } from "../keys/translate.ts";

const MAX_PLACES = 2 ** 20;

/** The ids that the codes of one column, in one batch, have been found to have. */
export class CodeCache {
  readonly batch: number;
  readonly domain: unknown;
  /** The id of null, which has no code, once it is known. */
  nullId: number | undefined;
  /** One more than the id of each small code, or 0. */
  #direct: Int32Array = new Int32Array(0);
  /** The most places that either array may have. */
  readonly #places: number;
  /** Another code and one more than its id, at the place that it hashes to. */
  #pairs: Int32Array = new Int32Array(2);

  /** `range` is how many different codes there can be. */
  constructor(batch: number, domain: unknown, range: number) {
    this.batch = batch;
    this.domain = domain;
    const places = 2 ** Math.ceil(Math.log2(range + 1));
    this.#places = Math.min(places, MAX_PLACES);
  }

  /** Whether `code` will never be forgotten, once it has been set. */
  keeps(code: number): boolean {
    return code >= 0 && code < this.#places;
  }

  set(code: number, id: number): void {
    if (this.keeps(code)) {
      this.#direct = withRoom(this.#direct, 2 ** (32 - Math.clz32(code)));
      this.#direct[code] = id + 1;
    } else if (code !== NO_CODE) {
      // It stays about as large as the ids are many, and forgets as it grows.
      if (
        8 * id >= this.#pairs.length && this.#pairs.length < 2 * this.#places
      ) {
        this.#pairs = new Int32Array(4 * this.#pairs.length);
      }
      const place = placeOf(code, this.#pairs);
      this.#pairs[place] = code;
      this.#pairs[place + 1] = id + 1;
    }
  }

  /** The id of `code`, or -1 if it is not here. */
  get(code: number): number {
    if (code >= 0 && code < this.#direct.length) return this.#direct[code] - 1;
    const place = placeOf(code, this.#pairs);
    return this.#pairs[place] === code ? this.#pairs[place + 1] - 1 : -1;
  }

  /** `translateCodes`, for the small codes that are here. */
  translate(
    codes: Int32Array,
    ids: Int32Array,
    misses: Int32Array,
    count: number,
  ): number {
    return translateCodes(this.#direct, codes, ids, misses, count);
  }
}

function placeOf(code: number, pairs: Int32Array): number {
  return Math.imul(code, 0x9e3779b1) >>> 9 << 1 & pairs.length - 1;
}
