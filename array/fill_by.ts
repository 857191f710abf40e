import {
  checkArrayLike,
  checkInteger,
  checkKept,
} from "../internal/array_checks.ts";
import { checkFunction } from "../internal/checks.ts";
import type { Complex, ComplexLike } from "./complex.ts";
import type { AccessorArray, DType } from "./dtypes.ts";
import { accessOf } from "./store/access.ts";
import { dtypeOf } from "./store/dtype_of.ts";
import { readerOf, writerOf } from "./store/list.ts";
import { storeDType, storeOf, widthOf } from "./store/store.ts";
import type { Calls, Data, Update } from "./store/types.ts";

const ACTION = "fill an array";

function resolveBound(name: string, bound: number, length: number): number {
  checkInteger(ACTION, name, bound);
  return bound < 0 ? Math.max(bound + length, 0) : Math.min(bound, length);
}

/** The fast path: the loop specialized for `dtype`, over the array's store. */
function fillStore(x: Data, dtype: DType, calls: Calls): void {
  const { first, needed } = calls;
  const store = storeOf(dtype, x);
  accessOf(dtype).update(store, first, 1, needed - first, calls);
  checkKept(ACTION, store.length / widthOf(dtype), needed);
}

function fillList(x: { readonly length: number }, calls: Calls): void {
  const { callback, thisArg, first, needed } = calls;
  const write = writerOf(ACTION, x);
  const read = readerOf(ACTION, x);
  for (let index = first; index < needed; index++) {
    const value = callback.call(thisArg, read(index), index, x);
    checkKept(ACTION, x.length, needed);
    write(index, value);
  }
}

/**
 * Replaces each element of `x` from `start` up to `end` by what `callback`
 * gives for it, and returns `x`. Negative bounds count from the end, and bounds
 * beyond the array are clamped. `x` may also be an accessor array, an ndarray
 * with one axis, or an apache-arrow vector of numbers or booleans.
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
  A extends ArrayLike<unknown> | AccessorArray,
  This = undefined,
>(
  x: A,
  start: number,
  end: number,
  callback: (
    this: This,
    value: A extends ArrayLike<infer T> ? T
      : A extends AccessorArray<infer T> ? T
      : never,
    index: number,
    x: A,
  ) => A extends ArrayLike<infer T> ? T
    : A extends AccessorArray<Complex> ? ComplexLike | number
    : A extends AccessorArray<infer T> ? T
    : never,
  thisArg?: This,
): A {
  checkArrayLike(ACTION, x);
  const first = resolveBound("start", start, x.length);
  const needed = resolveBound("end", end, x.length);
  checkFunction(ACTION, "callback", callback);
  const update = callback as Update;
  const calls = {
    callback: update,
    thisArg,
    x,
    row: undefined,
    first,
    by: 1,
    needed,
  };
  const dtype = dtypeOf(x);
  // A proxy of a typed array is written through, so that its traps run.
  const isProxy = dtype !== undefined && storeDType(dtype) === dtype &&
    !Array.isArray(x) && !ArrayBuffer.isView(x);
  if (dtype === undefined || isProxy) fillList(x, calls);
  else fillStore(x as Data, dtype, calls);
  return x;
}
