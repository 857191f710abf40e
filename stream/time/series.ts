import type { Plan } from "../../internal/fold/plan.ts";
import type { States } from "../../internal/fold/states.ts";

/** The items of one key in one slice of time. */
export interface Cell<K> {
  key: K;
  /** The first window that the slice lies in. */
  first: number;
  last: number;
  slot: number;
  /** How many cells were made before it. */
  serial: number;
}

/** What the series of one stream share. */
export interface Merging<T> {
  plan: Plan<T, unknown>;
  states: States<T>;
  /** How many windows in a row share a pivot. A window has at least as many slides. */
  stride: number;
}

/**
 * The cells of one key, in order of time.
 *
 * A window takes a few merges however many cells it has: it is cut at a pivot,
 * and the merges on each side are kept for the next window (van Herk, 1992).
 * Pivots lie at fixed places, so that a resumed stream rounds as the first did.
 */
export class Series<K> {
  readonly cells: Cell<K>[] = [];
  /** The id of its key. */
  id: number;
  #pivot = NaN;
  /** The merge of each cell before the pivot with those up to it, oldest last. */
  #tails: unknown[][] | undefined;
  /** The merge of the first `#headLength` cells from the pivot on. */
  #head: unknown[] | undefined;
  #headLength = 0;

  constructor(id: number) {
    this.id = id;
  }

  /** Where the cell of a slice is, or else belongs. */
  positionOf(first: number, last: number): number {
    const { cells } = this;
    let low = 0;
    let high = cells.length;
    while (low < high) {
      const middle = low + high >>> 1;
      const cell = cells[middle];
      if (cell.first < first || cell.last < last) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Forgets the merges that a change to the cell of slide `last` may spoil. */
  touch(last: number): void {
    if (last < this.#pivot) this.#tails = undefined;
    else this.#head = undefined;
  }

  /** The states of window `n`, the oldest that is left. It frees what no later one has. */
  close<T>(n: number, merging: Merging<T>): unknown[] {
    const { plan, states, stride } = merging;
    const { cells } = this;
    const pivot = (Math.floor(n / stride) + 1) * stride;
    if (pivot !== this.#pivot) {
      this.#pivot = pivot;
      this.#tails = undefined;
      this.#head = undefined;
    }
    const tails = this.#tails ??= this.#mergeTails(merging);
    if (!this.#head) this.#headLength = 0;
    let head = this.#head ?? plan.create();
    let next = tails.length + this.#headLength;
    for (; next < cells.length && cells[next].first <= n; next++) {
      head = plan.merge(head, states.get(cells[next].slot));
    }
    this.#head = head;
    this.#headLength = next - tails.length;

    const tail = tails.at(-1);
    let isTailSpent = false;
    while (cells.length > 0 && cells[0].last <= n) {
      states.release(cells.shift()!.slot);
      tails.pop();
      isTailSpent = true;
    }
    if (!tail) return head;
    // A merge changes its left side, which only a spent tail can afford.
    return plan.merge(
      isTailSpent ? tail : plan.merge(plan.create(), tail),
      head,
    );
  }

  #mergeTails<T>({ plan, states }: Merging<T>): unknown[][] {
    const tails: unknown[][] = [];
    const length = this.positionOf(-Infinity, this.#pivot);
    for (let at = length - 1; at >= 0; at--) {
      const own = plan.merge(plan.create(), states.get(this.cells[at].slot));
      const rest = tails.at(-1);
      tails.push(rest ? plan.merge(own, rest) : own);
    }
    return tails;
  }
}
