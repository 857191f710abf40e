import { refuse } from "../internal/checks.ts";
import { kindOf } from "../internal/kinds.ts";

/**
 * A name and its group, for each property of `G`.
 * @internal
 */
export type GroupEntry<G, P extends keyof G = keyof G> = P extends unknown
  ? [key: P extends number ? `${P}` : P, group: Exclude<G[P], undefined>]
  : never;

/**
 * The `[key, group]` pairs of what `groupBy`, `groupByProp` or `countBy`
 * returned. Unlike `Object.entries`, it keeps the type of each key, includes
 * symbols, and has no `undefined` in its type.
 *
 * @example
 * ```ts
 * import { groupBy, groupEntries } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const groups = groupBy([1, 2, 3], (n) => n % 2 ? "odd" : "even");
 * const sizes = groupEntries(groups).map(([key, ns]) => [key, ns.length]);
 * assertEquals(sizes, [["odd", 2], ["even", 1]]);
 * ```
 */
export function groupEntries<G extends object>(groups: G): GroupEntry<G>[] {
  // A Map or a promise has no own properties, so it would look like an empty
  // result.
  if (kindOf(groups) !== "Object") {
    const rule = "expected an object of groups";
    refuse("list groups", rule, groups);
  }
  return Reflect.ownKeys(groups)
    .map((key) => [key, groups[key as keyof G]])
    .filter(([, group]) => group !== undefined) as GroupEntry<G>[];
}
