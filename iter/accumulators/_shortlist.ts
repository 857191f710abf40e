import { firstAfter } from "../../internal/search.ts";
import { withRoom } from "../../internal/room.ts";

// Where the fields of a candidate lie among its cells.
const VALUE = 0;
const POSITION = 1;
const PLACE = 2;
const CELLS = 3;

/** A value, and how many came before it in its group. */
export interface Candidate<T> {
  value: number;
  item: T;
  position: number;
}

/**
 * The `k` best numbers that each group has had in the batch in hand. Most items
 * that lead for a while are overtaken, and here that costs no object and no row.
 */
export class Shortlist {
  readonly #k: number;
  /** For each group, how many candidates it has, and then those, best first. */
  #cells: Float64Array = new Float64Array(0);
  /** The groups that have candidates. */
  readonly #ids: number[] = [];

  constructor(k: number) {
    this.#k = k;
  }

  /** Adds a candidate. It gives the worst of them if there are `k`, or else NaN. */
  add(id: number, value: number, position: number, place: number): number {
    const k = this.#k;
    const head = id * (1 + k * CELLS);
    const cells = this.#cells = withRoom(this.#cells, head + 1 + k * CELLS);
    const length = cells[head];
    const last = head + 1 + (k - 1) * CELLS;
    if (length === 0) this.#ids.push(id);
    if (length === k && !beats(value, cells[last])) return cells[last];
    let at = Math.min(head + 1 + length * CELLS, last);
    for (
      ;
      at > head + 1 && beats(value, cells[at - CELLS]);
      at -= CELLS
    ) {
      for (let n = 0; n < CELLS; n++) cells[at + n] = cells[at - CELLS + n];
    }
    cells[at + VALUE] = value;
    cells[at + POSITION] = position;
    cells[at + PLACE] = place;
    cells[head] = Math.min(length + 1, k);
    return length + 1 >= k ? cells[last] : NaN;
  }

  /** Whether a group has candidates. */
  has(id: number): boolean {
    return this.#cells[id * (1 + this.#k * CELLS)] > 0;
  }

  /** Hands over the candidates of each group, worst first, and forgets them. */
  drain<T>(
    itemAt: (place: number) => T,
    take: (id: number, candidates: Candidate<T>[]) => void,
  ): void {
    const cells = this.#cells;
    const width = 1 + this.#k * CELLS;
    const cellsOf = (id: number, rank: number): number =>
      id * width + 1 + rank * CELLS;
    const wanted: number[] = [];
    for (const id of this.#ids) {
      for (let rank = 0; rank < cells[id * width]; rank++) {
        wanted.push(cells[cellsOf(id, rank) + PLACE]);
      }
    }
    // Rows are made several times faster in the order in which they lie.
    const places = new Uint32Array(wanted).sort();
    const items = new Array<T>(places.length);
    for (let n = 0; n < places.length; n++) items[n] = itemAt(places[n]);
    for (const id of this.#ids.splice(0)) {
      const candidates = new Array<Candidate<T>>(cells[id * width]);
      for (let n = 0; n < candidates.length; n++) {
        const at = cellsOf(id, candidates.length - 1 - n);
        const found = firstAfter(places, cells[at + PLACE] - 1);
        candidates[n] = {
          value: cells[at + VALUE],
          item: items[found],
          position: cells[at + POSITION],
        };
      }
      cells[id * width] = 0;
      take(id, candidates);
    }
  }
}

/** The order of `topK` for two numbers: NaN ranks above everything. */
function beats(a: number, b: number): boolean {
  return !(a <= b) && !Number.isNaN(b);
}
