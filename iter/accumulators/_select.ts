// Finding the value of a given rank without a full sort (Hoare's quickselect).

/** A range this short is as quick to sort. */
const SHORT = 8;

/**
 * Reorders `values[from..to)`, which has no NaN, so that none before `rank` is
 * larger than the value there, and none after it is smaller.
 */
export function selectRank(
  values: Float64Array,
  from: number,
  to: number,
  rank: number,
): void {
  if (rank === from) return moveLeast(values, from, to);
  // Past this many rounds the pivots are unlucky, and sorting bounds the time.
  let rounds = 2 * Math.log2(to - from) + 4;
  while (to - from > SHORT) {
    if (rounds-- < 0) {
      values.subarray(from, to).sort();
      return;
    }
    const pivot = middleOf(
      values[from],
      values[from + to >> 1],
      values[to - 1],
    );
    const below = moveBelow(values, from, to, pivot);
    if (rank < below) {
      to = below;
    } else if (below > from) {
      from = below;
    } else {
      // The pivot is the smallest. Its equals must leave, or nothing would.
      from = moveEqual(values, from, to, pivot);
      if (rank < from) return;
    }
  }
  insertionSort(values, from, to);
}

function moveLeast(values: Float64Array, from: number, to: number): void {
  let least = values[from];
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    if (value >= least) continue;
    values[i] = least;
    least = value;
  }
  values[from] = least;
}

function middleOf(a: number, b: number, c: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

// Fast because no branch depends on the data: every value is swapped, and only
// those that belong in front are left there.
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
