import { checkFunction } from "../internal/checks.ts";
import { groupBy, type GuardedGroups } from "./group_by.ts";
import { filterOut, partition } from "./partition.ts";
import type { Callback, Groups, Nameable } from "../internal/types.ts";

/**
 * A callback with the arguments of an `Array.prototype.filter` callback.
 * @internal
 */
export type ArrayCallback<T, R> = (item: T, index: number, array: T[]) => R;

/**
 * A type guard with the arguments of an `ArrayCallback`.
 * @internal
 */
export type ArrayGuard<T, U extends T> = (
  item: T,
  index: number,
  array: T[],
) => item is U;

/**
 * The methods that {@linkcode installArrayMethods} adds. To use them in
 * TypeScript, write `declare global { interface Array<T> extends ArrayMethods<T> {} }`.
 */
export interface ArrayMethods<T> {
  /** Groups by a type guard, and narrows both groups. */
  groupBy<U extends T>(
    key: ArrayGuard<T, U>,
    thisArg?: unknown,
  ): GuardedGroups<T, U, "values">;
  /** Groups the items into a null-prototype object of arrays. */
  groupBy<K extends Nameable>(
    key: ArrayCallback<T, K>,
    thisArg?: unknown,
  ): Groups<K, T[]>;
  /** Partitions by a type guard, and narrows both sides. */
  partition<U extends T>(
    predicate: ArrayGuard<T, U>,
    thisArg?: unknown,
  ): [matched: U[], rest: Exclude<T, U>[]];
  /** Splits the items into those that pass a predicate and the rest. */
  partition(
    predicate: ArrayCallback<T, unknown>,
    thisArg?: unknown,
  ): [matched: T[], rest: T[]];
  /** Drops the items that pass a type guard, and narrows the rest. */
  filterOut<U extends T>(
    predicate: ArrayGuard<T, U>,
    thisArg?: unknown,
  ): Exclude<T, U>[];
  /** The items that fail a predicate. */
  filterOut(predicate: ArrayCallback<T, unknown>, thisArg?: unknown): T[];
}

/**
 * Adds `groupBy`, `partition` and `filterOut` to `Array.prototype`, and
 * `partition` to typed arrays. Like `filter`, each takes a callback of
 * `(item, index, array)` and a `thisArg`. The methods are not enumerable, and never
 * replace one that exists. Nothing else in Sheaf changes a built-in.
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
    value(
      this: unknown[],
      callback: ArrayCallback<unknown, never>,
      thisArg?: unknown,
    ): unknown {
      checkFunction(`call ${name}`, "the callback", callback);
      return call(
        this,
        (item, index) => callback.call(thisArg, item, index, this),
      );
    },
    writable: true,
    configurable: true,
  });
}
