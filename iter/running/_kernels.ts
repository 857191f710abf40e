// Running statistics of plain numbers. The items are sorted by group. The frame
// of item `i` runs from `starts[i]` to `i`, and the starts never decrease.
//
// Each loop is a two-stack queue in flat arrays. The items from `middle` on are the
// back, which is one running total, and each item before has the total of its
// suffix up to `middle`. A frame is then one suffix and the back.
import { withCapacity } from "../../internal/capacity.ts";
import { roundingError } from "../../internal/two_sum.ts";

/** Writes a result for each frame. */
export type Kernel = (
  results: Float64Array,
  values: Float64Array,
  starts: Int32Array,
) => void;

/** Writes the compensated sum of each frame to `results`. */
export function sumFrames(
  results: Float64Array,
  values: Float64Array,
  starts: Int32Array,
): void {
  /** The total and the error of each suffix, shortest first. */
  let suffixes: Float64Array = new Float64Array(2);
  let middle = 0;
  let total = 0;
  let error = 0;
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    if (start > middle) {
      suffixes = withCapacity(suffixes, 2 * (i - start + 1));
      sumSuffixes(suffixes, values, start, i);
      middle = i;
      total = 0;
      error = 0;
    }
    const next = total + values[i];
    error += roundingError(total, values[i], next);
    total = next;
    const at = 2 * (middle - start);
    const sum = suffixes[at] + total;
    const lost = suffixes[at + 1] + error +
      roundingError(suffixes[at], total, sum);
    // An infinite sum has NaN for its error.
    results[i] = Number.isFinite(sum) ? sum + lost : sum;
  }
}

function sumSuffixes(
  suffixes: Float64Array,
  values: Float64Array,
  start: number,
  end: number,
): void {
  let total = 0;
  let error = 0;
  for (let i = end - 1, at = 2; i >= start; i--, at += 2) {
    const next = total + values[i];
    error += roundingError(total, values[i], next);
    total = next;
    suffixes[at] = total;
    suffixes[at + 1] = error;
  }
}

/** Writes the largest value of each frame to `results`. */
export const maxFrames: Kernel = (results, values, starts) =>
  extremeFrames(results, values, starts, 1);

/** Writes the smallest value of each frame to `results`. */
export const minFrames: Kernel = (results, values, starts) =>
  extremeFrames(results, values, starts, -1);

function extremeFrames(
  results: Float64Array,
  values: Float64Array,
  starts: Int32Array,
  sign: 1 | -1,
): void {
  /** The extreme of each suffix, times `sign`, shortest first. */
  let suffixes: Float64Array = Float64Array.of(-Infinity);
  let middle = 0;
  let back = -Infinity;
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    if (start > middle) {
      suffixes = withCapacity(suffixes, i - start + 1);
      for (let n = 1; n <= i - start; n++) {
        suffixes[n] = larger(values[i - n] * sign, suffixes[n - 1]);
      }
      middle = i;
      back = -Infinity;
    }
    back = larger(back, values[i] * sign);
    results[i] = larger(suffixes[middle - start], back) * sign;
  }
}

/** As in `max`, NaN wins, and the earlier of 0 and -0 wins. */
function larger(earlier: number, later: number): number {
  return later > earlier || Number.isNaN(later) ? later : earlier;
}
