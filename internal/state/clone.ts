// Copies of states that are true to them, or else an error.
import { refuse } from "../checks.ts";
import { className, isPlainObject, isTypedArray, kindOf } from "../kinds.ts";
import { hasSymbols } from "./packing.ts";

/** `structuredClone`, but it refuses what that would change without a word. */
export function faithfulClone<V>(value: V): V {
  let copy: V;
  try {
    copy = structuredClone(value);
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new TypeError(`Cannot copy a state: ${reason}`, { cause });
  }
  compare(value, copy, new Set());
  return copy;
}

function compare(original: unknown, copy: unknown, seen: Set<unknown>): void {
  if (typeof original !== "object" || original === null) return;
  if (seen.has(original)) return;
  seen.add(original);
  if (!isAlike(original, copy as object)) {
    const rule = "a copy would lose the class or some fields of a value, so " +
      "keep plain data instead";
    refuse("copy a state", rule, original);
  }
  const parts = partsOf(original);
  const copies = partsOf(copy as object);
  for (let n = 0; n < parts.length; n++) compare(parts[n], copies[n], seen);
}

function isAlike(original: object, copy: object): boolean {
  const isSameClass = isPlainObject(original)
    ? kindOf(original) === "Object"
    : className(original) === className(copy);
  if (!isSameClass || isTypedArray(original)) return isSameClass;
  if (Array.isArray(original)) return true;
  return !hasSymbols(original) &&
    Object.keys(original).length === Object.keys(copy).length;
}

function partsOf(value: object): unknown[] {
  if (Array.isArray(value)) return value;
  if (isTypedArray(value)) return [];
  const kind = kindOf(value);
  if (kind !== "Map" && kind !== "Set") return Object.values(value);
  const map = value as Map<unknown, unknown>;
  return [...map.keys(), ...map.values()];
}
