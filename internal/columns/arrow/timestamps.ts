// Arrow's timestamps, each as milliseconds since 1970.
import type { Chunk } from "../../source/chunk.ts";
import { NUMBER } from "../../source/vector.ts";
import {
  type ArrowChunk,
  bigintAt,
  DISTINCT_BELOW,
  type Piece,
  requestedForm,
  validityOf,
  wordsOf,
} from "./data.ts";
import { storedChunk } from "./primitives.ts";
import { bitAt, eachNull } from "../nulls.ts";

/** The nanoseconds in each of Arrow's units of time. */
const NANOSECONDS = [1e9, 1e6, 1e3, 1];
const WORD = 2 ** 32;

/**
 * The chunk of a piece of timestamps. Its cells are bigints or Dates if the
 * user asked for those, and otherwise numbers. Its `times` are always numbers.
 */
export function timestampChunk(piece: Piece, asBigInts: boolean): ArrowChunk {
  const { name, type, data, foreign } = piece;
  const { start, end, check } = foreign;
  const words = wordsOf(data, 2);
  const valid = validityOf(data);
  const tick = NANOSECONDS[type.unit!];
  const form = requestedForm(data);

  function numberAt(row: number): number | null {
    check();
    if (valid && !bitAt(valid, row - start)) return null;
    return millisecondsAt(words, 2 * (row - start), tick);
  }

  function dateAt(row: number): Date | null {
    const time = numberAt(row);
    return time === null ? null : new Date(Math.floor(time));
  }

  function exactAt(row: number): bigint | undefined {
    const time = numberAt(row);
    if (time === null) return undefined;
    const isDistinct = form === "boxed"
      ? tick >= 1e6 && Math.abs(time) < DISTINCT_BELOW
      : Math.abs(time) * 1e6 < DISTINCT_BELOW * tick;
    if (isDistinct) return undefined;
    return bigintAt(words, 2 * (row - start), 2) * BigInt(tick);
  }

  const counts = storedChunk(piece);
  const times: Chunk = {
    start,
    end,
    check,
    at: numberAt,
    read(from, count, vector): number {
      const { numbers } = vector;
      const first = 2 * (from - start);
      for (let i = 0; i < count; i++) {
        numbers[i] = millisecondsAt(words, first + 2 * i, tick);
      }
      vector.tagAll(count, NUMBER);
      eachNull(valid, from - start, count, (i) => vector.putNull(i));
      return count;
    },
  };
  if (asBigInts || form === "stored") return { ...counts, times };

  const loss = {
    exactAt,
    remedy: `the timestamps of "${name}" are finer than that: ` +
      `read them with columns(table, { timestamps: "bigint" })`,
  };
  const cells = form === "boxed" ? { ...foreign, at: dateAt } : times;
  const coding = { ...counts.coding!, distinct: undefined };
  return { ...cells, raw: foreign.at, coding, times, loss };
}

/**
 * Converts the 64-bit count at `words[at]`, in units of `tick` nanoseconds, to
 * milliseconds. The result matches both libraries, except that it never rounds
 * up into the next millisecond.
 */
function millisecondsAt(words: Int32Array, at: number, tick: number): number {
  const high = words[at + 1];
  const low = words[at] >>> 0;
  if (tick >= 1e6) return (high * WORD + low) * (tick / 1e6);

  // Long division, a word at a time, so that every step is exact.
  const divisor = 1e6 / tick;
  const upper = Math.floor(high / divisor);
  const carried = (high - upper * divisor) * WORD + low;
  const lower = Math.floor(carried / divisor);
  const whole = upper * WORD + lower;
  const rest = carried - lower * divisor;

  // As in both libraries, the fraction of a time before 1970 is negative.
  const next = whole + 1;
  const time = whole < 0
    ? next + (rest - divisor) / divisor
    : whole + rest / divisor;
  return time < next ? time : Math.max(whole, numberBelow(next));
}

/**
 * The next float below `value`. It subtracts 5/8 to 5/4 of an ulp, which rounds
 * to one ulp.
 */
function numberBelow(value: number): number {
  return value - Math.abs(value) * Number.EPSILON * 0.625;
}
