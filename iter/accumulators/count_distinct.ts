import type { Accumulator, InferLast } from "../../internal/fold/types.ts";
import { isMissing } from "../../internal/kinds.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  Named,
  NameOf,
  Names,
} from "../../internal/names.ts";
import type { Callback } from "../../internal/types.ts";
import { define } from "./_define.ts";
import {
  type DistinctOptions,
  keptKeySelector,
  type Keyed,
  keyTableOf,
  tableOptions,
} from "./distinct/keyed.ts";
import { keyedFold } from "./distinct/keyed_fold.ts";
import type { HavingAll, PresentAt } from "./most_common.ts";

export type { DistinctOptions };

type State = Keyed<unknown>;

/**
 * Counts the distinct values exactly, and so keeps each of them. Values compare
 * as keys do, `normalizeKey` included, and a list of names gives tuples. It skips
 * `null` and `undefined`.
 *
 * @example
 * ```ts
 * import { countDistinct, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([1, "1", [1], [1], null], countDistinct()), 3);
 *
 * const normalizeKey = (name: string) => name.toLowerCase();
 * const names = countDistinct(undefined, { normalizeKey });
 * assertEquals(summarize(["Ada", "ADA", "Bo"], names), 2);
 * ```
 */
export function countDistinct<T, N extends NameOf<T>>(
  names: N | readonly N[] | Hint<T, N>,
): Accumulator<Having<T, N>, number>;
/** Counts the values of a name or names that differ under `normalizeKey`. */
export function countDistinct<T, const N extends Names<T>>(
  names: Named<T, N>,
  options: DistinctOptions<PresentAt<T, N>> | undefined,
): Accumulator<HavingAll<T, N>, number>;
/** Counts the items that differ under `normalizeKey`. */
export function countDistinct<T>(
  value: undefined,
  options: DistinctOptions<NonNullable<T>> | undefined,
): Accumulator<T, number>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function countDistinct<T>(...args: InferLast): () => T;
/** Counts the distinct items, or the distinct values that a callback gives. */
export function countDistinct<T = unknown, V = unknown>(
  value?: CallbackOrName<Callback<T, V>, Names<T>>,
  options?: DistinctOptions<NonNullable<V>>,
): Accumulator<T, number>;
export function countDistinct<T>(value?: unknown, given?: unknown): unknown {
  const selector = keptKeySelector<T>("countDistinct", value);
  const options = tableOptions("countDistinct", given);
  return define<T, number, State>({
    name: "countDistinct",
    signature: "countDistinct",
    selectors: [selector],
    order: "free",
    keyed: true,
    normalizeKey: options.normalizeKey,
    create,
    fold: (context) => keyedFold(context, { selector, options, create }),
    merge(left, right): State {
      for (const key of right.keys) {
        if (!isMissing(key)) keyTableOf(left, options).idOf(key);
      }
      return left;
    },
    result: ({ keys }) => keys.length,
  });
}

function create(): State {
  return { keys: [] };
}
