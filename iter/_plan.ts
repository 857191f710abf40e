import { refuse } from "../internal/checks.ts";
import { kindOf } from "../internal/describe.ts";
import type { Accumulator, Spec } from "./accumulators/types.ts";

/** States by accumulator and then by group id. */
export type Columns = unknown[][];

/** A checked spec, which runs its accumulators over columns of states. */
export class Plan<T, R> {
  /** The fields of a record, sorted so that stored states ignore their order. */
  readonly names: string[] | undefined;
  readonly accumulators: Accumulator<T, unknown>[];
  /** A record with the fields in the user's order, to copy for each result. */
  readonly #shape: Record<string, unknown>;

  constructor(spec: Spec<T>) {
    const shape: Record<string, unknown> = this.#shape = { ...spec };
    if (kindOf(spec) === "Object" && typeof spec.add !== "function") {
      this.names = Object.keys(shape).sort();
    }
    this.accumulators = (this.names ?? ["spec"]).map((name) => {
      const field = this.names ? shape[name] : spec;
      for (const method of ["create", "add", "merge", "result"]) {
        if (typeof Object(field)[method] !== "function") {
          const rule = `"${name}" must be an accumulator with ${method}`;
          refuse("aggregate", rule, field);
        }
      }
      return field as Accumulator<T, unknown>;
    });
  }

  /** Columns for `size` groups that have no items. */
  create(size: number = 0): Columns {
    return this.grow(this.accumulators.map(() => []), size);
  }

  /** Adds groups that have no items, until there are `size`. */
  grow(columns: Columns, size: number): Columns {
    columns.forEach((states, at) => {
      while (states.length < size) states.push(this.accumulators[at].create());
    });
    return columns;
  }

  /** Adds an item to the group `id`, which may be the next new one. */
  add(columns: Columns, id: number, item: T, index: number): void {
    if (id === columns[0]?.length) this.grow(columns, id + 1);
    this.accumulators.forEach((accumulator, at) => {
      columns[at][id] = accumulator.add(columns[at][id], item, index);
    });
  }

  /** The result for the group `id`, in the shape of the spec. */
  result(columns: Columns, id: number): R {
    if (!this.names) return this.accumulators[0].result(columns[0][id]) as R;
    const record = { ...this.#shape };
    this.names.forEach((name, at) => {
      record[name] = this.accumulators[at].result(columns[at][id]);
    });
    return record as R;
  }
}
