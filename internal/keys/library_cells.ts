// The objects that apache-arrow and flechette give for nested cells.
import { isArrowVector, kindOf } from "../kinds.ts";

/** Among apache-arrow's row objects, only a map has this property. */
const MAP_KEYS = /* @__PURE__ */ Symbol.for("keys");

/**
 * The array, record or Map that a library's list, struct or map stands for,
 * with its parts as they are. Any other object is returned unchanged.
 */
export function fromLibrary(value: object): object {
  if (
    kindOf(value) === "Row" && Symbol.iterator in Object.getPrototypeOf(value)
  ) {
    const entries = [...value as Iterable<[string, unknown]>];
    if (Reflect.get(value, MAP_KEYS)) return new Map(entries);
    return structOf(entries.map(([name]) => name), entries.map(([, v]) => v));
  }
  if (isArrowVector(value) && Symbol.iterator in value) {
    return [...value as Iterable<unknown>];
  }
  return isStructProxy(value) ? value.toJSON() : value;
}

/** A record, or else a list if some fields share a name, so that none is lost. */
export function structOf(names: string[], values: unknown[]): object {
  const record = Object.fromEntries(names.map((name, n) => [name, values[n]]));
  return Object.keys(record).length === names.length ? record : values;
}

/** Whether `value` is a struct from flechette under its option `useProxy`. */
function isStructProxy(value: object): value is { toJSON(): object } {
  return typeof Reflect.get(value, "toJSON") === "function" &&
    Object.getOwnPropertySymbols(value)[0]?.description === "rowIndex";
}
