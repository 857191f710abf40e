import { refuse } from "../internal/checks.ts";

/**
 * A string or a Date that is safe to keep; anything else as it is. Callers may
 * reuse a Date, and a substring can hold on to all the text it was cut from.
 */
export function detach<V>(value: V): V {
  // V8 copies substrings shorter than 13. Joining forces a copy of the others.
  if (typeof value === "string" && value.length > 12) {
    return [value[0], value.slice(1)].join("") as V;
  }
  return value instanceof Date ? new Date(+value) as V : value;
}

/** A key that is equal to `key` and safe to keep. */
export function copyKey<K>(key: K, depth: number = 0): K {
  if (!Array.isArray(key)) return key === 0 ? 0 as K : detach(key);
  checkDepth(depth);
  return Array.from(key, (part) => copyKey(part, depth + 1)) as K;
}

/** Throws if a tuple that lies inside `depth` others is nested too deep. */
export function checkDepth(depth: number): void {
  if (depth >= 32) {
    refuse("use a key", "tuples nest at most 32 deep", depth + 1, RangeError);
  }
}
