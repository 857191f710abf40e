// Keys that compare by their contents: the bytes, lists, records and Maps that
// are made of Arrow cells. A user's own objects compare by identity, so values
// from Arrow carry a mark: a private field, which no comparison, clone or
// printout can see.
import { isBytes, isDate, isMap, isPlainObject } from "../kinds.ts";
import { contentsText } from "./contents_text.ts";
import { checkDepth } from "./depth.ts";

/** The global key under which all copies of Sheaf share the `Mark` class. */
const MARK = /* @__PURE__ */ Symbol.for("sheaf.contents.1");

/**
 * A constructor that returns `value` makes a subclass add its fields to
 * `value`.
 */
class Given {
  constructor(value: object) {
    return value;
  }
}

class Mark extends Given {
  readonly #isMarked = true;

  static isOn(value: object): boolean {
    return #isMarked in value;
  }
}

type MarkHolder = { [MARK]?: typeof Mark };

/** Makes `value`, which must not be marked yet, compare by its contents. */
export function markContents<V extends object>(value: V): V {
  const SharedMark = (globalThis as MarkHolder)[MARK] ??= Mark;
  new SharedMark(value);
  return value;
}

/** Whether `value` has been marked. */
export function isContents(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (globalThis as MarkHolder)[MARK]?.isOn(value) ?? false;
}

/**
 * Marks the bytes, records and Maps in stored keys, since a copy has no mark. A
 * key that is not plain data, which `normalizeKey` allows, stays unmarked.
 */
export function markStoredKeys(keys: readonly unknown[]): void {
  for (const key of keys) markStored(key, 0);
}

function markStored(key: unknown, depth: number): void {
  if (typeof key !== "object" || key === null || isDate(key)) return;
  if (isContents(key)) return;
  if (isBytes(key)) return void markContents(key);
  if (Array.isArray(key)) {
    checkDepth(depth);
    for (const part of key) markStored(part, depth + 1);
    return;
  }
  if (!isMap(key) && !isPlainObject(key)) return;
  if (contentsText(key, depth) === undefined) return;
  markContents(key);
  const parts = isMap(key) ? [...key].flat() : Object.values(key);
  for (const part of parts) markStored(part, depth + 1);
}

/** A marked copy of a marked value, with `copy` applied to each part. */
export function copyContents<V>(value: V, copy: (part: unknown) => unknown): V {
  return markContents(copyParts(value as object, copy)) as V;
}

function copyParts(value: object, copy: (part: unknown) => unknown): object {
  if (Array.isArray(value)) return Array.from(value, (part) => copy(part));
  if (isBytes(value)) return new Uint8Array(value);
  if (isMap(value)) {
    return new Map(Array.from(value, ([k, part]) => [copy(k), copy(part)]));
  }
  const fields = Object.entries(value);
  return Object.fromEntries(fields.map(([name, part]) => [name, copy(part)]));
}
