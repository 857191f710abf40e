// Converts results to a form that `JSON.stringify` neither rejects nor writes
// as `{}`.
import { refuse } from "./checks.ts";
import { isDate, isTypedArray, kindOf } from "./kinds.ts";

/**
 * What `T` becomes in a `toJSON()`.
 * @internal
 */
export type Jsonable<T> = T extends bigint ? number | string
  : T extends Date ? T
  : T extends ReadonlyMap<infer K, infer V> ? [Jsonable<K>, Jsonable<V>][]
  : T extends { toJSON(): infer J } ? Jsonable<J>
  : T extends readonly unknown[] ? { [I in keyof T]: Jsonable<T[I]> }
  : T extends object & Iterable<infer E> ? Jsonable<E>[]
  : T extends object ? { [P in keyof T]: Jsonable<T[P]> }
  : T;

/**
 * A copy of `value` in which each bigint is a number if that is exact, and else
 * a decimal string. Maps, Sets and typed arrays become arrays.
 */
export function jsonable(value: unknown, parents: unknown[] = []): unknown {
  if (typeof value === "bigint") {
    return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  }
  if (typeof value !== "object" || value === null || isDate(value)) {
    return value;
  }
  if (parents.includes(value)) {
    refuse("convert to JSON", "a value must not contain itself", value);
  }
  parents.push(value);
  const copy = convertObject(value, (part) => jsonable(part, parents));
  parents.pop();
  return copy;
}

function convertObject(
  value: object,
  convert: (part: unknown) => unknown,
): unknown {
  if (Array.isArray(value) || /^(Map|Set)$/.test(kindOf(value))) {
    return Array.from(value as Iterable<unknown>, (part) => convert(part));
  }
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === "function") return convert(toJSON.call(value));
  if (isTypedArray(value)) return Array.from(value, (part) => convert(part));
  const entries = Object.entries(value);
  return Object.fromEntries(entries.map(([k, part]) => [k, convert(part)]));
}
