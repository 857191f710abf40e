import { refuse } from "../checks.ts";
import { kindOf } from "../kinds.ts";
import type { Selector } from "../source/selector.ts";
import { definitionOf, type Fields } from "./definition.ts";
import type { Accumulator, Spec } from "./types.ts";

const METHODS = ["create", "add", "merge", "result"];

/** A checked spec. Its methods take the states of one group, as plain data. */
export class Plan<T, R> implements Fields<T> {
  /** The fields of a record, sorted so that stored states ignore their order. */
  readonly names: string[] | undefined;
  readonly accumulators: Accumulator<T, unknown>[];
  /** A record with the fields in the user's order, to copy for each result. */
  readonly #shape: Record<string, unknown>;

  constructor(spec: Spec<T>) {
    const shape: Record<string, unknown> = { ...spec };
    this.#shape = shape;
    if (kindOf(spec) === "Object" && typeof spec.add !== "function") {
      this.names = Object.keys(shape).sort();
      this.accumulators = this.names.map((name) => checked(name, shape[name]));
    } else {
      this.accumulators = [checked("spec", spec)];
    }
  }

  /** The selectors of the spec's built-in accumulators. */
  get selectors(): Selector<T>[] {
    return this.accumulators.flatMap((accumulator) =>
      definitionOf(accumulator)?.selectors ?? []
    );
  }

  /** The empty states. */
  create(): unknown[] {
    return this.accumulators.map((accumulator) => accumulator.create());
  }

  /** The states for the items of `left` and then `right`. It may change `left`. */
  merge(left: unknown[], right: unknown[]): unknown[] {
    return this.accumulators.map((accumulator, field) =>
      accumulator.merge(left[field], right[field])
    );
  }

  /** The result for `states`, in the shape of the spec. */
  result(states: unknown[]): R {
    return this.assemble((field) =>
      this.accumulators[field].result(states[field])
    );
  }

  /** The result of each accumulator, in the shape of the spec. */
  assemble(resultOf: (field: number) => unknown): R {
    if (!this.names) return resultOf(0) as R;
    const record = { ...this.#shape };
    this.names.forEach((name, field) => {
      record[name] = resultOf(field);
    });
    return record as R;
  }
}

function checked<T>(name: string, field: unknown): Accumulator<T, unknown> {
  const missing = METHODS.find((method) =>
    typeof Object(field)[method] !== "function"
  );
  if (!missing) return field as Accumulator<T, unknown>;
  const rule = typeof field === "function"
    ? `"${name}" must be an accumulator (call it, as in count() or ` +
      `mean("delay"); to reduce each group's array yourself, use collect())`
    : `"${name}" must be an accumulator with ${missing}`;
  refuse("aggregate", rule, field);
}
