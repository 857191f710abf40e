// Copies of keys and values that are safe to keep, or to hand out.
import { refuse } from "../checks.ts";
import { isDate } from "../kinds.ts";

const MAX_DEPTH = 32;

/**
 * A string or a Date that is safe to keep; anything else as it is. Callers may
 * reuse a Date, and a substring can hold on to all the text it was cut from.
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
  if (!Array.isArray(key)) return detach(key);
  checkDepth(depth);
  return Array.from(key, (part) => copyKey(part, depth + 1)) as K;
}

/** A copy of a kept key that can be changed. Its strings need no second copy. */
export function cloneKey<K>(key: K): K {
  if (typeof key !== "object") return key;
  return Array.isArray(key) ? key.map(cloneKey) as K : detach(key);
}

/** Throws if a tuple that lies inside `depth` others is nested too deep. */
export function checkDepth(depth: number): void {
  if (depth >= MAX_DEPTH) {
    const rule = `tuples nest at most ${MAX_DEPTH} deep`;
    refuse("use a key", rule, depth + 1, RangeError);
  }
}
