import type { Counter } from "../../../internal/fold/counter.ts";
import type { StateColumns } from "../../../internal/fold/definition.ts";
import { withCapacity } from "../../../internal/capacity.ts";
import {
  BIGINT,
  MISSING,
  NUMBER,
  type Vector,
} from "../../../internal/source/vector.ts";
import { roundingError } from "../../../internal/two_sum.ts";
import { kernelsFor } from "../../../internal/wasm/grouping.ts";
import { addToTotal, MAX_TOTAL, type Total } from "./total.ts";

/**
 * A `Total` for each group. Integers add up exactly, so each group stores one
 * number, its total, until a sum may be inexact. Then every group gets a second
 * number, for its error. Smaller states keep more groups in the CPU cache.
 */
export class Totals {
  readonly #counter: Counter;
  #flat: Float64Array = new Float64Array(1);
  #width: 1 | 2 = 1;
  #size = 0;
  /** An upper bound on the magnitude of every total. */
  #reach = 0;
  /** A sparse array, since few groups overflow. */
  readonly #overflows: number[] = [];

  constructor(counter: Counter) {
    this.#counter = counter;
  }

  grow(size: number, expected: number = size): void {
    const width = this.#width;
    this.#flat = withCapacity(this.#flat, size * width, expected * width);
    this.#size = size;
  }

  get(id: number): Total {
    const at = id * this.#width;
    return {
      count: this.#counter.get(id),
      total: this.#flat[at],
      error: this.#width === 2 ? this.#flat[at + 1] : 0,
      overflow: id < this.#overflows.length ? this.#overflows[id] ?? 0 : 0,
    };
  }

  set(id: number, { count, total, error, overflow }: Total): void {
    if (error !== 0 || !Number.isSafeInteger(total)) this.#widen();
    const at = id * this.#width;
    this.#counter.set(id, count);
    this.#flat[at] = total;
    this.#reach = Math.max(this.#reach, Math.abs(total));
    if (this.#width === 2) this.#flat[at + 1] = error;
    if (overflow !== 0 || id in this.#overflows) this.#overflows[id] = overflow;
  }

  /** As `Fold.toColumns`. */
  toColumns(ids: Int32Array): StateColumns<Total> {
    const count = new Float64Array(ids.length);
    const total = new Float64Array(ids.length);
    const error = new Float64Array(ids.length);
    const overflow = new Float64Array(ids.length);
    for (let i = 0; i < ids.length; i++) {
      const state = this.get(ids[i]);
      count[i] = state.count;
      total[i] = state.total;
      error[i] = state.error;
      overflow[i] = state.overflow;
    }
    return { count, total, error, overflow };
  }

  /** Adds the first `count` values of `vector` whose kind is among `kinds`. */
  add(ids: Int32Array, vector: Vector, count: number, kinds: number): void {
    if (count === 0) return;
    const staysExact = this.#staysExact(vector, count);
    this.#reach += count * vector.magnitude;
    if (this.#addByKernel(ids, vector, count, kinds, staysExact)) return;
    if (staysExact && vector.kinds === NUMBER) {
      return addUnchecked(this.#flat, ids, vector.numbers, count);
    }
    const { numbers, tags } = vector;
    const hasBigInts = (vector.kinds & BIGINT) !== 0;
    for (let i = 0; i < count; i++) {
      // The fast loops read `numbers`, where a large bigint is rounded, so they
      // stop before one.
      let end = hasBigInts ? i : count;
      while (end < count && isExact(vector, end, kinds)) end++;
      for (; i < end; i++) {
        i = this.#width === 1
          ? addIntegers(this.#flat, ids, numbers, i, end)
          : addNumbers(this.#flat, ids, numbers, i, end);
        if (i === end) break;
        if (tags[i] & kinds) this.#addAny(ids[i], numbers[i]);
        else this.#counter.skip(ids[i]);
      }
      if (i === count) break;
      if (tags[i] & kinds) this.#addAny(ids[i], vector.valueAt(i) as bigint);
      else this.#counter.skip(ids[i]);
    }
  }

  /**
   * Does the work of `add` with the WebAssembly kernels, and returns whether it
   * could: no value may overflow or be a rounded bigint. The kernels sum only a
   * few groups. With more, they still screen out missing values for the
   * JavaScript loops.
   */
  #addByKernel(
    ids: Int32Array,
    vector: Vector,
    count: number,
    kinds: number,
    staysExact: boolean,
  ): boolean {
    const kernels = kernelsFor(count);
    if (!kernels || vector.kinds & ~(kinds | MISSING)) return false;
    const size = this.#size;
    const isFew = kernels.holds(count, size);
    const hasMissing = (vector.kinds & MISSING) !== 0;
    if (!isFew && !(hasMissing && (staysExact || this.#width === 2))) {
      return false;
    }
    if (isFew && !staysExact && this.#largestTotal() > MAX_TOTAL / 2) {
      return false;
    }
    const numbers = kernels.putNumbers(vector.numbers, count);
    const limit = vector.kinds & BIGINT ? 2 ** 53 : MAX_TOTAL / 4 / count;
    const missed = staysExact && !hasMissing ? 0 : kernels.screen(count, limit);
    if (missed < 0) return false;
    if (!staysExact) this.#widen();
    if (isFew) kernels.add(this.#flat, this.#width, size, ids, count);
    else if (staysExact) addUnchecked(this.#flat, ids, numbers, count);
    else {
      for (let i = 0; i < count; i++) {
        i = addNumbers(this.#flat, ids, numbers, i, count);
        if (i < count) this.#addAny(ids[i], numbers[i]);
      }
    }
    for (let n = 0; n < missed; n++) {
      const i = kernels.misses[n];
      if (vector.tags[i] === MISSING) this.#counter.skip(ids[i]);
      else this.#addAny(ids[i], NaN);
    }
    return true;
  }

  #largestTotal(): number {
    let largest = 0;
    for (let id = 0; id < this.#size; id++) {
      largest = Math.max(largest, Math.abs(this.#flat[id * this.#width]));
    }
    return largest;
  }

  /** Whether the values are integers or missing, and no total can get too large. */
  #staysExact({ kinds, magnitude }: Vector, count: number): boolean {
    const areIntegers = (kinds & ~MISSING) === NUMBER && magnitude < Infinity;
    if (this.#width === 2 || !areIntegers) return false;
    const fits = (): boolean => this.#reach + count * magnitude < 2 ** 53;
    // The bound is loose, so recompute it once it is too large, if that is
    // cheap.
    if (!fits() && this.#size < 1000 * count) {
      this.#reach = this.#largestTotal();
    }
    return fits();
  }

  /**
   * The plain path for adding a value. A bigint is split into several numbers.
   */
  #addAny(id: number, value: number | bigint): void {
    this.#widen();
    const state = this.get(id);
    let rest = value;
    do {
      const part = Number(rest);
      addToTotal(state, part);
      const isSplit = typeof rest === "bigint" && Number.isFinite(part);
      rest = isSplit ? (rest as bigint) - BigInt(part) : 0;
    } while (rest);
    this.set(id, state);
  }

  #widen(): void {
    if (this.#width === 2) return;
    const flat = withCapacity(new Float64Array(0), 2 * this.#flat.length);
    for (let id = 0; id < this.#size; id++) flat[2 * id] = this.#flat[id];
    this.#flat = flat;
    this.#width = 2;
  }
}

function isExact({ numbers, tags }: Vector, i: number, kinds: number): boolean {
  return (tags[i] & kinds) !== 0 && Math.abs(numbers[i]) < 2 ** 53;
}

// Unrolled by four, as is `addNumbers`: with many groups, more loads then overlap.
function addUnchecked(
  totals: Float64Array,
  ids: Int32Array,
  numbers: Float64Array,
  count: number,
): void {
  let i = 0;
  for (; i + 3 < count; i += 4) {
    totals[ids[i]] += numbers[i];
    totals[ids[i + 1]] += numbers[i + 1];
    totals[ids[i + 2]] += numbers[i + 2];
    totals[ids[i + 3]] += numbers[i + 3];
  }
  for (; i < count; i++) totals[ids[i]] += numbers[i];
}

// This loop and `addNumbers` add from `i` on, and return the index of the first
// value that they cannot add. A missing value is NaN here, so they need no
// tags.

function addIntegers(
  totals: Float64Array,
  ids: Int32Array,
  numbers: Float64Array,
  i: number,
  end: number,
): number {
  for (; i < end; i++) {
    const value = numbers[i];
    const id = ids[i];
    const next = totals[id] + value;
    if (Math.floor(value) !== value || !(Math.abs(next) < 2 ** 53)) break;
    totals[id] = next;
  }
  return i;
}

function addNumbers(
  flat: Float64Array,
  ids: Int32Array,
  numbers: Float64Array,
  i: number,
  end: number,
): number {
  for (; i + 3 < end; i += 4) {
    if (!addNumber(flat, ids[i], numbers[i])) return i;
    if (!addNumber(flat, ids[i + 1], numbers[i + 1])) return i + 1;
    if (!addNumber(flat, ids[i + 2], numbers[i + 2])) return i + 2;
    if (!addNumber(flat, ids[i + 3], numbers[i + 3])) return i + 3;
  }
  while (i < end && addNumber(flat, ids[i], numbers[i])) i++;
  return i;
}

function addNumber(flat: Float64Array, id: number, value: number): boolean {
  const at = id << 1;
  const total = flat[at];
  const next = total + value;
  if (!(Math.abs(next) < MAX_TOTAL)) return false;
  flat[at] = next;
  flat[at | 1] += roundingError(total, value, next);
  return true;
}
