import { refuse } from "../internal/checks.ts";
import { memberSink } from "../internal/fold/members.ts";
import { singleKeySelector } from "../internal/keys/key_selector.ts";
import { NameTable, toName } from "../internal/keys/name_table.ts";
import type { CallbackOrName, NameOf, WhereOption } from "../internal/names.ts";
import type { OptionRules } from "../internal/options.ts";
import { immediate } from "../internal/promises.ts";
import { NAMED } from "../internal/source/option_rules.ts";
import { inOrder, read } from "../internal/source/read.ts";
import {
  propertySelector,
  type Selector,
  withRole,
} from "../internal/source/selector.ts";
import { isShortCall } from "../internal/source/short.ts";
import type { Sink } from "../internal/source/sink.ts";
import type {
  Callback,
  GroupOptions,
  Groups,
  Guard,
  ItemOf,
  Member,
  Name,
  Nameable,
  NameFor,
  Outcome,
  Returns,
  ReturnsOption,
  Source,
} from "../internal/types.ts";

const OPTIONS: OptionRules = { ...NAMED, returns: true };

type Options = GroupOptions & ReturnsOption;

/**
 * The two groups that a type guard for `U` makes of `T`.
 * @internal
 */
export type GuardedGroups<T, U, R> = {
  true?: Member<U, R>[];
  false?: Member<Exclude<T, U>, R>[];
};

/**
 * The members of the union `T` whose property `P` can be `V`.
 * @internal
 */
export type Tagged<T, P extends keyof T, V> = T extends unknown
  ? [V & T[P]] extends [never] ? never : T
  : never;

/**
 * The groups of `T` by its property `P`.
 * @internal
 */
export type TaggedGroups<T, P extends keyof T, R> = {
  [V in T[P] as Name<V>]?: Member<Tagged<T, P, V>, R>[];
};

/** Groups by a type guard, and narrows both groups. */
export function groupBy<
  S extends Source,
  U extends ItemOf<S, B>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  key: Guard<ItemOf<S, B>, U>,
  options?: GroupOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
): Outcome<S, GuardedGroups<ItemOf<S, B>, U, R>>;
/** Groups by a type guard, with the options first as in stdlib-js. */
export function groupBy<
  S extends Source,
  U extends ItemOf<S, B>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  options: GroupOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
  key: Guard<ItemOf<S, B>, U>,
): Outcome<S, GuardedGroups<ItemOf<S, B>, U, R>>;
/** Groups by a key, with the options first as in stdlib-js. */
export function groupBy<
  S extends Source,
  K extends NameFor<S>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  options: GroupOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
  key: Callback<ItemOf<S, B>, K>,
): Outcome<S, Groups<Awaited<K>, Member<ItemOf<S, B>, R>[]>>;
/** Groups by a property or a column, as {@linkcode groupByProp} does. */
export function groupBy<
  S extends Source,
  N extends NameOf<ItemOf<S, B>, Nameable> & keyof ItemOf<S, B>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  name: N,
  options?: GroupOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
): Outcome<S, TaggedGroups<ItemOf<S, B>, N, R>>;
/**
 * Groups the items of a source into a null-prototype object of arrays. Keys
 * become property names, as in `Object.groupBy`.
 *
 * @example
 * ```ts
 * import { groupBy } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const groups = groupBy([1, 2, 3], (n) => n % 2 ? "odd" : "even");
 * assertEquals(groups.odd, [1, 3]);
 * assertEquals(groups.even, [2]);
 * ```
 */
export function groupBy<
  S extends Source,
  K extends NameFor<S>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  key: CallbackOrName<
    Callback<ItemOf<S, B>, K>,
    NameOf<ItemOf<S, B>, Nameable>
  >,
  options?: GroupOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
): Outcome<S, Groups<Awaited<K>, Member<ItemOf<S, B>, R>[]>>;
export function groupBy(
  source: Source,
  first: unknown,
  second?: unknown,
): unknown {
  if (isShortCall(source, first, second)) {
    return groupShort(source, first as Callback<unknown, string>);
  }
  const [key, options] = inOrder(first, second);
  return read(
    "group",
    OPTIONS,
    source,
    options,
    (options: Options) =>
      objectSink(singleKeySelector("group", key, options.thisArg), options),
  );
}

/**
 * Groups by a property. Each group of a tagged union has its own type.
 *
 * @example
 * ```ts
 * import { groupByProp } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * type Shape = { kind: "dot" } | { kind: "ring"; radius: number };
 * const shapes: Shape[] = [{ kind: "ring", radius: 2 }, { kind: "dot" }];
 * assertEquals(groupByProp(shapes, "kind").ring?.[0].radius, 2);
 * ```
 */
export function groupByProp<
  S extends Source,
  P extends keyof ItemOf<S, B>,
  B extends boolean = false,
  R extends Returns = "values",
>(
  source: S,
  property: P,
  options?: GroupOptions<B> & ReturnsOption<R> & WhereOption<ItemOf<S, B>>,
): Outcome<S, TaggedGroups<ItemOf<S, B>, P, R>>;
export function groupByProp(
  source: Source,
  property: PropertyKey,
  options?: unknown,
): unknown {
  return read("group", OPTIONS, source, options, (options: Options) => {
    if (!["string", "number", "symbol"].includes(typeof property)) {
      const rule = "the property must be a string, a number or a symbol";
      refuse("group", rule, property);
    }
    const key = withRole(propertySelector("group", property), "key");
    return objectSink(key, options);
  });
}

function objectSink(
  key: Selector,
  { maxGroups, returns }: Options,
): Sink<unknown, object> {
  const table = new NameTable(maxGroups);
  return memberSink(key, table, returns, (groupAt) => table.toObject(groupAt));
}

function groupShort(items: unknown[], key: Callback<unknown, string>): object {
  const groups: Record<string, unknown[]> = Object.create(null);
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    const name = toName(immediate(key(item, i), i));
    const group = groups[name];
    if (group) group.push(item);
    else groups[name] = [item];
  }
  return groups;
}
