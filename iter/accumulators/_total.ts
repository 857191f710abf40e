// Compensated sums, for `sum` and `mean`.
import { withRoom } from "../../internal/room.ts";
import { BIGINT, NUMBER, type Vector } from "../../internal/source/vector.ts";

/** A compensated sum: `total + error + overflow * 2 ** 32`, of `count` numbers. */
export interface Total {
  count: number;
  total: number;
  /** What rounding has taken from `total`. */
  error: number;
  /** Infinities, NaN, and what does not fit in `total`, scaled down. */
  overflow: number;
}

const SCALE = 2 ** 32;
/** Below this, no step of the two-sum can overflow. */
const MAX_TOTAL = 4e307;

// Where the fields of a group lie among its cells.
const COUNT = 0;
const TOTAL = 1;
const ERROR = 2;
const CELLS = 3;

/** The sum of no numbers. */
export function emptyTotal(): Total {
  return { count: 0, total: 0, error: 0, overflow: 0 };
}

/** Exactly what rounding took from `sum`, which is `a + b` (Knuth's two-sum). */
function roundingError(a: number, b: number, sum: number): number {
  const added = sum - a;
  return a - (sum - added) + (b - added);
}

/** Adds `value` to the sum, and leaves the count as it is. */
function addToTotal(state: Total, value: number): void {
  const next = state.total + value;
  if (Math.abs(next) < MAX_TOTAL) {
    state.error += roundingError(state.total, value, next);
    state.total = next;
  } else {
    state.overflow += value / SCALE;
  }
}

/** Adds the sum `right` to `left`. */
export function mergeTotals<S extends Total>(left: S, right: Total): S {
  addToTotal(left, right.total);
  left.count += right.count;
  left.error += right.error;
  left.overflow += right.overflow;
  return left;
}

/** The sum over `divisor`. It is finite whenever the true quotient is. */
export function quotient(
  { total, error, overflow }: Total,
  divisor: number,
): number {
  return overflow === 0
    ? (total + error) / divisor
    : (overflow + (total + error) / SCALE) / divisor * SCALE;
}

/** A `Total` for each group. */
export class Totals {
  #cells: Float64Array = new Float64Array(CELLS);
  /** Has holes, as few groups overflow. */
  readonly #overflows: number[] = [];

  grow(size: number): void {
    this.#cells = withRoom(this.#cells, size * CELLS);
  }

  get(id: number): Total {
    const at = id * CELLS;
    return {
      count: this.#cells[at + COUNT],
      total: this.#cells[at + TOTAL],
      error: this.#cells[at + ERROR],
      overflow: this.#overflows[id] ?? 0,
    };
  }

  set(id: number, { count, total, error, overflow }: Total): void {
    const at = id * CELLS;
    this.#cells[at + COUNT] = count;
    this.#cells[at + TOTAL] = total;
    this.#cells[at + ERROR] = error;
    if (overflow !== 0 || id in this.#overflows) this.#overflows[id] = overflow;
  }

  /** Adds the first `count` values of `vector` whose kind is among `kinds`. */
  add(ids: Int32Array, vector: Vector, count: number, kinds: number): void {
    const { numbers, tags } = vector;
    const cells = this.#cells;
    const hasBigInts = (vector.kinds & BIGINT) !== 0;
    for (let i = 0; i < count; i++) {
      const value = numbers[i];
      if (hasBigInts && tags[i] === BIGINT) {
        if (!(kinds & BIGINT)) continue;
        if (!Number.isSafeInteger(value)) {
          this.#addAny(ids[i], vector.valueAt(i) as bigint);
          continue;
        }
      }
      const at = ids[i] * CELLS;
      const total = cells[at + TOTAL];
      const next = total + value;
      // A missing value is NaN here, so one test catches all that is unusual.
      if (Math.abs(next) < MAX_TOTAL) {
        cells[at + COUNT]++;
        cells[at + TOTAL] = next;
        cells[at + ERROR] += roundingError(total, value, next);
      } else if (tags[i] & (NUMBER | BIGINT)) {
        this.#addAny(ids[i], value);
      }
    }
  }

  /** The plain way to add a value. A bigint goes in as several numbers. */
  #addAny(id: number, value: number | bigint): void {
    const state = this.get(id);
    state.count++;
    let rest = value;
    do {
      const part = Number(rest);
      addToTotal(state, part);
      const isSplit = typeof rest === "bigint" && Number.isFinite(part);
      rest = isSplit ? (rest as bigint) - BigInt(part) : 0;
    } while (rest);
    this.set(id, state);
  }
}
