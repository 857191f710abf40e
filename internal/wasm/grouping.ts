// Runs the kernels of wasm/grouping.ts on copies of the engine's arrays. Each
// kernel is given a whole block, so the copies cost far less than the loop.
import { BINARY } from "./grouping_binary.ts";
import { lazyModule } from "./instance.ts";

type Constant = "ROWS" | "GROUPS" | "IDS" | "MISSES" | "NUMBERS" | "STATES";

interface Exports extends Record<Constant, { value: number }> {
  translate(count: number, size: number): number;
  tally(count: number): void;
  addExact(count: number): void;
  addCompensated(count: number): void;
  screen(count: number, limit: number): number;
}

/** A shorter block would not pay for the calls. */
const MIN_ROWS = 512;
/** The one page that the module declares. */
const BYTES = 65_536;

const load = /* @__PURE__ */ lazyModule(
  BINARY,
  BYTES,
  (exports: Exports, memory) => new GroupingKernels(exports, memory),
);

/** The kernels, if they can run and would pay for `count` rows in `size` groups. */
export function kernelsFor(
  count: number,
  size: number = 0,
): GroupingKernels | undefined {
  if (count < MIN_ROWS) return undefined;
  const kernels = load();
  return kernels?.holds(count, size) ? kernels : undefined;
}

/**
 * In each method there are `count` items and `size` groups, and item `i` is in
 * `ids[i]`.
 */
export class GroupingKernels {
  /** The rows that the last `translate` or `screen` listed as misses, in order. */
  readonly misses: Int32Array;
  readonly #exports: Exports;
  readonly #ids: Int32Array;
  readonly #numbers: Float64Array;
  /**
   * `#states` and `#table` share memory, which has one extra group for padding
   * rows.
   */
  readonly #states: Float64Array;
  readonly #table: Int32Array;
  readonly #maxGroups: number;

  constructor(exports: Exports, memory: ArrayBuffer) {
    const { ROWS, GROUPS, IDS, MISSES, NUMBERS, STATES } = exports;
    this.#exports = exports;
    this.#maxGroups = GROUPS.value;
    this.#ids = new Int32Array(memory, IDS.value, ROWS.value);
    this.misses = new Int32Array(memory, MISSES.value, ROWS.value);
    this.#numbers = new Float64Array(memory, NUMBERS.value, ROWS.value);
    this.#states = new Float64Array(
      memory,
      STATES.value,
      2 * (GROUPS.value + 1),
    );
    this.#table = new Int32Array(memory, STATES.value, GROUPS.value);
  }

  /** Whether a block fits, and has enough rows to pay for copying its groups. */
  holds(count: number, size: number): boolean {
    return count <= this.#ids.length &&
      size <= Math.min(this.#maxGroups, count / 2);
  }

  /** As `translateCodes`. */
  translate(
    table: Int32Array,
    codes: Int32Array,
    ids: Int32Array,
    misses: Int32Array,
    count: number,
  ): number {
    this.#table.set(table);
    const padded = this.#putIds(codes, count, -1);
    // The padding comes last among the misses.
    const missed = this.#exports.translate(padded, table.length) -
      (padded - count);
    ids.set(this.#ids.subarray(0, count));
    if (missed > 0) misses.set(this.misses.subarray(0, missed));
    return missed;
  }

  /** Counts the items of each group. */
  tally(
    counts: Float64Array,
    size: number,
    ids: Int32Array,
    count: number,
  ): void {
    this.#states.set(counts.subarray(0, size));
    this.#exports.tally(this.#putIds(ids, count, size));
    counts.set(this.#states.subarray(0, size));
  }

  /** Copies in the numbers for `screen` and `add`, and returns the copy. */
  putNumbers(numbers: Float64Array, count: number): Float64Array {
    this.#numbers.set(numbers.subarray(0, count));
    this.#numbers.fill(0, count, paddedOf(count));
    return this.#numbers;
  }

  /**
   * Replaces each NaN with 0, lists it in `misses`, and returns how many there
   * are. Returns -1 if a number's magnitude reaches `limit`.
   */
  screen(count: number, limit: number): number {
    return this.#exports.screen(paddedOf(count), limit);
  }

  /**
   * Adds the numbers to the totals: exact if `width` is 1, and compensated if
   * it is 2.
   */
  add(
    totals: Float64Array,
    width: 1 | 2,
    size: number,
    ids: Int32Array,
    count: number,
  ): void {
    this.#states.set(totals.subarray(0, width * size));
    const padded = this.#putIds(ids, count, size);
    if (width === 1) this.#exports.addExact(padded);
    else this.#exports.addCompensated(padded);
    totals.set(this.#states.subarray(0, width * size));
  }

  /**
   * Copies `ids` in, pads them to a multiple of four, and returns the padded
   * count.
   */
  #putIds(ids: Int32Array, count: number, padding: number): number {
    const padded = paddedOf(count);
    this.#ids.set(ids.subarray(0, count));
    for (let i = count; i < padded; i++) this.#ids[i] = padding;
    return padded;
  }
}

function paddedOf(count: number): number {
  return count + 3 & ~3;
}
