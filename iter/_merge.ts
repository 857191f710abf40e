import type { Columns, Plan } from "./_plan.ts";

/** Merges the group `from` of `other` into the group `id` of `columns`. */
export function mergeGroup<T>(
  plan: Plan<T, unknown>,
  columns: Columns,
  id: number,
  other: Columns,
  from: number,
): void {
  plan.grow(columns, id + 1);
  plan.accumulators.forEach((accumulator, at) => {
    columns[at][id] = accumulator.merge(columns[at][id], other[at][from]);
  });
}
