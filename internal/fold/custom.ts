// Custom (user-defined) accumulators, whose `add` both checks an item and
// writes it.
import type { Block } from "../source/block.ts";
import type { Fold } from "./definition.ts";
import type { Accumulator } from "./types.ts";

/** Holds the states of a user's accumulator. `runCustom` adds the items. */
export class CustomFold<T> implements Fold<T> {
  readonly accumulator: Accumulator<T, unknown>;
  readonly states: unknown[] = [];
  /** The current block, or under `filtered` the subset that passes. */
  #block: Block<T> | undefined;
  /** The group id of each item in `#block`. */
  #ids!: Int32Array;
  #next = 0;

  constructor(accumulator: Accumulator<T, unknown>) {
    this.accumulator = accumulator;
  }

  grow(size: number): void {
    const { states, accumulator } = this;
    while (states.length < size) states.push(accumulator.create());
  }

  read(block: Block<T>, ids: Int32Array): void {
    this.#block = block;
    this.#ids = ids;
    this.#next = 0;
  }

  /**
   * The group of the item at `offset`, or -1 if it is not to be added. Call
   * with ascending offsets.
   */
  groupAt(offset: number): number {
    const block = this.#block!;
    const i = this.#next;
    if (i === block.count || block.offsetAt(i) !== offset) return -1;
    this.#next++;
    return this.#ids[i];
  }

  write(): void {
    this.#block = undefined;
  }

  get(id: number): unknown {
    return this.states[id];
  }

  set(id: number, state: unknown): void {
    this.states[id] = state;
  }
}

/**
 * Adds a block to all of a spec's custom accumulators, after every other check
 * and before any other write. It goes item by item, and commits the new states
 * only once every accumulator has accepted the item.
 */
export function runCustom<T>(folds: CustomFold<T>[], block: Block<T>): void {
  const ids: number[] = [];
  const next: unknown[] = [];
  block.each((i) => {
    for (let n = 0; n < folds.length; n++) {
      const { accumulator, states } = folds[n];
      const id = ids[n] = folds[n].groupAt(block.offsetAt(i));
      if (id < 0) continue;
      next[n] = accumulator.add(states[id], block.itemAt(i), block.indexAt(i));
    }
    for (let n = 0; n < folds.length; n++) {
      if (ids[n] >= 0) folds[n].states[ids[n]] = next[n];
    }
  });
}
