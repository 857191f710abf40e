import type { Columns, Plan } from "./_plan.ts";
import type { Sink, Table } from "./_sink.ts";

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
    blocks: {
      table,
      add: (block) => plan.addBlock(columns, table.keys.length, block),
    },
  };
}
