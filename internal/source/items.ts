// Ways to read the items of a sync source or a batch.
import { refuse } from "../checks.ts";
import { isIndex, isPlainObject, isTypedArray } from "../kinds.ts";

/** Whether `value` is an array or a typed array. */
export function isArray(value: unknown): value is ArrayLike<never> {
  return Array.isArray(value) || isTypedArray(value);
}

/** Whether `value` is an object with a length. It need not support `[i]`. */
export function hasLength(value: unknown): value is { length: number } {
  return typeof value === "object" &&
    isIndex((value as { length: unknown } | null)?.length);
}

/** The items of something that is iterable or has a length. */
export function iterate(action: string, source: object): Iterable<unknown> {
  if (Symbol.iterator in source) return source as Iterable<unknown>;
  const itemAt = accessorOf(action, source as ArrayLike<unknown>);
  return (function* (): Generator<unknown> {
    const { length } = source as ArrayLike<unknown>;
    for (let i = 0; i < length; i++) yield itemAt(i);
  })();
}

function accessorOf(
  action: string,
  source: ArrayLike<unknown>,
): (index: number) => unknown {
  const byIndex = (index: number): unknown => source[index];
  if (source.length === 0 || source[0] !== undefined) return byIndex;
  // An ndarray's `get` takes an index for each axis, so its `iget` comes first.
  for (const name of ["iget", "get", "at"]) {
    const method = (source as unknown as Record<string, unknown>)[name];
    if (typeof method === "function") {
      return (index) => method.call(source, index);
    }
  }
  // Holes are read as `undefined`, and a bare `{ length }` is all holes.
  const names = Object.keys(source);
  const isBare = isPlainObject(source) && names.length <= 1;
  if (isBare || names.some((name) => isIndex(Number(name)))) return byIndex;
  const rule = "an object with a length must have [i], get(i) or an iterator";
  refuse(action, rule, source);
}
