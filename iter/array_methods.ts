import { groupBy, type GuardedGroups } from "./group_by.ts";
import { filterOut, partition } from "./partition.ts";
import type { Callback, Groups, Guard, Nameable } from "../internal/types.ts";

/**
 * The methods that {@linkcode installArrayMethods} adds. To use them in
 * TypeScript, write `declare global { interface Array<T> extends ArrayMethods<T> {} }`.
 */
export interface ArrayMethods<T> {
  /** Groups by a type guard, and narrows both groups. */
  groupBy<U extends T>(key: Guard<T, U>): GuardedGroups<T, U, "values">;
  /** Sorts the items into a null-prototype object of arrays. */
  groupBy<K extends Nameable>(key: Callback<T, K>): Groups<K, T[]>;
  /** Partitions by a type guard, and narrows both sides. */
  partition<U extends T>(
    predicate: Guard<T, U>,
  ): [matched: U[], rest: Exclude<T, U>[]];
  /** Splits the items into those that pass a predicate and the rest. */
  partition(predicate: Callback<T, unknown>): [matched: T[], rest: T[]];
  /** Drops the items that pass a type guard, and narrows the rest. */
  filterOut<U extends T>(predicate: Guard<T, U>): Exclude<T, U>[];
  /** The items that fail a predicate. */
  filterOut(predicate: Callback<T, unknown>): T[];
}

/**
 * Adds `groupBy`, `partition` and `filterOut` to `Array.prototype`, and
 * `partition` to typed arrays. The methods are not enumerable, and never
 * replace one that exists. Nothing else in Sheaf changes a global.
 *
 * @example
 * ```ts
 * import { type ArrayMethods, installArrayMethods } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * installArrayMethods();
 * const numbers = [1, 2, 3] as number[] & ArrayMethods<number>;
 * assertEquals(numbers.partition((n) => n > 1), [[2, 3], [1]]);
 * ```
 */
export function installArrayMethods(): void {
  install(Array.prototype, "groupBy", groupBy);
  install(Array.prototype, "partition", partition);
  install(Array.prototype, "filterOut", filterOut);
  install(Object.getPrototypeOf(Uint8Array.prototype), "partition", partition);
}

function install(
  prototype: object,
  name: string,
  call: (source: unknown[], callback: Callback<unknown, never>) => unknown,
): void {
  if (name in prototype) return;
  Object.defineProperty(prototype, name, {
    value(this: unknown[], callback: Callback<unknown, never>): unknown {
      return call(this, callback);
    },
    writable: true,
    configurable: true,
  });
}
