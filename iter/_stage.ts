import { copyKey } from "./_copy.ts";
import { checkRoom } from "./_group_limit.ts";
import type { KeyTable } from "./_key_table.ts";
import type { Columns, Plan } from "./_plan.ts";
import { definitionOf } from "./accumulators/_define.ts";

/**
 * Runs every callback and check that adding `item` under `key` needs, and
 * returns the step that then adds it. Until that step, nothing has changed.
 */
export function stage<T, K>(
  { accumulators }: Plan<T, unknown>,
  table: KeyTable<K>,
  columns: Columns,
  key: K,
  item: T,
  index: number,
): () => void {
  const known = table.find(key);
  if (known === undefined) {
    checkRoom(table.keys.length, table.limit, key);
    key = copyKey(key);
  }
  const states = accumulators.map((accumulator, at) =>
    known === undefined ? accumulator.create() : columns[at][known]
  );
  const values = accumulators.map((accumulator, at) =>
    definitionOf(accumulator)?.read(states[at], item, index)
  );
  return () => {
    // Users' accumulators cannot be split in two, so they get to fail first.
    accumulators.forEach((accumulator, at) => {
      if (definitionOf(accumulator)) return;
      states[at] = accumulator.add(states[at], item, index);
    });
    const id = known ?? table.idOf(key);
    accumulators.forEach((accumulator, at) => {
      const builtIn = definitionOf(accumulator);
      columns[at][id] = builtIn
        ? builtIn.write(states[at], values[at], item)
        : states[at];
    });
  };
}
