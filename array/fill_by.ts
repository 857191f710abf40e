import { checkFunction } from "../internal/checks.ts";
import { accessOf } from "./store/access.ts";
import { checkArrayLike, checkInteger } from "../internal/array_checks.ts";
import { dtypeOf, storeOf } from "./store/store.ts";
import type { Data, Update } from "./store/types.ts";
import type { Complex, ComplexLike } from "./complex.ts";
import type { ComplexArray } from "./complex_array.ts";

const ACTION = "fill an array";

/** An array that is read and written through methods, as some of stdlib-js's. */
interface Accessors {
  get(index: number): unknown;
  set(value: unknown, index: number): void;
}

function hasAccessors(x: object): x is Accessors {
  const { get, set } = x as Partial<Accessors>;
  return typeof get === "function" && typeof set === "function";
}

function resolveBound(name: string, bound: number, length: number): number {
  checkInteger(ACTION, name, bound);
  return bound < 0 ? Math.max(bound + length, 0) : Math.min(bound, length);
}

/**
 * Replaces each element of `x` from `start` up to `end` by what `callback`
 * gives for it, and returns `x`. Negative bounds count from the end, and bounds
 * beyond the array are cut to fit.
 *
 * @example
 * ```ts
 * import { fillBy } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fillBy([1, 2, 3, 4], 1, -1, (v) => v * 10), [1, 20, 30, 4]);
 * ```
 */
export function fillBy<
  A extends ArrayLike<unknown> | ComplexArray,
  This = undefined,
>(
  x: A,
  start: number,
  end: number,
  callback: (
    this: This,
    value: A extends ArrayLike<infer T> ? T : Complex,
    index: number,
    x: A,
  ) => A extends ArrayLike<infer T> ? T : ComplexLike | number,
  thisArg?: This,
): A {
  checkArrayLike(ACTION, x);
  const first = resolveBound("start", start, x.length);
  const count = resolveBound("end", end, x.length) - first;
  checkFunction(ACTION, "callback", callback);
  const update = callback as Update;
  const known = dtypeOf(x);
  if (known === undefined && hasAccessors(x)) {
    const accessors: Accessors = x;
    for (let i = first; i < first + count; i++) {
      accessors.set(update.call(thisArg, accessors.get(i), i, x), i);
    }
  } else {
    const dtype = known ?? "generic";
    const store = storeOf(dtype, x as Data);
    const calls = {
      callback: update,
      thisArg,
      x,
      row: undefined,
      first,
      by: 1,
    };
    accessOf(dtype).update(store, first, 1, count, calls);
  }
  return x;
}
