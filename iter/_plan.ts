import { refusal } from "../internal/checks.ts";
import type { Block } from "./_sink.ts";
import { definitionOf } from "./accumulators/_define.ts";
import type { Accumulator, Spec } from "./accumulators/types.ts";

/** States by accumulator and then by group id. */
export type Columns = unknown[][];

function isAccumulator(value: unknown): value is Accumulator<unknown, unknown> {
  return ["create", "add", "merge", "result"].every((method) =>
    typeof Object(value)[method] === "function"
  );
}

function checkAccumulator(name: string, value: unknown): void {
  if (!isAccumulator(value)) {
    const rule = `${name} must be an accumulator, such as count()`;
    throw new TypeError(refusal("aggregate", rule, value));
  }
}

/** A checked spec, which runs its accumulators over columns of states. */
export class Plan<T, R> {
  /** The fields of a record, sorted so that stored states ignore their order. */
  readonly names: string[] | undefined;
  readonly accumulators: Accumulator<T, unknown>[];
  /** A record with the fields in the user's order, to copy for each result. */
  readonly #shape: Record<string, unknown> | undefined;

  constructor(spec: Spec<T>) {
    const isRecord = !isAccumulator(spec) &&
      Object.prototype.toString.call(spec) === "[object Object]";
    if (isRecord) this.#shape = { ...spec };
    this.names = this.#shape && Object.keys(this.#shape).sort();
    this.accumulators = (this.names ?? ["the spec"]).map((name) => {
      const accumulator = this.#shape ? this.#shape[name] : spec;
      checkAccumulator(isRecord ? `"${name}"` : name, accumulator);
      return accumulator as Accumulator<T, unknown>;
    });
  }

  /** Columns for `size` groups that have no items. */
  create(size: number = 0): Columns {
    return this.#grow(this.accumulators.map(() => []), size);
  }

  /** Adds an item to the group `id`, which may be the next new one. */
  add(columns: Columns, id: number, item: T, index: number): void {
    const { accumulators } = this;
    for (let at = 0; at < accumulators.length; at++) {
      const accumulator = accumulators[at], states = columns[at];
      const state = id < states.length ? states[id] : accumulator.create();
      states[id] = accumulator.add(state, item, index);
    }
  }

  /** Adds a block of items, whose ids are below `size`. */
  addBlock(columns: Columns, size: number, block: Block<T>): void {
    this.#grow(columns, size);
    const { items, from, count, index, ids } = block;
    this.accumulators.forEach((accumulator, at) => {
      const states = columns[at], own = definitionOf(accumulator)?.addBlock;
      if (own) return own(states, block);
      for (let i = 0; i < count; i++) {
        const id = ids[i];
        states[id] = accumulator.add(states[id], items[from + i], index + i);
      }
    });
  }

  /** Merges the group `from` of `other` into the group `id`. */
  merge(columns: Columns, id: number, other: Columns, from: number): void {
    this.#grow(columns, id + 1);
    this.accumulators.forEach((accumulator, at) => {
      columns[at][id] = accumulator.merge(columns[at][id], other[at][from]);
    });
  }

  /** The result for the group `id`, in the shape of the spec. */
  result(columns: Columns, id: number): R {
    const { accumulators, names } = this;
    if (!names) return accumulators[0].result(columns[0][id]) as R;
    const record = { ...this.#shape };
    names.forEach((name, at) => {
      record[name] = accumulators[at].result(columns[at][id]);
    });
    return record as R;
  }

  #grow(columns: Columns, size: number): Columns {
    columns.forEach((states, at) => {
      while (states.length < size) states.push(this.accumulators[at].create());
    });
    return columns;
  }
}
