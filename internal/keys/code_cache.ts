import { NO_CODE } from "../source/chunk.ts";

const MAX_PLACES = 2 ** 20;

/** The ids that the codes of one column, in one batch, have been found to have. */
export class CodeCache {
  readonly batch: number;
  readonly domain: unknown;
  /** One more than the id of each small code, or 0. */
  readonly #direct: Int32Array;
  /** Another code and one more than its id, at the place that it hashes to. */
  #pairs: Int32Array = new Int32Array(2);

  /** `range` is how many different codes there can be. */
  constructor(batch: number, domain: unknown, range: number) {
    this.batch = batch;
    this.domain = domain;
    const places = 2 ** Math.ceil(Math.log2(range + 1));
    this.#direct = new Int32Array(Math.min(places, MAX_PLACES));
  }

  set(code: number, id: number): void {
    const { length } = this.#direct;
    if (code >= 0 && code < length) {
      this.#direct[code] = id + 1;
    } else if (code !== NO_CODE) {
      // It stays about as large as the ids are many, and forgets as it grows.
      if (8 * id >= this.#pairs.length && this.#pairs.length < 2 * length) {
        this.#pairs = new Int32Array(4 * this.#pairs.length);
      }
      const place = placeOf(code, this.#pairs);
      this.#pairs[place] = code;
      this.#pairs[place + 1] = id + 1;
    }
  }

  /** Writes the ids of `codes` from `i` on, and gives the first that has none. */
  translate(
    codes: Int32Array,
    ids: Int32Array,
    i: number,
    count: number,
  ): number {
    const pairs = this.#pairs;
    for (; i < count; i++) {
      i = translateDirect(this.#direct, codes, ids, i, count);
      if (i === count) break;
      const place = placeOf(codes[i], pairs);
      if (pairs[place] !== codes[i] || pairs[place + 1] === 0) break;
      ids[i] = pairs[place + 1] - 1;
    }
    return i;
  }
}

// Fast because it takes four codes a turn, and tests them all at once.
function translateDirect(
  direct: Int32Array,
  codes: Int32Array,
  ids: Int32Array,
  i: number,
  count: number,
): number {
  const mask = direct.length - 1;
  for (; i + 3 < count; i += 4) {
    const a = codes[i];
    const b = codes[i + 1];
    const c = codes[i + 2];
    const d = codes[i + 3];
    const idA = direct[a & mask] - 1;
    const idB = direct[b & mask] - 1;
    const idC = direct[c & mask] - 1;
    const idD = direct[d & mask] - 1;
    if ((a | b | c | d) & ~mask || (idA | idB | idC | idD) < 0) break;
    ids[i] = idA;
    ids[i + 1] = idB;
    ids[i + 2] = idC;
    ids[i + 3] = idD;
  }
  for (; i < count; i++) {
    const code = codes[i];
    if (code & ~mask || direct[code] === 0) break;
    ids[i] = direct[code] - 1;
  }
  return i;
}

function placeOf(code: number, pairs: Int32Array): number {
  return Math.imul(code, 0x9e3779b1) >>> 9 << 1 & pairs.length - 1;
}
