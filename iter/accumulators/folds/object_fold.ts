import type { Context, Fold } from "../../../internal/fold/definition.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import type { Vector } from "../../../internal/source/vector.ts";
import { checkNumbers } from "../_kinds.ts";

/** An accumulator that works directly on its plain-data states. */
export interface ObjectKernel<T, S> {
  selector: Selector<T>;
  /** Whether it refuses values that are neither numeric nor missing. */
  isNumeric?: boolean;
  create(): S;
  /**
   * Adds value `i` to the state `ids[i]`, for each `i` below `count`. Missing
   * values are not filtered out: their tag in `vector` is `MISSING`.
   */
  write(states: S[], ids: Int32Array, vector: Vector, count: number): void;
}

/** The fold that runs `kernel`. */
export function objectFold<T, S>(
  { label, input }: Context<T>,
  { selector, isNumeric, create, write }: ObjectKernel<T, S>,
): Fold<T, S> {
  const values = input(selector);
  const states: S[] = [];
  return {
    ...heldIn(states, create),
    read(block): void {
      const vector = values.read(block);
      if (isNumeric) checkNumbers(label, block, vector);
    },
    write: ({ count }, ids) => write(states, ids, values.vector, count),
  };
}

/** The methods of a fold that keeps the state of each group in `states`. */
export function heldIn<S>(
  states: S[],
  create: () => S,
): Pick<Fold<never, S>, "grow" | "get" | "set"> {
  return {
    grow(size): void {
      while (states.length < size) states.push(create());
    },
    get: (id) => states[id],
    set(id, state): void {
      states[id] = state;
    },
  };
}
