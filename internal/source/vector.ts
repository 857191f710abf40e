import { smallNumber } from "../int64.ts";
import { isDate, isMissing } from "../kinds.ts";
import { withRoom } from "../room.ts";

// The kinds of value. Each is a bit, so that a set of them is one number.
export const NUMBER = 1;
export const BIGINT = 2;
export const STRING = 4;
export const DATE = 8;
export const MISSING = 16;
const OTHER = 32;

/** The kind of `value`. */
export function tagFor(value: unknown): number {
  if (typeof value === "number") return NUMBER;
  if (typeof value === "bigint") return BIGINT;
  if (typeof value === "string") return STRING;
  if (isMissing(value)) return MISSING;
  return isDate(value) ? DATE : OTHER;
}

/**
 * The values of one selector for one block. Whatever the source was, numbers
 * lie in a `Float64Array`, so each accumulator's loop sees one type of array.
 */
export class Vector {
  /** Each number, bigint (rounded) and Date (as its time), and else NaN. */
  numbers: Float64Array;
  /** The kind of each value. */
  tags: Uint8Array = new Uint8Array(1);
  /** Has at least the bit of every kind in `tags`. */
  kinds = 0;
  /** If the values are known to be integers, a bound on their size. */
  magnitude = Infinity;
  /** What `numbers` is, unless it is a view of a column. */
  #own: Float64Array = new Float64Array(1);
  /** The values that `numbers` cannot stand for. */
  readonly #others: unknown[] = [];
  /** How much of `#others` is in use. */
  #used = 0;
  /** What a missing value is, unless `#others` has it. */
  #blank: null | undefined;

  constructor() {
    this.numbers = this.#own;
  }

  /** Makes room for `count` values. */
  reserve(count: number): void {
    if (count <= this.#own.length) return;
    this.#own = withRoom(this.#own, count);
    this.numbers = this.#own;
    this.tags = withRoom(this.tags, count);
  }

  /** Lets go of the values. */
  clear(): void {
    this.numbers = this.#own;
    this.kinds = 0;
    this.magnitude = Infinity;
    this.#blank = undefined;
    while (this.#used > 0) this.#others[--this.#used] = undefined;
  }

  /** Sets the value at `i`. */
  put(i: number, value: unknown): void {
    const small = typeof value === "bigint" ? smallNumber(value) : NaN;
    if (Number.isNaN(small)) return this.#putAny(i, value);
    this.numbers[i] = small;
    this.tags[i] = BIGINT;
    this.kinds |= BIGINT;
  }

  #putAny(i: number, value: unknown): void {
    const tag = tagFor(value);
    const hasNumber = (tag & (NUMBER | BIGINT | DATE)) !== 0;
    this.numbers[i] = hasNumber ? Number(value) : NaN;
    this.tags[i] = tag;
    this.kinds |= tag;
    if (tag === NUMBER) return;
    while (this.#others.length < i) this.#others.push(undefined);
    this.#others[i] = value;
    if (i >= this.#used) this.#used = i + 1;
  }

  /** `put` for the null of a column that has no `undefined`. It keeps nothing. */
  putNull(i: number): void {
    this.numbers[i] = NaN;
    this.tags[i] = MISSING;
    this.kinds |= MISSING;
    this.#blank = null;
  }

  /** Says that the first `count` of `numbers` are exact, and of this kind. */
  tagAll(count: number, tag: typeof NUMBER | typeof BIGINT): void {
    this.tags.fill(tag, 0, count);
    this.kinds |= tag;
  }

  /** The value at `i`. */
  valueAt(i: number): unknown {
    const tag = this.tags[i];
    if (tag === NUMBER) return this.numbers[i];
    if (tag === BIGINT) return this.#others[i] ?? BigInt(this.numbers[i]);
    const other = this.#others[i];
    return other === undefined ? this.#blank : other;
  }

  /** The same, but a Date is as it was when read: a callback may reuse one. */
  snapshotAt(i: number): unknown {
    return this.tags[i] === DATE ? new Date(this.numbers[i]) : this.valueAt(i);
  }
}
