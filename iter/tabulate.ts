import { frequencySink } from "../internal/fold/counts.ts";
import { keySelector } from "../internal/keys/key_selector.ts";
import type {
  CallbackOrName,
  KeyAt,
  Named,
  Names,
  WhereOption,
} from "../internal/names.ts";
import { KEYED } from "../internal/source/option_rules.ts";
import { inOrder, read } from "../internal/source/read.ts";
import { itself } from "../internal/source/selector.ts";
import type {
  Callback,
  Frequency,
  ItemOf,
  KeyOptions,
  Outcome,
  Source,
} from "../internal/types.ts";

/**
 * A frequency table of the items of a source, in first-seen order.
 *
 * @example
 * ```ts
 * import { tabulate } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(tabulate("abaa"), [["a", 3, 0.75], ["b", 1, 0.25]]);
 * ```
 */
export function tabulate<S extends Source, B extends boolean = false>(
  source: S,
  options?: KeyOptions<ItemOf<S, B>, B> & WhereOption<ItemOf<S, B>>,
): Outcome<S, Frequency<ItemOf<S, B>>[]>;
export function tabulate(source: Source, options?: unknown): unknown {
  return frequencies(source, itself, options);
}

/** Tabulates by a key, with the options first as in stdlib-js. */
export function tabulateBy<
  S extends Source,
  const K,
  B extends boolean = false,
>(
  source: S,
  options: KeyOptions<Awaited<K>, B> & WhereOption<ItemOf<S, B>>,
  key: Callback<ItemOf<S, B>, K>,
): Outcome<S, Frequency<Awaited<K>>[]>;
/** Tabulates by a name, or by a list of names as a tuple. */
export function tabulateBy<
  S extends Source,
  const N extends Names<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  names: Named<ItemOf<S, B>, N>,
  options?:
    & KeyOptions<Awaited<KeyAt<ItemOf<S, B>, N>>, B>
    & WhereOption<ItemOf<S, B>>,
): Outcome<S, Frequency<Awaited<KeyAt<ItemOf<S, B>, N>>>[]>;
/**
 * A frequency table of the keys of a source's items, in first-seen order.
 *
 * @example
 * ```ts
 * import { tabulateBy } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const lengths = tabulateBy(["a", "bc", "d", "e"], (word) => word.length);
 * assertEquals(lengths, [[1, 3, 0.75], [2, 1, 0.25]]);
 * ```
 */
export function tabulateBy<
  S extends Source,
  const K,
  B extends boolean = false,
>(
  source: S,
  key: CallbackOrName<Callback<ItemOf<S, B>, K>, Names<ItemOf<S, B>>>,
  options?: KeyOptions<Awaited<K>, B> & WhereOption<ItemOf<S, B>>,
): Outcome<S, Frequency<Awaited<K>>[]>;
export function tabulateBy(
  source: Source,
  first: unknown,
  second?: unknown,
): unknown {
  return frequencies(source, ...inOrder(first, second));
}

function frequencies(source: Source, key: unknown, options: unknown): unknown {
  return read(
    "tabulate",
    KEYED,
    source,
    options,
    (options: KeyOptions<unknown>) =>
      frequencySink(keySelector("tabulate", key, options.thisArg), options),
  );
}
