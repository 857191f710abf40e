// Merges stored groups into live ones, all or nothing.
import type { Fold } from "../fold/definition.ts";
import type { Grouping } from "../fold/grouping.ts";
import type { Accumulator } from "../fold/types.ts";
import { type Page, pageOf, Records, valuesOf } from "./pages.ts";

/** Groups whose states have been checked, or are checked as they are read. */
export interface PagedGroups<K = unknown> {
  keys: K[];
  /**
   * Each entry has one page per accumulator, with the states of the next keys.
   * A page may be `Records` only if its fold has `mergeColumns`.
   */
  pages: Iterable<Page[]>;
}

/** Merges `groups` into `grouping`, or else throws and changes nothing. */
export function mergePages<T, K>(
  { table, plan, states }: Grouping<T, K, unknown>,
  { keys, pages }: PagedGroups<K>,
): void {
  const before = table.size;
  const undoLog: (() => void)[] = [];
  states.isChanging = true;
  try {
    const allIds = new Int32Array(keys.length);
    for (let i = 0; i < keys.length; i++) allIds[i] = table.idOf(keys[i]);
    states.grow(table.size);
    let from = 0;
    for (const fields of pages) {
      const ids = allIds.subarray(from, from + (fields[0]?.length ?? 0));
      const oldIds = ids.filter((id) => id < before);
      fields.forEach((page, field) => {
        const fold = states.folds[field];
        undoLog.push(restorer(fold, oldIds));
        if (page instanceof Records) fold.mergeColumns!(ids, page.columns);
        else mergeEach(plan.accumulators[field], fold, ids, page, before);
      });
      from += ids.length;
    }
  } catch (error) {
    for (const undo of undoLog.reverse()) undo();
    const end = Math.min(table.size, states.size);
    table.truncate(before);
    for (let id = before; id < end; id++) states.empty(id);
    throw error;
  } finally {
    states.isChanging = false;
  }
}

/** A function that restores the current states of the groups `ids`. */
function restorer<T>(fold: Fold<T>, ids: Int32Array): () => void {
  const page = pageOf(fold, ids);
  return () => {
    const states = valuesOf(page);
    ids.forEach((id, i) => fold.set(id, states[i]));
  };
}

function mergeEach<T>(
  accumulator: Accumulator<T, unknown>,
  fold: Fold<T>,
  ids: Int32Array,
  states: ArrayLike<unknown>,
  firstNew: number,
): void {
  for (let i = 0; i < ids.length; i++) {
    let held = fold.get(ids[i]);
    // The undo log may hold this same object, so merge into a copy.
    if (ids[i] < firstNew) held = accumulator.merge(accumulator.create(), held);
    fold.set(ids[i], accumulator.merge(held, states[i]));
  }
}
