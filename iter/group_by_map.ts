import { memberSink } from "../internal/fold/members.ts";
import { keySelector } from "../internal/keys/key_selector.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import type {
  CallbackOrName,
  KeyAt,
  Named,
  Names,
  WhereOption,
} from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import { KEYED } from "../internal/source/option_rules.ts";
import { read } from "../internal/source/read.ts";
import type {
  Callback,
  ItemOf,
  KeyOptions,
  Member,
  Outcome,
  Returns,
  ReturnsOption,
  Source,
} from "../internal/types.ts";
import { type KeyMap, toKeyMap } from "./key_map.ts";

const OPTIONS: OptionRules = { ...KEYED, returns: true };

/** Groups by a name, or by a list of names as a tuple. */
export function groupByMap<
  S extends Source,
  const N extends Names<ItemOf<S, B>>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  names: Named<ItemOf<S, B>, N>,
  options?:
    & KeyOptions<Awaited<KeyAt<ItemOf<S, B>, N>>, B>
    & ReturnsOption<R>
    & WhereOption<ItemOf<S, B>>,
): Outcome<
  S,
  KeyMap<Awaited<KeyAt<ItemOf<S, B>, N>>, Member<ItemOf<S, B>, R>[]>
>;
/**
 * Groups the items of a source into a {@linkcode KeyMap} of arrays. Keys keep
 * their type, and tuples and Dates compare by value.
 *
 * @example
 * ```ts
 * import { groupByMap } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const words = groupByMap(["ant", "ape", "bee"], (w) => [w[0], w.length]);
 * assertEquals(words.get(["a", 3]), ["ant", "ape"]);
 * ```
 */
export function groupByMap<
  S extends Source,
  const K,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  key: CallbackOrName<Callback<ItemOf<S, B>, K>, Names<ItemOf<S, B>>>,
  options?:
    & KeyOptions<Awaited<K>, B>
    & ReturnsOption<R>
    & WhereOption<ItemOf<S, B>>,
): Outcome<S, KeyMap<Awaited<K>, Member<ItemOf<S, B>, R>[]>>;
export function groupByMap(
  source: Source,
  key: unknown,
  options?: unknown,
): unknown {
  type Options = KeyOptions<unknown> & ReturnsOption;
  return read("group", OPTIONS, source, options, (options: Options) => {
    const selector = keySelector("group", key, options.thisArg);
    const table = tableFor(selector, options);
    return memberSink(
      selector,
      table,
      options.returns,
      (groupAt) => toKeyMap(table, groupAt),
    );
  });
}
