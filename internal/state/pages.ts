// Pages: the states of one accumulator for some thousands of groups. States are
// saved and merged a page at a time, so that they are never all objects at once.
import type { Fold } from "../fold/definition.ts";

/** What saving needs of a fold. */
export type SavedFold = Pick<Fold<never>, "get" | "toColumns">;

/** Records that have the same fields, as a column for each field. */
export class Records {
  readonly length: number;
  readonly columns: Record<string, ArrayLike<unknown>>;

  constructor(length: number, columns: Record<string, ArrayLike<unknown>>) {
    this.length = length;
    this.columns = columns;
  }
}

/** A run of values. If all are numbers, it may be a `Float64Array`. */
export type Page = ArrayLike<unknown> | Records;

/** The values of `page`, with an object for each record. */
export function valuesOf(page: Page): ArrayLike<unknown> {
  if (!(page instanceof Records)) return page;
  // A copy already owns every field, so assigning "__proto__" sets an ordinary
  // field.
  const model: Record<string, unknown> = page.columns;
  const records = Array.from({ length: page.length }, () => ({ ...model }));
  for (const [name, column] of Object.entries(page.columns)) {
    for (let i = 0; i < records.length; i++) records[i][name] = column[i];
  }
  return records;
}

/** The states of the groups `ids`. They may share parts with `fold`. */
export function pageOf(fold: SavedFold, ids: Int32Array): unknown[] | Records {
  if (fold.toColumns) return new Records(ids.length, fold.toColumns(ids));
  const states: unknown[] = [];
  for (let i = 0; i < ids.length; i++) states.push(fold.get(ids[i]));
  return states;
}
