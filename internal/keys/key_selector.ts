// The selectors of keys that may be tuples.
import { refuse } from "../checks.ts";
import {
  joinParts,
  mapSelector,
  type Selector,
  valueSelector,
  withRole,
} from "../source/selector.ts";
import { copyKey } from "./copy.ts";

/**
 * The property under which a callback may hold a faster selector for use as a
 * key. That selector may return the same Date repeatedly, since stored keys are
 * copies.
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

/** The selector of a tuple of the `given` parts. */
export function tupleSelector<T>(given: readonly Selector<T>[]): Selector<T> {
  const parts = given.map(withCopies);
  const callbacks = parts.map(({ call }) => call);
  function call(item: T, index: number): unknown {
    return joinParts(callbacks.map((callback) => callback(item, index)));
  }
  return { call, parts };
}

/** Wraps `part` to copy a tuple or a Date, which the next callback may reuse. */
function withCopies<T>(part: Selector<T>): Selector<T> {
  if (part.name !== undefined || part.parts) return part;
  const copy = (key: unknown): unknown =>
    typeof key === "object" ? copyKey(key, 1) : key;
  return { ...part, ...mapSelector(part, copy) };
}
