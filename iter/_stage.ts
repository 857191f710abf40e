import type { KeyTable } from "./_key_table.ts";
import type { Columns, Plan } from "./_plan.ts";
import { definitionOf } from "./accumulators/_define.ts";

/** Runs users' accumulators, which may fail. Gives the last step, which cannot. */
export type Attempt = () => () => void;

/**
 * Runs every check that the built-in accumulators need to add `item` under
 * `key`, and gives the steps that then add it. So far, nothing has changed.
 */
export function stage<T, K>(
  { accumulators }: Plan<T, unknown>,
  table: KeyTable<K>,
  columns: Columns,
  key: K,
  item: T,
  index: number,
): Attempt {
  const known = table.find(key);
  if (known === undefined) key = table.admit(key);
  const states = accumulators.map((accumulator, at) =>
    known === undefined ? accumulator.create() : columns[at][known]
  );
  const values = accumulators.map((accumulator, at) =>
    definitionOf(accumulator)?.read(states[at], item, index)
  );
  return () => {
    accumulators.forEach((accumulator, at) => {
      const builtIn = definitionOf(accumulator);
      if (!builtIn) states[at] = accumulator.add(states[at], item, index);
      if (!builtIn?.plan) return;
      // A nested level makes its attempt now, and leaves only its last step.
      const commit = (values[at] as Attempt)();
      values[at] = () => commit;
    });
    return () => {
      const id = known ?? table.idOf(key);
      accumulators.forEach((accumulator, at) => {
        const builtIn = definitionOf(accumulator);
        columns[at][id] = builtIn
          ? builtIn.write(states[at], values[at], item)
          : states[at];
      });
    };
  };
}
