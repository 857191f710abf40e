import { KeyTable } from "./_key_table.ts";
import { memberSink } from "./_members.ts";
import { read } from "./_source.ts";
import { type KeyMap, toKeyMap } from "./key_map.ts";
import type {
  Callback,
  ItemOf,
  KeyOptions,
  Member,
  Outcome,
  Returns,
  ReturnsOption,
  Source,
} from "./types.ts";

/**
 * Sorts the items of a source into a {@linkcode KeyMap} of arrays. Keys keep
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
  key: Callback<ItemOf<S, B>, K>,
  options?: KeyOptions<Awaited<K>, B> & ReturnsOption<R>,
): Outcome<S, KeyMap<Awaited<K>, Member<ItemOf<S, B>, R>[]>>;
export function groupByMap(
  source: Source,
  key: unknown,
  options?: unknown,
): unknown {
  type Options = KeyOptions<unknown> & ReturnsOption;
  return read("group", source, key, options, (options: Options) => {
    const table = new KeyTable(options);
    return memberSink(
      table,
      options.returns,
      (groups) => toKeyMap(table, (id) => groups[id]),
    );
  });
}
