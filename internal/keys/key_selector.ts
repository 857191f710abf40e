// The selectors of keys that may be tuples.
import { refuse } from "../checks.ts";
import {
  joinParts,
  type Selector,
  valueSelector,
  withRole,
} from "../source/selector.ts";
import { copyKey } from "./copy.ts";

/**
 * Where a callback may keep a faster selector for use as a key. That one may give
 * the same Date again and again, since whatever keeps a key copies it.
 */
export const AS_KEY: unique symbol = /* @__PURE__ */ Symbol("asKey");

const RECORD_HINT = " (to mix names and callbacks, give rollup a record, as " +
  'in { region: "region", month: period("at", "month") })';

/** The selector of a callback or a name, as a key. */
export function singleKeySelector<T>(
  action: string,
  given: unknown,
  thisArg?: unknown,
): Selector<T> {
  return withRole(valueSelector(action, given, thisArg), "key");
}

/** The selector of a callback, a name or a list of names. */
export function keySelector<T>(
  action: string,
  given: unknown,
  thisArg?: unknown,
): Selector<T> {
  const faster = (given as { [AS_KEY]?: Selector<T> } | undefined)?.[AS_KEY];
  if (faster) return faster;
  if (!Array.isArray(given)) return singleKeySelector(action, given, thisArg);
  return tupleSelector(Array.from(given, (name) => {
    if (typeof name !== "string") {
      const hint = typeof name === "function" ? RECORD_HINT : "";
      refuse(action, `a list must hold only names${hint}`, name);
    }
    return singleKeySelector<T>(action, name);
  }));
}

/** The selector of a tuple of `parts`. */
export function tupleSelector<T>(parts: readonly Selector<T>[]): Selector<T> {
  const callbacks = parts.map(({ call }) => call);
  function call(item: T, index: number): unknown {
    return joinParts(callbacks.map((callback) => {
      const part = callback(item, index);
      // The callback of the next part may reuse this one's tuple or Date.
      return typeof part === "object" ? copyKey(part, 1) : part;
    }));
  }
  return { call, parts };
}
