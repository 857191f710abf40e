// Finding the values of given ranks without a full sort (Hoare's quickselect).
import { firstAfter } from "../../../internal/search.ts";

/** A range this short is as quick to sort. */
const SHORT = 8;

/**
 * Reorders the first `length` of `values`, which has no NaN, so that each of
 * `ranks`, which ascend, has the value that a sort would put there. No value before
 * such a rank is larger, and none after it is smaller.
 */
export function selectRanks(
  values: Float64Array,
  length: number,
  ranks: number[],
): void {
  // A depth limit, as in introselect: past it, a sort bounds the worst case.
  select(values, 0, length, ranks, 2 * Math.log2(length) + 4);
}

// Fast for several ranks, which share each partition until a pivot separates
// them.
function select(
  values: Float64Array,
  from: number,
  to: number,
  ranks: number[],
  rounds: number,
): void {
  if (!hasAny(ranks, from, to)) return;
  if (to - from <= SHORT) return insertionSort(values, from, to);
  if (rounds < 0) {
    values.subarray(from, to).sort();
    return;
  }
  const pivot = middleOf(values[from], values[from + to >> 1], values[to - 1]);
  let rest = moveBelow(values, from, to, pivot);
  if (rest > from) {
    select(values, from, rest, ranks, rounds - 1);
  } else {
    // The pivot is the minimum. Split off its equals, or the range would not
    // shrink.
    rest = moveEqual(values, from, to, pivot);
  }
  select(values, rest, to, ranks, rounds - 1);
}

function hasAny(ranks: number[], from: number, to: number): boolean {
  const next = firstAfter(ranks, from - 1);
  return next < ranks.length && ranks[next] < to;
}

function middleOf(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

// A branchless Lomuto partition: every value is swapped, and the boundary
// advances only past those below `pivot`. Returns the boundary.
function moveBelow(
  values: Float64Array,
  from: number,
  to: number,
  pivot: number,
): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += Number(value < pivot);
  }
  return end;
}

function moveEqual(
  values: Float64Array,
  from: number,
  to: number,
  pivot: number,
): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value !== pivot) continue;
    values[i] = values[end];
    values[end++] = value;
  }
  return end;
}

function insertionSort(values: Float64Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    let at = i;
    for (; at > from && values[at - 1] > value; at--) {
      values[at] = values[at - 1];
    }
    values[at] = value;
  }
}
