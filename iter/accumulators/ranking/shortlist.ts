import { withCapacity } from "../../../internal/capacity.ts";

// In the flat array, each group has a header of two numbers, then its candidates.
const LENGTH = 0;
/**
 * 1 if the group is open: some of its items are only indices into the batch.
 */
const IS_OPEN = 1;
const HEAD = 2;

// The offsets of a candidate's fields.
const VALUE = 0;
const POSITION = 1;
/**
 * The index of its item in the batch, or `-1 - n` for item `n` of its group.
 */
const PLACE = 2;
const ENTRY = 3;

/** An item, its value, and how many values came before it in its group. */
export interface Candidate<T> {
  value: number;
  item: T;
  position: number;
}

/**
 * The `k` best numbers of each group, best first, with their items. Items are
 * materialized late, in `settle`, so the many that are soon displaced cost no
 * object and no row.
 */
export class Shortlist<T> {
  readonly #k: number;
  readonly #width: number;
  #flat: Float64Array = new Float64Array(0);
  /** The items of each group, as of the last `settle`. */
  readonly #items: (T[] | undefined)[] = [];
  /** The groups that are open. */
  readonly #open: number[] = [];
  /** Returns the items at the given indices of the current batch. */
  #itemsAt: ((places: Int32Array) => T[]) | undefined;

  constructor(k: number) {
    this.#k = k;
    this.#width = HEAD + k * ENTRY;
  }

  /**
   * Grows to `size` groups, whose candidates come from the batch behind
   * `itemsAt`.
   */
  prepare(size: number, itemsAt: (places: Int32Array) => T[]): void {
    this.#flat = withCapacity(this.#flat, size * this.#width);
    while (this.#items.length < size) this.#items.push(undefined);
    this.#itemsAt = itemsAt;
  }

  /**
   * Offers a candidate. Returns the group's worst value if it has `k`, or else
   * NaN.
   */
  add(id: number, value: number, position: number, place: number): number {
    const flat = this.#flat;
    const head = id * this.#width;
    const first = head + HEAD;
    const last = head + this.#width - ENTRY;
    const length = flat[head + LENGTH] | 0;
    if (length === this.#k && !beats(value, flat[last])) return flat[last];
    if (flat[head + IS_OPEN] === 0) this.#open.push(id);
    flat[head + IS_OPEN] = 1;
    let at = Math.min(first + length * ENTRY, last);
    for (; at > first && beats(value, flat[at - ENTRY]); at -= ENTRY) {
      for (let n = 0; n < ENTRY; n++) flat[at + n] = flat[at - ENTRY + n];
    }
    flat[at + VALUE] = value;
    flat[at + POSITION] = position;
    flat[at + PLACE] = place;
    flat[head + LENGTH] = Math.min(length + 1, this.#k);
    return length + 1 >= this.#k ? flat[last] : NaN;
  }

  /** How many candidates a group has. */
  lengthOf(id: number): number {
    return id < this.#items.length ? this.#flat[id * this.#width] | 0 : 0;
  }

  /**
   * Materializes the candidates' items, so that the batch is no longer needed.
   */
  settle(): void {
    if (!this.#itemsAt) return;
    const taken = this.#itemsAt(this.#openPlaces());
    let next = 0;
    for (const id of this.#open.splice(0)) {
      const items = new Array<T>(this.lengthOf(id));
      for (let n = 0; n < items.length; n++) {
        const at = this.#offsetOf(id, n) + PLACE;
        const place = this.#flat[at];
        items[n] = place < 0 ? this.#items[id]![-1 - place] : taken[next++];
        this.#flat[at] = -1 - n;
      }
      this.#items[id] = items;
      this.#flat[id * this.#width + IS_OPEN] = 0;
    }
    this.#itemsAt = undefined;
  }

  /** The items of a group, best first. */
  itemsOf(id: number): T[] {
    if (this.lengthOf(id) === 0) return [];
    if (this.#flat[id * this.#width + IS_OPEN] === 1) this.settle();
    return this.#items[id]!.slice();
  }

  /** Removes and returns the candidates of a group. */
  take(id: number): Candidate<T>[] {
    const candidates = this.itemsOf(id).map((item, n) => ({
      value: this.#flat[this.#offsetOf(id, n) + VALUE],
      item,
      position: this.#flat[this.#offsetOf(id, n) + POSITION],
    }));
    if (candidates.length > 0) {
      this.#flat[id * this.#width + LENGTH] = 0;
      this.#items[id] = undefined;
    }
    return candidates;
  }

  #offsetOf(id: number, n: number): number {
    return id * this.#width + HEAD + n * ENTRY;
  }

  #openPlaces(): Int32Array {
    const places = new Int32Array(this.#open.length * this.#k);
    let count = 0;
    for (const id of this.#open) {
      for (let n = 0; n < this.lengthOf(id); n++) {
        const place = this.#flat[this.#offsetOf(id, n) + PLACE];
        if (place >= 0) places[count++] = place;
      }
    }
    return places.subarray(0, count);
  }
}

/** The order of `topK` for two numbers: NaN ranks above everything. */
function beats(a: number, b: number): boolean {
  return !(a <= b) && !Number.isNaN(b);
}
