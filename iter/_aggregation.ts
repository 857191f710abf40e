import { inBlocks } from "./_blocks.ts";
import type { Plan } from "./_plan.ts";
import type { Sink, Table } from "./_sink.ts";
import { definitionOf } from "./accumulators/_define.ts";

/** A sink that keeps the states of `plan` for each key of `table`. */
export function aggregationSink<T, K, R, Result>(
  table: Table<K>,
  plan: Plan<T, R>,
  finish: (resultOf: (id: number) => R) => Result,
): Sink<T, K, Result> {
  const columns = plan.create(table.keys.length);
  return {
    add: (item, key, index) => plan.add(columns, table.idOf(key), item, index),
    result: () => finish((id) => plan.result(columns, id)),
    addAll: inBlocks(table, (ids, count, items, from, index) => {
      plan.grow(columns, table.keys.length);
      plan.accumulators.forEach((accumulator, at) => {
        const states = columns[at], own = definitionOf(accumulator)?.addBlock;
        if (own) return own(states, ids, count, items, from, index);
        for (let i = 0; i < count; i++) {
          states[ids[i]] = accumulator.add(
            states[ids[i]],
            items[from + i],
            index + i,
          );
        }
      });
    }),
  };
}
