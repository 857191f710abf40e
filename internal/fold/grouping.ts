import { IdReader } from "../keys/id_reader.ts";
import type { Keys } from "../keys/table.ts";
import type { Block } from "../source/block.ts";
import type { Selector } from "../source/selector.ts";
import type { Sink } from "../source/sink.ts";
import type { Plan } from "./plan.ts";
import { States } from "./states.ts";

/** The whole engine: a table of keys, and the states of a spec for each. */
export class Grouping<T, K, R> {
  readonly table: Keys<K>;
  readonly plan: Plan<T, R>;
  readonly states: States<T>;
  readonly #reader: IdReader<K>;

  constructor(table: Keys<K>, plan: Plan<T, R>) {
    this.table = table;
    this.plan = plan;
    this.states = new States(plan);
    this.#reader = new IdReader(table);
  }

  /**
   * Adds the items of `block` up to the first that is refused, which leaves no
   * trace. Returns their group ids.
   */
  add(block: Block<T>): Int32Array {
    const { table } = this;
    const before = table.size;
    const ids = this.#reader.read(block);
    this.states.add(block, ids, table.size);
    if (block.failure || block.pending) {
      const kept = ids.subarray(0, block.count);
      this.#truncate(kept.reduce((size, id) => Math.max(size, id + 1), before));
    }
    return ids;
  }

  /** The result of the spec for a group. */
  resultAt(id: number): R {
    this.states.grow(id + 1);
    return this.plan.assemble((field) => this.states.result(field, id));
  }

  /** A copy of the key of a group, and its result. */
  entryAt(id: number): [key: K, result: R] {
    return [this.table.keyAt(id), this.resultAt(id)];
  }

  /** A sink that reads `key`, adds its blocks here, and ends with `result`. */
  sink<Result>(key: Selector<T>, result: () => Result): Sink<T, Result> {
    const add = (block: Block<T>): void => void this.add(block);
    return { key, selectors: this.plan.selectors, add, result };
  }

  /** Removes the groups that were created only by items past the cut. */
  #truncate(size: number): void {
    const end = Math.min(this.table.size, this.states.size);
    this.table.truncate(size);
    for (let id = size; id < end; id++) this.states.empty(id);
  }
}
