// What the exact and the approximate counts of common values share.
import { heapPop, heapPush } from "../../../internal/heap.ts";
import { isMissing } from "../../../internal/kinds.ts";
import type { Keyed } from "./keyed.ts";

/** Distinct values in first-seen order, and how often each was counted. */
export interface Frequencies extends Keyed<unknown> {
  counts: number[];
}

/** Whether `list` has a whole number from 0 up for each of `keys`. */
export function isCountForEach(keys: unknown[], list: number[]): boolean {
  return list.length === keys.length &&
    keys.every((key, id) =>
      !isMissing(key) && Number.isInteger(list[id]) && list[id] >= 0
    );
}

/**
 * The positions of the `k` largest counts, largest first. Ties go to the
 * earlier.
 */
export function leaders(counts: number[], k: number): number[] {
  const trails = (a: number, b: number): boolean =>
    counts[a] < counts[b] || counts[a] === counts[b] && a > b;
  const heap: number[] = [];
  for (let id = 0; id < counts.length && k > 0; id++) {
    if (heap.length === k) {
      if (trails(id, heap[0])) continue;
      heapPop(heap, trails);
    }
    heapPush(heap, id, trails);
  }
  return heap.sort((a, b) => trails(a, b) ? 1 : -1);
}
