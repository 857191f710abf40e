import { countSink } from "../internal/fold/counts.ts";
import {
  keySelector,
  singleKeySelector,
} from "../internal/keys/key_selector.ts";
import { NameTable, toName } from "../internal/keys/name_table.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import type {
  CallbackOrName,
  KeyAt,
  Named,
  NameOf,
  Names,
  ValueAt,
  WhereOption,
} from "../internal/names.ts";
import { immediate } from "../internal/promises.ts";
import { KEYED, NAMED } from "../internal/source/option_rules.ts";
import { inOrder, read } from "../internal/source/read.ts";
import { isShortCall } from "../internal/source/short.ts";
import type {
  Callback,
  GroupOptions,
  Groups,
  ItemOf,
  KeyOptions,
  NameFor,
  Outcome,
  Source,
} from "../internal/types.ts";
import { type KeyMap, toKeyMap } from "./key_map.ts";

/** Counts by a key, with the options first as in stdlib-js. */
export function countBy<
  S extends Source,
  K extends NameFor<S>,
  B extends boolean = false,
>(
  source: S,
  options: GroupOptions<B> & WhereOption<ItemOf<S, B>>,
  key: Callback<ItemOf<S, B>, K>,
): Outcome<S, Groups<Awaited<K>, number>>;
/** Counts by a property or a column. */
export function countBy<
  S extends Source,
  N extends NameOf<ItemOf<S, B>, NameFor<S>>,
  B extends boolean = false,
>(
  source: S,
  name: Named<ItemOf<S, B>, N>,
  options?: GroupOptions<B> & WhereOption<ItemOf<S, B>>,
): Outcome<S, Groups<Awaited<ValueAt<ItemOf<S, B>, N>>, number>>;
/**
 * Counts the items under each key, in a null-prototype object. Keys become
 * property names, as in `Object.groupBy`.
 *
 * @example
 * ```ts
 * import { countBy } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals({ ...countBy([1, 2, 3], (n) => n > 1) }, { false: 1, true: 2 });
 * ```
 */
export function countBy<
  S extends Source,
  K extends NameFor<S>,
  B extends boolean = false,
>(
  source: S,
  key: CallbackOrName<
    Callback<ItemOf<S, B>, K>,
    NameOf<ItemOf<S, B>, NameFor<S>>
  >,
  options?: GroupOptions<B> & WhereOption<ItemOf<S, B>>,
): Outcome<S, Groups<Awaited<K>, number>>;
export function countBy(
  source: Source,
  first: unknown,
  second?: unknown,
): unknown {
  if (isShortCall(source, first, second)) {
    return countShort(source, first as Callback<unknown, string>);
  }
  const [key, options] = inOrder(first, second);
  return read("count", NAMED, source, options, (options: GroupOptions) => {
    const selector = singleKeySelector("count", key, options.thisArg);
    const table = new NameTable(options.maxGroups);
    return countSink(selector, table, (countAt) => table.toObject(countAt));
  });
}

/** Counts by a name, or by a list of names as a tuple. */
export function countByMap<
  S extends Source,
  const N extends Names<ItemOf<S, B>>,
  B extends boolean = false,
>(
  source: S,
  names: Named<ItemOf<S, B>, N>,
  options?:
    & KeyOptions<Awaited<KeyAt<ItemOf<S, B>, N>>, B>
    & WhereOption<ItemOf<S, B>>,
): Outcome<S, KeyMap<Awaited<KeyAt<ItemOf<S, B>, N>>, number>>;
/**
 * Counts the items under each key, in a {@linkcode KeyMap}. Keys keep their
 * type, and tuples and Dates compare by value.
 *
 * @example
 * ```ts
 * import { countByMap } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const routes = countByMap(["LAX-SFO", "LAX-SFO"], (r) => r.split("-"));
 * assertEquals(routes.get(["LAX", "SFO"]), 2);
 * ```
 */
export function countByMap<
  S extends Source,
  const K,
  B extends boolean = false,
>(
  source: S,
  key: CallbackOrName<Callback<ItemOf<S, B>, K>, Names<ItemOf<S, B>>>,
  options?: KeyOptions<Awaited<K>, B> & WhereOption<ItemOf<S, B>>,
): Outcome<S, KeyMap<Awaited<K>, number>>;
export function countByMap(
  source: Source,
  key: unknown,
  options?: unknown,
): unknown {
  return read(
    "count",
    KEYED,
    source,
    options,
    (options: KeyOptions<unknown>) => {
      const selector = keySelector("count", key, options.thisArg);
      const table = tableFor(selector, options);
      return countSink(selector, table, (countAt) => toKeyMap(table, countAt));
    },
  );
}

function countShort(items: unknown[], key: Callback<unknown, string>): object {
  const counts: Record<string, number> = Object.create(null);
  for (let i = 0, { length } = items; i < length; i++) {
    const name = toName(immediate(key(items[i], i), i));
    counts[name] = (counts[name] ?? 0) + 1;
  }
  return counts;
}
