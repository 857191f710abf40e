// Users' own accumulators, whose `add` both checks an item and writes it.
import type { Block } from "../source/block.ts";
import type { Fold } from "./definition.ts";
import type { Accumulator } from "./types.ts";

/** Holds the states of a user's accumulator. `runCustom` adds the items. */
export class CustomFold<T> implements Fold<T> {
  readonly accumulator: Accumulator<T, unknown>;
  readonly states: unknown[] = [];
  /** Its items of the block in hand, which under `filtered` are only some. */
  #block: Block<T> | undefined;
  /** The group of each of those. */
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

  /** The group of the item at `offset`, or -1 if it is not to be added. Offsets ascend. */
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
 * Adds a block to all of a spec's own accumulators, after every other check and
 * before any other write. They take it an item at a time, and their new states
 * are kept only once all have taken that item.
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
