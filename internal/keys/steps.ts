// Fills in the empty bins or periods between those that have items.
import { isDate } from "../kinds.ts";

/**
 * After this many bins or periods, their mean width predicts the total number
 * to well within a factor of 2.
 */
const SAMPLE = 1000;

/**
 * `keys`, which are the starts of bins or periods, followed by the missing
 * starts between the least and the greatest. Returns `undefined` if the total
 * would exceed `limit`.
 */
export function withEveryStep(
  keys: unknown[],
  nextStart: (start: number) => number,
  limit: number,
): unknown[] | undefined {
  const starts = keys.filter((key) => key !== null).map(Number)
    .filter(Number.isFinite).sort((a, b) => a - b);
  const seen = new Set(starts);
  const least = starts[0];
  const greatest = starts[starts.length - 1];
  const absent: number[] = [];
  for (let start = least, steps = 0; start < greatest; steps++) {
    if (!seen.has(start)) absent.push(start);
    const isFarTooMany = steps === SAMPLE &&
      (greatest - least) / (start - least) * SAMPLE > 2 * limit;
    if (isFarTooMany || keys.length + absent.length > limit) return undefined;
    start = nextStart(start);
  }
  const areDates = keys.some(isDate);
  return [
    ...keys,
    ...absent.map((start) => areDates ? new Date(start) : start),
  ];
}
