import { resultChunk } from "../../internal/columns/results.ts";
import type { Plan } from "../../internal/fold/plan.ts";
import type { Block } from "../../internal/source/block.ts";
import type { Chunk } from "../../internal/source/chunk.ts";
import { type Runner, runnerFor } from "./runner.ts";

/** A runner that keeps the results of every item. */
export interface RunningTable<T> extends Runner<T> {
  /** The results of one accumulator of the plan, as the column `name`. */
  chunkOf(name: string, field: number): Chunk;
}

/** The table for any spec. */
export class PlainTable<T> implements RunningTable<T> {
  readonly #runner: Runner<T>;
  readonly #columns: unknown[][];

  constructor(plan: Plan<T, unknown>, slides: boolean) {
    const columns = plan.accumulators.map((): unknown[] => []);
    this.#columns = columns;
    this.#runner = runnerFor(plan, slides, (resultOf) => {
      for (let field = 0; field < columns.length; field++) {
        columns[field].push(resultOf(field));
      }
    });
  }

  add(block: Block<T>, ids: Int32Array, lengths: Int32Array): void {
    this.#runner.add(block, ids, lengths);
  }

  chunkOf(name: string, field: number): Chunk {
    const results = this.#columns[field];
    return resultChunk(name, results.length, (row) => results[row]);
  }
}
