import { resultChunk } from "../../internal/columns/results.ts";
import { typedChunk } from "../../internal/columns/typed_chunk.ts";
import { unalteredDefinitionOf } from "../../internal/fold/definition.ts";
import { Plan } from "../../internal/fold/plan.ts";
import type { Accumulator } from "../../internal/fold/types.ts";
import { isMissing } from "../../internal/kinds.ts";
import { Block } from "../../internal/source/block.ts";
import type { Chunk } from "../../internal/source/chunk.ts";
import { itself, readAlike } from "../../internal/source/selector.ts";
import {
  BOOLEAN,
  MISSING,
  NUMBER,
  type Vector,
} from "../../internal/source/vector.ts";
import { count } from "../accumulators/count.ts";
import { max, min } from "../accumulators/extremes.ts";
import { mean } from "../accumulators/mean.ts";
import { sum } from "../accumulators/sum.ts";
import { maxFrames, minFrames, sumFrames } from "./_kernels.ts";
import { GroupOrder, RecordedFrames, RecordedValues } from "./_recording.ts";
import { PlainTable, type RunningTable } from "./_table.ts";

/** The value of each field of the spec, for one item. */
type FieldValues = unknown[];

/** An accumulator that has a kernel. */
interface Statistic {
  /** Whether the kernel gives the accumulator's results for these values. */
  takes(vector: Vector, count: number): boolean;
  /** Makes the same accumulator, for a value that has been read already. */
  make(
    value: (values: FieldValues) => never,
  ): Accumulator<FieldValues, unknown>;
}

const STATISTICS: Record<string, Statistic> = {
  count: {
    takes: () => true,
    make: (value) => count((values: FieldValues) => !isMissing(value(values))),
  },
  sum: { takes: cannotOverflow, make: sum },
  mean: { takes: cannotOverflow, make: mean },
  min: { takes: areNumbers, make: min },
  max: { takes: areNumbers, make: max },
};

/** Fewer than 2 ** 31 numbers below this have a finite sum, in any order. */
const LARGE = 1e290;
/** How many recorded items are handed to the plain table at a time. */
const REPLAY = 256;

/** Whether a `NumericTable` can take `plan`. */
export function isNumeric<T>({ accumulators }: Plan<T, unknown>): boolean {
  return accumulators.every((accumulator) => {
    const builtIn = unalteredDefinitionOf(accumulator);
    return builtIn && builtIn.name in STATISTICS;
  });
}

/**
 * The table for counts, sums, means and extremes. It is fast because it only
 * records the values as they come, and at the end computes each column in one
 * loop over typed arrays. At the first value that a kernel does not take, such
 * as a bigint or an invalid value, it falls back to a `PlainTable` and replays
 * the recording into it.
 */
export class NumericTable<T> implements RunningTable<T> {
  readonly #plan: Plan<T, unknown>;
  readonly #slides: boolean;
  readonly #frames = new RecordedFrames();
  /** The values of each selector. */
  readonly #recorded: RecordedValues<T>[] = [];
  /** The name of each field's accumulator, and its values unless it is `count()`. */
  readonly #fields: { statistic: string; values?: RecordedValues<T> }[];
  #plain: PlainTable<FieldValues> | undefined;
  #order: GroupOrder | undefined;

  constructor(plan: Plan<T, unknown>, slides: boolean) {
    this.#plan = plan;
    this.#slides = slides;
    const recorded = this.#recorded;
    this.#fields = plan.accumulators.map((accumulator) => {
      const { name, selectors: [selector] } = unalteredDefinitionOf(
        accumulator,
      )!;
      if (!selector) return { statistic: name };
      const known = recorded.find(({ input }) =>
        readAlike(input.selector, selector)
      );
      const values = known ?? new RecordedValues(selector);
      if (!known) recorded.push(values);
      return { statistic: name, values };
    });
  }

  add(block: Block<T>, ids: Int32Array, lengths: Int32Array): void {
    for (const { input } of this.#recorded) input.read(block);
    const fits = !this.#plain &&
      this.#fields.every(({ statistic, values }) =>
        !values || STATISTICS[statistic].takes(values.input.vector, block.count)
      );
    if (fits) {
      for (const values of this.#recorded) values.add(block);
      this.#frames.add(block, ids, lengths);
    } else {
      this.#plain ??= this.#replay();
      const copy = this.#blockOf(
        block.index,
        block.count,
        (values, i) => values.input.vector.snapshotAt(i),
      );
      this.#plain.add(copy, ids, lengths);
      if (copy.failure) block.fail(copy.count, copy.failure.error);
    }
    for (const { input } of this.#recorded) input.clear();
  }

  chunkOf(name: string, field: number): Chunk {
    if (this.#plain) return this.#plain.chunkOf(name, field);
    const { statistic, values } = this.#fields[field];
    const order = this.#order ??= new GroupOrder(this.#frames);
    if (statistic === "sum") {
      return typedChunk(name, 0, order.run(sumFrames, values!, 0));
    }
    const counts = this.#countsOf(order, values);
    if (statistic === "count") {
      return typedChunk(name, 0, new Float64Array(counts));
    }
    const results = statistic === "mean"
      ? divide(order.run(sumFrames, values!, 0), counts)
      : statistic === "max"
      ? order.run(maxFrames, values!, -Infinity)
      : order.run(minFrames, values!, Infinity);
    if (!values!.hasMissing) return typedChunk(name, 0, results);
    return resultChunk(
      name,
      results.length,
      (row) => counts[row] > 0 ? results[row] : undefined,
    );
  }

  /** How many values the frame of each item has. */
  #countsOf(
    order: GroupOrder,
    values: RecordedValues<T> | undefined,
  ): Float64Array | Int32Array {
    const { size, lengths } = this.#frames;
    if (!values?.hasMissing) return lengths.subarray(0, size);
    const ones = new Float64Array(size).fill(1);
    return order.run(sumFrames, { numbers: ones, tags: values.tags }, 0);
  }

  /** A plain table with the items so far. Its errors name the user's fields. */
  #replay(): PlainTable<FieldValues> {
    const spec = Object.fromEntries(this.#fields.map(({ statistic }, field) => [
      this.#plan.names![field],
      STATISTICS[statistic].make((values) => values[field] as never),
    ]));
    const plain = new PlainTable(
      new Plan<FieldValues, unknown>(spec),
      this.#slides,
    );
    const { size, ids, lengths } = this.#frames;
    for (let index = 0; index < size; index += REPLAY) {
      const count = Math.min(REPLAY, size - index);
      const block = this.#blockOf(
        index,
        count,
        (values, i) => values.valueAt(index + i),
      );
      plain.add(block, ids.subarray(index), lengths.subarray(index));
    }
    return plain;
  }

  /** A block of the values of `count` items, from the item `index` on. */
  #blockOf(
    index: number,
    count: number,
    valueAt: (values: RecordedValues<T>, i: number) => unknown,
  ): Block<FieldValues> {
    const block = new Block<FieldValues>({ call: itself }, false);
    block.items = Array.from(
      { length: count },
      (_, i) =>
        this.#fields.map(({ values }) => values ? valueAt(values, i) : true),
    );
    block.index = index;
    block.length = count;
    block.open(count);
    return block;
  }
}

function areNumbers({ kinds }: Vector): boolean {
  return (kinds & ~(NUMBER | MISSING)) === 0;
}

/**
 * Whether the values are numbers or booleans, with every finite one below
 * `LARGE`.
 */
function cannotOverflow({ kinds, numbers }: Vector, count: number): boolean {
  if ((kinds & ~(NUMBER | BOOLEAN | MISSING)) !== 0) return false;
  for (let i = 0; i < count; i++) {
    const size = Math.abs(numbers[i]);
    if (size >= LARGE && size < Infinity) return false;
  }
  return true;
}

function divide(sums: Float64Array, counts: ArrayLike<number>): Float64Array {
  for (let i = 0; i < sums.length; i++) sums[i] /= counts[i];
  return sums;
}
