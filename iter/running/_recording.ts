// What the fast path of `running` keeps of each item.
import { withCapacity } from "../../internal/capacity.ts";
import type { Block } from "../../internal/source/block.ts";
import { Input } from "../../internal/source/input.ts";
import type { Selector } from "../../internal/source/selector.ts";
import { BOOLEAN, MISSING } from "../../internal/source/vector.ts";
import type { Kernel } from "./_kernels.ts";

/**
 * Appends `part`, which has an entry for each item of the block, to `array`.
 * Returns `array`, or a larger copy.
 */
function extended<A extends Float64Array | Int32Array | Uint8Array, T>(
  array: A,
  part: A,
  { index, count, from, length }: Block<T>,
): A {
  const longer = withCapacity(array, index + count, index + length - from);
  if (count === 1) longer[index] = part[0]; // A subarray takes far longer.
  else longer.set(part.subarray(0, count), index);
  return longer;
}

/** The values of one selector, as numbers. */
export class RecordedValues<T> {
  readonly input: Input<T>;
  numbers: Float64Array = new Float64Array(1);
  tags: Uint8Array = new Uint8Array(1);
  hasMissing = false;

  constructor(selector: Selector<T>) {
    this.input = new Input(selector);
  }

  /** Keeps what `input` has read of `block`. */
  add(block: Block<T>): void {
    const { numbers, tags, kinds } = this.input.vector;
    this.numbers = extended(this.numbers, numbers, block);
    this.tags = extended(this.tags, tags, block);
    this.hasMissing ||= (kinds & MISSING) !== 0;
  }

  /** The value of an item, if that was a number, a boolean or missing. */
  valueAt(index: number): unknown {
    const tag = this.tags[index];
    if (tag === MISSING) return null;
    return tag === BOOLEAN ? this.numbers[index] === 1 : this.numbers[index];
  }
}

/** The group of each item, and the length of its frame. */
export class RecordedFrames {
  size = 0;
  ids: Int32Array = new Int32Array(1);
  lengths: Int32Array = new Int32Array(1);

  add<T>(block: Block<T>, ids: Int32Array, lengths: Int32Array): void {
    this.ids = extended(this.ids, ids, block);
    this.lengths = extended(this.lengths, lengths, block);
    this.size += block.count;
  }
}

/**
 * Sorts items by group, to run the kernels, which need each group contiguous.
 */
export class GroupOrder {
  /** The position of each item in group order. */
  readonly #places: Int32Array;
  readonly #starts: Int32Array;
  readonly #results: Float64Array;

  constructor({ size, ids, lengths }: RecordedFrames) {
    const places = this.#places = new Int32Array(size);
    const starts = this.#starts = new Int32Array(size);
    this.#results = new Float64Array(size);
    // A counting sort. Ids are assigned in first-seen order, so each is below
    // `size`.
    const next = new Int32Array(size + 1);
    let groups = 0;
    for (let i = 0; i < size; i++) {
      next[ids[i] + 1]++;
      if (ids[i] >= groups) groups = ids[i] + 1;
    }
    for (let id = 1; id < groups; id++) next[id] += next[id - 1];
    for (let i = 0; i < size; i++) {
      const place = next[ids[i]]++;
      places[i] = place;
      starts[place] = place + 1 - lengths[i];
    }
  }

  /** The result of `kernel` for each item, where a missing value is `neutral`. */
  run(
    kernel: Kernel,
    { numbers, tags }: { numbers: Float64Array; tags: Uint8Array },
    neutral: number,
  ): Float64Array {
    const places = this.#places;
    const results = this.#results;
    // First holds the values in group order, and then the results in item
    // order.
    const column = new Float64Array(places.length);
    for (let i = 0; i < places.length; i++) {
      column[places[i]] = tags[i] === MISSING ? neutral : numbers[i];
    }
    kernel(results, column, this.#starts);
    for (let i = 0; i < places.length; i++) column[i] = results[places[i]];
    return column;
  }
}
