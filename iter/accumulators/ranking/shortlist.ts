import { withRoom } from "../../../internal/room.ts";

// A group's cells begin with a header of two, followed by its candidates.
const LENGTH = 0;
/**
 * 1 if the group is open: some of its items are only indices into the batch.
 */
const IS_OPEN = 1;
const HEAD = 2;

// The offsets of a candidate's cells.
const VALUE = 0;
const POSITION = 1;
/**
 * The index of its item in the batch, or `-1 - n` for item `n` of its group.
 */
const PLACE = 2;
const CELLS = 3;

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
  #cells: Float64Array = new Float64Array(0);
  /** The items of each group, as of the last `settle`. */
  readonly #items: (T[] | undefined)[] = [];
  /** The groups that are open. */
  readonly #open: number[] = [];
  /** Returns the items at the given indices of the current batch. */
  #itemsAt: ((places: Int32Array) => T[]) | undefined;

  constructor(k: number) {
    this.#k = k;
    this.#width = HEAD + k * CELLS;
  }

  /**
   * Grows to `size` groups, whose candidates come from the batch behind
   * `itemsAt`.
   */
  prepare(size: number, itemsAt: (places: Int32Array) => T[]): void {
    this.#cells = withRoom(this.#cells, size * this.#width);
    while (this.#items.length < size) this.#items.push(undefined);
    this.#itemsAt = itemsAt;
  }

  /**
   * Offers a candidate. Returns the group's worst value if it has `k`, or else
   * NaN.
   */
  add(id: number, value: number, position: number, place: number): number {
    const cells = this.#cells;
    const head = id * this.#width;
    const first = head + HEAD;
    const last = head + this.#width - CELLS;
    const length = cells[head + LENGTH] | 0;
    if (length === this.#k && !beats(value, cells[last])) return cells[last];
    if (cells[head + IS_OPEN] === 0) this.#open.push(id);
    cells[head + IS_OPEN] = 1;
    let at = Math.min(first + length * CELLS, last);
    for (; at > first && beats(value, cells[at - CELLS]); at -= CELLS) {
      for (let n = 0; n < CELLS; n++) cells[at + n] = cells[at - CELLS + n];
    }
    cells[at + VALUE] = value;
    cells[at + POSITION] = position;
    cells[at + PLACE] = place;
    cells[head + LENGTH] = Math.min(length + 1, this.#k);
    return length + 1 >= this.#k ? cells[last] : NaN;
  }

  /** How many candidates a group has. */
  lengthOf(id: number): number {
    return id < this.#items.length ? this.#cells[id * this.#width] | 0 : 0;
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
        const at = this.#cellsOf(id, n) + PLACE;
        const place = this.#cells[at];
        items[n] = place < 0 ? this.#items[id]![-1 - place] : taken[next++];
        this.#cells[at] = -1 - n;
      }
      this.#items[id] = items;
      this.#cells[id * this.#width + IS_OPEN] = 0;
    }
    this.#itemsAt = undefined;
  }

  /** The items of a group, best first. */
  itemsOf(id: number): T[] {
    if (this.lengthOf(id) === 0) return [];
    if (this.#cells[id * this.#width + IS_OPEN] === 1) this.settle();
    return this.#items[id]!.slice();
  }

  /** Removes and returns the candidates of a group. */
  take(id: number): Candidate<T>[] {
    const candidates = this.itemsOf(id).map((item, n) => ({
      value: this.#cells[this.#cellsOf(id, n) + VALUE],
      item,
      position: this.#cells[this.#cellsOf(id, n) + POSITION],
    }));
    if (candidates.length > 0) {
      this.#cells[id * this.#width + LENGTH] = 0;
      this.#items[id] = undefined;
    }
    return candidates;
  }

  #cellsOf(id: number, n: number): number {
    return id * this.#width + HEAD + n * CELLS;
  }

  #openPlaces(): Int32Array {
    const places = new Int32Array(this.#open.length * this.#k);
    let count = 0;
    for (const id of this.#open) {
      for (let n = 0; n < this.lengthOf(id); n++) {
        const place = this.#cells[this.#cellsOf(id, n) + PLACE];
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
