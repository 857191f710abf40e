import type {
  Accumulator,
  InferLast,
  Same,
} from "../../internal/fold/types.ts";
import { cloneKey } from "../../internal/keys/copy.ts";
import type {
  CallbackOrName,
  Having,
  KeyAt,
  Named,
  Names,
} from "../../internal/names.ts";
import type { Callback } from "../../internal/types.ts";
import type { Deferred } from "../spec_result.ts";
import { checkHowMany, define } from "./_define.ts";
import {
  type Frequencies,
  isCountForEach,
  leaders,
} from "./distinct/frequencies.ts";
import {
  type DistinctOptions,
  keptKeySelector,
  keyTableOf,
  tableOptions,
} from "./distinct/keyed.ts";
import { keyedFold } from "./distinct/keyed_fold.ts";

/**
 * The values of the name or the names `N` that are not missing.
 * @internal
 */
export type PresentAt<T, N> = NonNullable<KeyAt<T, N>>;

/**
 * `T`, or if that is not known, any item with the name or the names `N`.
 * @internal
 */
export type HavingAll<T, N> = Having<T, N extends readonly (infer E)[] ? E : N>;

/**
 * The `k` most frequent values with their counts, most frequent first, with
 * ties in first-seen order. Values compare as keys do, `normalizeKey` included,
 * and `null` and `undefined` are skipped. It keeps each distinct value, which
 * `approxMostCommon` does not. For the items with the largest values, see
 * `topK`.
 *
 * @example
 * ```ts
 * import { mostCommon, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const urls = ["/a", "/b", "/c", "/b"];
 * assertEquals(summarize(urls, mostCommon(2)), [["/b", 2], ["/a", 1]]);
 * ```
 */
export function mostCommon<T, const N extends Names<T>>(
  k: number,
  names: Named<T, N>,
  options?: DistinctOptions<PresentAt<T, N>>,
):
  & Accumulator<HavingAll<T, N>, [value: PresentAt<T, N>, count: number][]>
  & Deferred<T, ["counts", N]>;
/** The `k` most frequent of the items themselves. */
export function mostCommon<T>(
  k: number,
  value?: undefined,
  options?: DistinctOptions<NonNullable<T>>,
): Accumulator<T, [value: NonNullable<Same<T>>, count: number][]>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function mostCommon<T>(...args: InferLast): () => T;
/** The `k` values that a callback gives most often, with their counts. */
export function mostCommon<T, V>(
  k: number,
  value: CallbackOrName<Callback<T, V>, Names<T>>,
  options?: DistinctOptions<NonNullable<V>>,
): Accumulator<T, [value: NonNullable<V>, count: number][]>;
export function mostCommon(
  k: number,
  value?: unknown,
  options?: unknown,
): unknown {
  checkHowMany("mostCommon", k);
  return counting(
    "mostCommon",
    `mostCommon(${k})`,
    value,
    options,
    ({ keys, counts }) =>
      leaders(counts, k).map((id) => [cloneKey(keys[id]), counts[id]]),
  );
}

/**
 * The value that {@linkcode mostCommon} puts first, or `undefined` if there is
 * none.
 *
 * @example
 * ```ts
 * import { mode, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const days = [{ sky: "sun" }, { sky: "rain" }, { sky: "rain" }];
 * assertEquals(summarize(days, mode("sky")), "rain");
 * ```
 */
export function mode<T, const N extends Names<T>>(
  names: Named<T, N>,
):
  & Accumulator<HavingAll<T, N>, PresentAt<T, N> | undefined>
  & Deferred<T, ["value", N, true]>;
/** The most frequent value of a name or names, under `normalizeKey`. */
export function mode<T, const N extends Names<T>>(
  names: Named<T, N>,
  options: DistinctOptions<PresentAt<T, N>> | undefined,
): Accumulator<HavingAll<T, N>, PresentAt<T, N> | undefined>;
/** The most frequent of the items themselves. */
export function mode<T>(
  value?: undefined,
  options?: DistinctOptions<NonNullable<T>>,
): Accumulator<T, NonNullable<Same<T>> | undefined>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function mode<T>(...args: InferLast): () => T;
/** The value that a callback gives most often. */
export function mode<T, V>(
  value: CallbackOrName<Callback<T, V>, Names<T>>,
  options?: DistinctOptions<NonNullable<V>>,
): Accumulator<T, NonNullable<V> | undefined>;
export function mode(value?: unknown, options?: unknown): unknown {
  return counting("mode", "mode", value, options, ({ keys, counts }) => {
    const [id] = leaders(counts, 1);
    return id === undefined ? undefined : cloneKey(keys[id]);
  });
}

function counting<T>(
  name: string,
  signature: string,
  value: unknown,
  given: unknown,
  result: (state: Frequencies) => unknown,
): unknown {
  const selector = keptKeySelector<T>(name, value);
  const options = tableOptions(name, given);
  return define<T, unknown, Frequencies>({
    name,
    signature,
    selectors: [selector],
    order: "matters",
    keyed: true,
    normalizeKey: options.normalizeKey,
    create,
    fold: (context) => keyedFold(context, { selector, options, create, write }),
    isIntact: ({ keys, counts }) => isCountForEach(keys, counts),
    merge(left, right): Frequencies {
      right.keys.forEach((key, id) => {
        increase(left, keyTableOf(left, options).idOf(key), right.counts[id]);
      });
      return left;
    },
    result,
  });
}

function create(): Frequencies {
  return { keys: [], counts: [] };
}

function increase(state: Frequencies, id: number, count: number): void {
  if (id === state.counts.length) state.counts.push(count);
  else state.counts[id] += count;
}

function write(
  states: Frequencies[],
  ids: Int32Array,
  positions: Int32Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    if (positions[i] >= 0) increase(states[ids[i]], positions[i], 1);
  }
}
