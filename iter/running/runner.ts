// Running results for any spec, an item at a time.
import type { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import type { Block } from "../../internal/source/block.ts";
import { partOf, passFailure } from "../../internal/source/part.ts";
import { StateQueue } from "./_state_queue.ts";

/** Called for each item in turn. `resultOf` is valid only during the call. */
export type OnResult = (resultOf: (field: number) => unknown) => void;

/** Holds the states of each group's frame. It cannot be used after an error. */
export interface Runner<T> {
  /** Item `i` is of the group `ids[i]`, whose frame then has `lengths[i]` items. */
  add(block: Block<T>, ids: Int32Array, lengths: Int32Array): void;
}

/**
 * The runner for sliding frames if `slides`, or else for frames that only grow.
 */
export function runnerFor<T>(
  plan: Plan<T, unknown>,
  slides: boolean,
  emit: OnResult,
): Runner<T> {
  return slides ? new SlidingRunner(plan, emit) : growingRunner(plan, emit);
}

/** Never merges, so a user's accumulator needs no working `merge`. */
function growingRunner<T>(plan: Plan<T, unknown>, emit: OnResult): Runner<T> {
  const states = new States(plan);
  const group = new Int32Array(1);
  const resultOf = (field: number): unknown => states.result(field, group[0]);
  return {
    add(block, ids): void {
      block.each((i) => {
        const item = partOf(block, i, i + 1);
        group[0] = ids[i];
        states.add(item, group, ids[i] + 1);
        if (item.failure) passFailure(item, i, block);
        else emit(resultOf);
      });
    },
  };
}

/** Gives each item states of its own, and merges those of a frame. */
export class SlidingRunner<T> implements Runner<T> {
  readonly #plan: Plan<T, unknown>;
  readonly #emit: OnResult;
  /** Scratch states, with one group for each item of the current block. */
  readonly #items: States<T>;
  #positions: Int32Array = new Int32Array(1);
  readonly #queues: (StateQueue | undefined)[] = [];

  constructor(plan: Plan<T, unknown>, emit: OnResult) {
    this.#plan = plan;
    this.#emit = emit;
    this.#items = new States(plan);
  }

  add(block: Block<T>, ids: Int32Array, lengths: Int32Array): void {
    const plan = this.#plan;
    if (block.count > this.#positions.length) {
      this.#positions = new Int32Array(block.count).map((_, i) => i);
    }
    this.#items.add(block, this.#positions, block.count);
    block.each((i) => {
      const queue = this.#queues[ids[i]] ??= new StateQueue(plan);
      while (queue.length >= lengths[i]) queue.shift();
      queue.push(this.#items.get(i));
      this.#items.empty(i);
      const states = queue.total();
      this.#emit((field) => plan.accumulators[field].result(states[field]));
    });
  }

  /** Takes all the items out of a group. */
  forget(id: number): void {
    this.#queues[id] = undefined;
  }
}
