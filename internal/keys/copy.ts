// Copies of keys and values that are safe to keep, or to hand out.
import { isDate } from "../kinds.ts";
import { copyContents, isContents } from "./contents.ts";
import { checkDepth } from "./depth.ts";
import { isRounded } from "./rounded.ts";

/**
 * Copies a string or a Date, and returns anything else as it is. Callers may
 * reuse a Date, and a substring can keep its whole parent string alive.
 */
export function detach<V>(value: V): V {
  // V8 copies substrings shorter than 13. Joining forces a copy of the others.
  if (typeof value === "string" && value.length > 12) {
    return [value[0], value.slice(1)].join("") as V;
  }
  return isDate(value) ? new Date(+value) as V : value;
}

/** A key that is equal to `key` and safe to keep. */
export function copyKey<K>(key: K, depth: number = 0): K {
  if (key === 0) return 0 as K; // Not -0.
  if (typeof key !== "object") return detach(key);
  if (isRounded(key)) return copyKey(key.value as K, depth);
  const isMarked = isContents(key);
  if (!isMarked && !Array.isArray(key)) return detach(key);
  checkDepth(depth);
  const copy = (part: unknown): unknown => copyKey(part, depth + 1);
  return isMarked ? copyContents(key, copy) : Array.from(key as [], copy) as K;
}

/**
 * A copy of a stored key that the caller may mutate. Strings are not copied
 * again.
 */
export function cloneKey<K>(key: K): K {
  if (typeof key !== "object") return key;
  if (isContents(key)) return copyContents(key, cloneKey);
  return Array.isArray(key) ? key.map(cloneKey) as K : detach(key);
}
