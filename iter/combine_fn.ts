import { adderFor } from "../internal/fold/adder.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Spec, SpecResult } from "../internal/fold/types.ts";
import { statesAt } from "../internal/state/groups.ts";
import { checkKeysTravel } from "../internal/state/stored.ts";
import { fromText, toText } from "../internal/state/text.ts";

/** The shape of Apache Beam's `CombineFn`. Its accumulators are opaque. */
export interface CombineFn<T, R> {
  /** An accumulator for no items. */
  createAccumulator(): unknown;
  /** The accumulator with one more item. */
  addInput(accumulator: unknown, input: T): unknown;
  /** One accumulator for the items of all of them. */
  mergeAccumulators(accumulators: Iterable<unknown>): unknown;
  /** The result of the spec. */
  extractOutput(accumulator: unknown): R;
}

/** An accumulator as it crosses between machines. */
interface Encoded {
  sheaf: string;
}

/** The states for one key. */
class Subtotal<T> {
  readonly #plan: Plan<T, unknown>;
  states: unknown[];
  count: number;

  constructor(plan: Plan<T, unknown>, count: number, states: unknown[]) {
    this.#plan = plan;
    this.count = count;
    this.states = states;
  }

  /** Beam's default coder writes objects as BSON, which calls this. */
  toBSON(): Encoded {
    const states = this.states.map((state) => [state]);
    checkKeysTravel(this.#plan, { keys: [], states });
    return { sheaf: toText([this.count, states]) };
  }

  toJSON(): Encoded {
    return this.toBSON();
  }
}

/**
 * Turns a spec into an Apache Beam `CombineFn`, with no dependency on Beam. Its
 * accumulators survive Beam's default coder, so there is no coder to register.
 *
 * @example
 * ```ts
 * import { mean, toCombineFn } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const fn = toCombineFn(mean((delay: number) => delay));
 * const parts = [1, 4].map((delay) => fn.addInput(fn.createAccumulator(), delay));
 * assertEquals(fn.extractOutput(fn.mergeAccumulators(parts)), 2.5);
 * ```
 */
export function toCombineFn<T, P extends Spec<T> = Spec<T>>(
  spec: P & Spec<T>,
): CombineFn<T, SpecResult<P>> {
  const plan = new Plan<T, SpecResult<P>>(spec);
  const create = (): Subtotal<T> => new Subtotal(plan, 0, plan.create());
  const add = adderFor(plan);
  function open(accumulator: unknown): Subtotal<T> {
    const { sheaf } = accumulator as Encoded;
    if (sheaf === undefined) return accumulator as Subtotal<T>;
    const [count, states] = fromText(sheaf) as [number, unknown[][]];
    return new Subtotal(plan, count, statesAt({ keys: [], states }, 0));
  }
  return {
    createAccumulator: create,
    addInput(accumulator, input): Subtotal<T> {
      const subtotal = open(accumulator);
      subtotal.states = add(subtotal.states, input, subtotal.count);
      subtotal.count++;
      return subtotal;
    },
    mergeAccumulators(accumulators): Subtotal<T> {
      const merged = create();
      for (const accumulator of accumulators) {
        const { count, states } = open(accumulator);
        merged.states = plan.merge(merged.states, states);
        merged.count += count;
      }
      return merged;
    },
    extractOutput: (accumulator) => plan.result(open(accumulator).states),
  };
}
