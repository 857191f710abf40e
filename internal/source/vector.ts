import { gatherFloats } from "../gather.ts";
import { smallNumber } from "../int64.ts";
import { isDate, isMissing } from "../kinds.ts";
import { withCapacity } from "../capacity.ts";

// The kinds of value. Each is a bit, so that a set of them is one number.
export const NUMBER = 1;
export const BIGINT = 2;
export const STRING = 4;
export const DATE = 8;
export const MISSING = 16;
export const BOOLEAN = 32;
export const OTHER = 64;

/** Represents `undefined` in `#others`, where an unset entry means null. */
const UNDEFINED = {};

/** The kind of `value`. */
export function tagFor(value: unknown): number {
  if (typeof value === "number") return NUMBER;
  if (typeof value === "bigint") return BIGINT;
  if (typeof value === "string") return STRING;
  if (typeof value === "boolean") return BOOLEAN;
  if (isMissing(value)) return MISSING;
  return isDate(value) ? DATE : OTHER;
}

/**
 * The values of one selector for one block. Whatever the source was, numbers
 * lie in a `Float64Array`, so each accumulator's loop stays monomorphic.
 */
export class Vector {
  /** Each number, bigint (rounded), Date (its time) and boolean (0 or 1), else NaN. */
  numbers: Float64Array;
  /** The kind of each value. */
  tags: Uint8Array = new Uint8Array(1);
  /** A bit set of the kinds in `tags`. It may include kinds that are absent. */
  kinds = 0;
  /** If the values are known to be integers, a bound on their absolute value. */
  magnitude = Infinity;
  /**
   * The vector's own buffer. `numbers` is this, or a view of a column or
   * another vector.
   */
  #own: Float64Array = new Float64Array(1);
  /** The values that `numbers` cannot stand for. */
  readonly #others: unknown[] = [];
  /** How much of `#others` is in use. */
  #used = 0;

  constructor() {
    this.numbers = this.#own;
  }

  /** Reserves capacity for `count` values. */
  reserve(count: number): void {
    if (count <= this.#own.length) return;
    this.#own = withCapacity(this.#own, count);
    this.numbers = this.#own;
    this.tags = withCapacity(this.tags, count);
  }

  /** Releases the values. */
  clear(): void {
    this.numbers = this.#own;
    this.kinds = 0;
    this.magnitude = Infinity;
    while (this.#used > 0) this.#others[--this.#used] = undefined;
  }

  /** Sets the value at `i`. */
  put(i: number, value: unknown): void {
    if (typeof value === "boolean") {
      this.numbers[i] = value ? 1 : 0;
      this.tags[i] = BOOLEAN;
      this.kinds |= BOOLEAN;
      return;
    }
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
    if (tag !== NUMBER) this.#keep(i, value === undefined ? UNDEFINED : value);
  }

  #keep(i: number, value: unknown): void {
    while (this.#others.length < i) this.#others.push(undefined);
    this.#others[i] = value;
    if (i >= this.#used) this.#used = i + 1;
  }

  /**
   * A fast `put` of null, for a position that has held no other value since
   * `clear`.
   */
  putNull(i: number): void {
    this.numbers[i] = NaN;
    this.tags[i] = MISSING;
    this.kinds |= MISSING;
  }

  /** Tags the first `count` of `numbers` with `tag`. They must be exact. */
  tagAll(count: number, tag: number): void {
    this.tags.fill(tag, 0, count);
    this.kinds |= tag;
  }

  /** Sets the value at `i` to that of `source` at `from`. */
  copy(i: number, source: Vector, from: number): void {
    const tag = source.tags[from];
    this.numbers[i] = source.numbers[from];
    this.tags[i] = tag;
    this.kinds |= tag;
    if (from < source.#used) this.#keep(i, source.#others[from]);
  }

  /**
   * Borrows the first `count` values of `source`. Valid until `source` is
   * cleared.
   */
  share(source: Vector, count: number): void {
    this.numbers = source.numbers;
    this.tags.set(source.tags.subarray(0, count));
    this.kinds = source.kinds;
    this.magnitude = source.magnitude;
    const used = Math.min(source.#used, count);
    for (let i = 0; i < used; i++) this.#keep(i, source.#others[i]);
  }

  /** Keeps only the values at the first `count` of `offsets`, which ascend. */
  gather(offsets: Int32Array, count: number): void {
    gatherFloats(this.#own, this.numbers, offsets, count);
    this.numbers = this.#own;
    const { tags, kinds } = this;
    const isMixed = (kinds & kinds - 1) !== 0;
    if (isMixed) {
      for (let i = 0; i < count; i++) tags[i] = tags[offsets[i]];
    }
    const others = this.#others;
    for (let i = 0; i < this.#used; i++) {
      others[i] = i < count ? others[offsets[i]] : undefined;
    }
  }

  /** The value at `i`. */
  valueAt(i: number): unknown {
    const tag = this.tags[i];
    if (tag === NUMBER) return this.numbers[i];
    if (tag === BOOLEAN) return this.numbers[i] === 1;
    if (tag === BIGINT) return this.#others[i] ?? BigInt(this.numbers[i]);
    const other = this.#others[i];
    return other === UNDEFINED ? undefined : other ?? null;
  }

  /**
   * Like `valueAt`, but a Date is copied as it was read, since a callback may
   * reuse it.
   */
  snapshotAt(i: number): unknown {
    return this.tags[i] === DATE ? new Date(this.numbers[i]) : this.valueAt(i);
  }
}
