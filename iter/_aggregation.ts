import { inBlocks } from "./_blocks.ts";
import type { Columns, Plan } from "./_plan.ts";
import type { Sink, Table } from "./_sink.ts";
import { definitionOf } from "./accumulators/_define.ts";

/** A sink that keeps the states of `plan` for each key of `table`. */
export function aggregationSink<T, K, R, Result>(
  table: Table<K>,
  plan: Plan<T, R>,
  finish: (resultOf: (id: number) => R) => Result,
  columns: Columns = plan.create(),
): Sink<T, K, Result> {
  return {
    add: (item, key, index) => plan.add(columns, table.idOf(key), item, index),
    result: () => finish((id) => plan.result(columns, id)),
    addAll: inBlocks(table, (ids, count, items, from, index) => {
      plan.grow(columns, table.keys.length);
      plan.accumulators.forEach((accumulator, at) => {
        const states = columns[at], own = definitionOf(accumulator)?.addBlock;
        if (own) return own(states, ids, count, items, from, index);
        for (let i = 0; i < count; i++) {
          const id = ids[i];
          states[id] = accumulator.add(states[id], items[from + i], index + i);
        }
      });
    }),
  };
}
