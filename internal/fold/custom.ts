// Users' own accumulators, whose `add` both checks an item and writes it.
import type { Block } from "../source/block.ts";
import type { Fold } from "./definition.ts";
import type { Accumulator } from "./types.ts";

/** Holds the states of a user's accumulator. `runCustom` adds the items. */
export class CustomFold<T> implements Fold<T> {
  readonly accumulator: Accumulator<T, unknown>;
  readonly states: unknown[] = [];
  /** The group of each item of the block in hand. */
  ids!: Int32Array;

  constructor(accumulator: Accumulator<T, unknown>) {
    this.accumulator = accumulator;
  }

  grow(size: number): void {
    const { states, accumulator } = this;
    while (states.length < size) states.push(accumulator.create());
  }

  read(_: Block<T>, ids: Int32Array): void {
    this.ids = ids;
  }

  write(): void {}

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
  const next: unknown[] = [];
  block.each((i) => {
    const item = block.itemAt(i);
    for (let n = 0; n < folds.length; n++) {
      const { accumulator, states, ids } = folds[n];
      next[n] = accumulator.add(states[ids[i]], item, block.index + i);
    }
    for (let n = 0; n < folds.length; n++) {
      const { states, ids } = folds[n];
      states[ids[i]] = next[n];
    }
  });
}
