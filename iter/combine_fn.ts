import { refuse } from "../internal/checks.ts";
import { hasOwn } from "../internal/kinds.ts";
import { adderFor } from "../internal/fold/adder.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Spec } from "../internal/fold/types.ts";
import { checkOptions, type OptionRules } from "../internal/options.ts";
import { checkCarried, checkFits } from "../internal/state/bson.ts";
import { statesAt } from "../internal/state/groups.ts";
import { withClasses } from "../internal/state/instances.ts";
import { unpack } from "../internal/state/packing.ts";
import { storable } from "../internal/state/stored.ts";
import type { SpecResult } from "./spec_result.ts";
import { KeyMap } from "./key_map.ts";
import { decodeState, encodeState } from "./state_text.ts";

const OPTIONS: OptionRules = {
  output: true,
  where: "use filtered in the spec",
};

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
    const groups = { keys: [], states: this.states.map((state) => [state]) };
    const sheaf = encodeState([
      this.count,
      storable(this.#plan, groups).states,
    ]);
    checkFits(sheaf);
    return { sheaf };
  }

  toJSON(): Encoded {
    return this.toBSON();
  }
}

/**
 * A `CombineFn` whose output is text, which any coder can carry. `decodeState`
 * gives the result of the spec from it.
 */
export function toCombineFn<T, P extends Spec<T> = Spec<T>>(
  spec: P & Spec<T>,
  options: { output: "text" },
): CombineFn<T, string>;
/**
 * Turns a spec into an Apache Beam `CombineFn`, with no dependency on Beam. Its
 * accumulators survive Beam's default coder, so there is no coder to register.
 * Prefer a record of accumulators to a lone one: that coder writes a bare whole
 * number as a 32-bit integer, and so changes a larger one.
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
): CombineFn<T, SpecResult<P, T>>;
export function toCombineFn<T>(
  spec: Spec<T>,
  options?: { output?: "text" },
): CombineFn<T, unknown> {
  checkOptions("make a CombineFn", options, OPTIONS);
  const output = options?.output;
  if (output !== undefined && output !== "text") {
    refuse("make a CombineFn", 'output must be "text"', output);
  }
  const plan = new Plan<T, unknown>(spec);
  const create = (): Subtotal<T> => new Subtotal(plan, 0, plan.create());
  const add = adderFor(plan);
  function open(accumulator: unknown): Subtotal<T> {
    const { sheaf } = accumulator as Encoded;
    if (sheaf === undefined) return accumulator as Subtotal<T>;
    // Also reads the headerless form: just the JSON that `encodeState` puts
    // after its header.
    const decoded = sheaf.startsWith("[")
      ? unpack(JSON.parse(sheaf))
      : decodeState(sheaf);
    const [count, states] = decoded as [number, unknown[][]];
    const groups = withClasses(plan, { keys: [], states });
    return new Subtotal(plan, count, statesAt(groups, 0));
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
    extractOutput(accumulator): unknown {
      const result = plan.result(open(accumulator).states);
      if (output === "text") return encodeState(result);
      const isOurs = plan.names !== undefined || result instanceof KeyMap;
      return isOurs ? guarded(result as object) : result;
    },
  };
}

/**
 * Gives `result` a hidden `toBSON`, which throws if Beam's coder would alter
 * it.
 */
function guarded(result: object): object {
  function toBSON(): object {
    checkCarried(result, "the result");
    return { ...result };
  }
  if (hasOwn(result, "toBSON")) return result;
  return Object.defineProperty(result, "toBSON", {
    value: toBSON,
    configurable: true,
  });
}
