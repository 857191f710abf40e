import { refuse } from "./checks.ts";

/** Whether `value` is an object with a `then` method. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" &&
    typeof (value as PromiseLike<unknown> | null)?.then === "function";
}

/** Handles a rejection that another error has already made moot. */
export function ignore(): void {}

/**
 * Returns a callback's result, but throws for a promise, which cannot be
 * awaited here.
 */
export function immediate<V>(value: V, index: number): V {
  if (isThenable(value)) {
    value.then(ignore, ignore);
    refuse(
      `read item ${index}`,
      "only an async source's key is awaited",
      value,
    );
  }
  return value;
}
