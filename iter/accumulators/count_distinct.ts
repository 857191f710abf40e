import type { Accumulator, InferLast } from "../../internal/fold/types.ts";
import { isMissing } from "../../internal/kinds.ts";
import type {
  CallbackOrName,
  Having,
  NameOf,
  Names,
} from "../../internal/names.ts";
import type { Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { define } from "./_define.ts";
import { idIn, keptKeySelector, type Keyed } from "./_keyed.ts";
import { objectFold } from "./_object_fold.ts";

type State = Keyed<unknown>;

/**
 * Counts the distinct values exactly, and so keeps each of them. Values compare
 * as keys do, and a list of names gives tuples. It skips `null` and `undefined`.
 *
 * @example
 * ```ts
 * import { countDistinct, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([1, "1", [1], [1], null], countDistinct()), 3);
 * ```
 */
export function countDistinct<T, N extends NameOf<T>>(
  names: N | readonly N[],
): Accumulator<Having<T, N>, number>;
/** @ignore Not to be called. It spares callbacks their annotations. */
export function countDistinct<T>(...args: InferLast): () => T;
/** Counts the distinct items, or the distinct values that a callback gives. */
export function countDistinct<T = unknown>(
  value?: CallbackOrName<Callback<T, unknown>, Names<T>>,
): Accumulator<T, number>;
export function countDistinct<T>(value?: unknown): unknown {
  const selector = keptKeySelector<T>("countDistinct", value);
  return define<T, number, State>({
    name: "countDistinct",
    signature: "countDistinct",
    selectors: [selector],
    keyed: true,
    create,
    fold: (context) => objectFold(context, { selector, create, write }),
    merge(left, right): State {
      for (const key of right.keys) include(left, key);
      return left;
    },
    result: ({ keys }) => keys.length,
  });
}

function create(): State {
  return { keys: [] };
}

function include(state: State, value: unknown): void {
  if (!isMissing(value)) idIn(state, value);
}

function write(
  states: State[],
  ids: Int32Array,
  vector: Vector,
  count: number,
): void {
  for (let i = 0; i < count; i++) include(states[ids[i]], vector.valueAt(i));
}
