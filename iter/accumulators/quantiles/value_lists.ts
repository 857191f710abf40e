import { withCapacity } from "../../../internal/capacity.ts";
import { MISSING, type Vector } from "../../../internal/source/vector.ts";

/** Once a list has this many values, further ones go into pages. */
const SHORT = 16;
const MAX_PAGE = 512;
const SLAB = 2 ** 15;

const NO_PAGE: Float64Array = /* @__PURE__ */ new Float64Array(0);

/**
 * A list of numbers for each group. Thousands of arrays that all grow at once
 * keep the garbage collector copying, so a long list continues in pages
 * instead, which are allocated from slabs and never move.
 */
export class ValueLists {
  /** The start of each list. */
  readonly #heads: number[][] = [];
  /** The rest of each list. All but the last page are full. */
  readonly #pages: (Float64Array[] | undefined)[] = [];
  readonly #lastPages: Float64Array[] = [];
  /** How much of each last page is in use. */
  #used: Int32Array = new Int32Array(1);
  /** The unallocated part of the current slab. */
  #slab: Float64Array = NO_PAGE;

  grow(size: number): void {
    this.#used = withCapacity(this.#used, size);
    while (this.#heads.length < size) this.set(this.#heads.length, []);
  }

  /** Adds the first `count` numbers of `vector` that are not missing. */
  add(ids: Int32Array, { numbers, tags }: Vector, count: number): void {
    const lastPages = this.#lastPages;
    const used = this.#used;
    for (let i = 0; i < count; i++) {
      if (tags[i] === MISSING) continue;
      const id = ids[i];
      const page = lastPages[id];
      if (used[id] < page.length) page[used[id]++] = numbers[i];
      else this.#addToFull(id, numbers[i], count);
    }
  }

  /**
   * Flattens a group's list into its head, and returns that array, not a copy.
   */
  get(id: number): number[] {
    const head = this.#heads[id];
    for (const page of this.#rest(id)) {
      for (let i = 0; i < page.length; i++) head.push(page[i]);
    }
    this.set(id, head);
    return head;
  }

  set(id: number, list: number[]): void {
    this.#heads[id] = list;
    this.#pages[id] = undefined;
    this.#lastPages[id] = NO_PAGE;
    this.#used[id] = 0;
  }

  /** The list of a group, in read-only parts. */
  partsOf(id: number): ArrayLike<number>[] {
    return [this.#heads[id], ...this.#rest(id)];
  }

  #rest(id: number): Float64Array[] {
    const pages = this.#pages[id];
    if (!pages) return [];
    const last = this.#lastPages[id].subarray(0, this.#used[id]);
    return [...pages.slice(0, -1), last];
  }

  #addToFull(id: number, value: number, blockSize: number): void {
    const head = this.#heads[id];
    // One-item blocks start no page: `get` may be called after each of them,
    // and would flatten the page again.
    if (!this.#pages[id] && (head.length < SHORT || blockSize === 1)) {
      head.push(value);
      return;
    }
    const length = Math.min(2 * (this.#used[id] || SHORT), MAX_PAGE);
    if (this.#slab.length < length) {
      const last = this.#slab.buffer.byteLength / 8;
      this.#slab = new Float64Array(Math.min(2 * last + MAX_PAGE, SLAB));
    }
    const page = this.#slab.subarray(0, length);
    this.#slab = this.#slab.subarray(length);
    page[0] = value;
    (this.#pages[id] ??= []).push(page);
    this.#lastPages[id] = page;
    this.#used[id] = 1;
  }
}
