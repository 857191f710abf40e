import { countSink } from "./_counts.ts";
import { KeyTable } from "./_key_table.ts";
import { nameTable, toName } from "./_name_table.ts";
import { immediate } from "./_promises.ts";
import { isShortCall } from "./_short.ts";
import { read, readEitherWay } from "./_source.ts";
import { type KeyMap, toKeyMap } from "./key_map.ts";
import type {
  Callback,
  GroupOptions,
  Groups,
  ItemOf,
  KeyOptions,
  NameFor,
  Outcome,
  Source,
} from "./types.ts";

/** Counts by a key, with the options first as in stdlib-js. */
export function countBy<
  S extends Source,
  K extends NameFor<S>,
  B extends boolean = false,
>(
  source: S,
  options: GroupOptions<B>,
  key: Callback<ItemOf<S, B>, K>,
): Outcome<S, Groups<Awaited<K>, number>>;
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
  key: Callback<ItemOf<S, B>, K>,
  options?: GroupOptions<B>,
): Outcome<S, Groups<Awaited<K>, number>>;
export function countBy(
  source: Source,
  key: unknown,
  options?: unknown,
): unknown {
  if (isShortCall(source, key, options)) {
    return countShort(source, key as Callback<unknown, string>);
  }
  return readEitherWay(
    "count",
    source,
    key,
    options,
    ({ maxGroups }: GroupOptions) => {
      const table = nameTable(maxGroups);
      return countSink(table, table.toObject);
    },
  );
}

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
  key: Callback<ItemOf<S, B>, K>,
  options?: KeyOptions<Awaited<K>, B>,
): Outcome<S, KeyMap<Awaited<K>, number>>;
export function countByMap(
  source: Source,
  key: unknown,
  options?: unknown,
): unknown {
  return read("count", source, key, options, (options) => {
    const table = new KeyTable(options);
    return countSink(table, (counts) => toKeyMap(table, (id) => counts[id]));
  });
}

function countShort(items: unknown[], key: Callback<unknown, string>): object {
  const counts: Record<string, number> = Object.create(null);
  for (let i = 0, { length } = items; i < length; i++) {
    const name = toName(immediate(key(items[i], i), i));
    counts[name] = (counts[name] ?? 0) + 1;
  }
  return counts;
}
