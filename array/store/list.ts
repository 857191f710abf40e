// Reads and writes anything with a `length`. Many such objects have no `[i]`,
// and those with a `set` method disagree on the order of its arguments.
import { refuse } from "../../internal/checks.ts";
import { isArrowVector } from "../../internal/kinds.ts";

/** Gives the element at an index. */
export type Reader = (index: number) => unknown;

/** Replaces the element at an index. */
export type Writer = (index: number, value: unknown) => void;

/** Whatever a list may have besides its length. */
interface List {
  readonly length: number;
  [index: number]: unknown;
  [Symbol.iterator]?(): Iterator<unknown>;
  get?(index: number): unknown;
  at?(index: number): unknown;
  set?(first: unknown, second: unknown): unknown;
  readonly shape?: ArrayLike<number>;
  readonly type?: { readonly typeId?: number };
}

/**
 * Arrow's ids of the fixed-width types that are safe to write: Int, Float,
 * Bool.
 */
const WRITABLE_ARROW_TYPES = [2, 3, 6];

function isNDArray(list: List): boolean {
  return "shape" in list && "strides" in list && typeof list.get === "function";
}

/** Whether `list` has `get(index)` and `set(value, index)`, as stdlib-js asks. */
export function isAccessorArray(list: { readonly length: number }): boolean {
  const { get, set } = list as List;
  return typeof get === "function" && typeof set === "function" &&
    !isNDArray(list as List) && !isArrowVector(list);
}

/**
 * Whether the elements are at `[i]`. A list with no other accessor counts as
 * having holes.
 */
function isIndexed(list: List): boolean {
  if (Array.isArray(list) || ArrayBuffer.isView(list)) return true;
  if (isAccessorArray(list)) return false;
  if (0 in list || list[0] !== undefined) return true;
  return [list.get, list.at, list[Symbol.iterator]]
    .every((method) => typeof method !== "function");
}

function checkOneAxis(action: string, list: List): void {
  const axes = list.shape?.length;
  if (isNDArray(list) && axes !== 1) {
    refuse(action, "an ndarray that stands for a list must have 1 axis", axes);
  }
}

/** The way to read `source`, which has a valid `length`. */
export function readerOf(
  action: string,
  source: { readonly length: number },
): Reader {
  const list = source as List;
  if (isIndexed(list)) return (index) => list[index];
  checkOneAxis(action, list);
  if (typeof list.get === "function") return (index) => list.get!(index);
  if (typeof list.at === "function") return (index) => list.at!(index);
  const items = Array.from(list);
  return (index) => items[index];
}

/** The way to write to `target`. Throws a `TypeError` if there is none. */
export function writerOf(
  action: string,
  target: { readonly length: number },
): Writer {
  const list = target as List;
  if (isAccessorArray(list)) return (index, value) => list.set!(value, index);
  // Nothing is written to an empty list, so it needs no setter.
  if (list.length === 0 || isIndexed(list)) {
    return (index, value) => {
      list[index] = value;
    };
  }
  checkOneAxis(action, list);
  const hasSetter = typeof list.set === "function" &&
    (isNDArray(list) || isArrowVector(list));
  if (!hasSetter) {
    refuse(action, "the array must have [index], or get and set methods", list);
  }
  // Arrow would truncate a string to the length of the old one, and change
  // every cell that shares a dictionary entry.
  if (
    isArrowVector(list) && !WRITABLE_ARROW_TYPES.includes(list.type!.typeId!)
  ) {
    const rule = "an Arrow vector must hold integers, floats or booleans";
    refuse(action, rule, String(list.type));
  }
  return (index, value) => list.set!(index, value);
}
