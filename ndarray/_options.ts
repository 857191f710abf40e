import { refuse } from "../internal/checks.ts";
import { isSlice } from "./_parts.ts";

/** Whether `value` is an object, and no list, array, Slice or MultiSlice. */
export function isOptions(value: unknown): boolean {
  return typeof value === "object" && value !== null &&
    !("length" in value || "ndims" in value || isSlice(value));
}

/**
 * Throws a `TypeError` unless `value` is options or `undefined`. Otherwise
 * NumPy's `transpose(x, [2, 0, 1])` would quietly mean `transpose(x)`.
 */
export function checkOptions(action: string, value: unknown): void {
  if (value !== undefined && !isOptions(value)) {
    refuse(action, "options must be an object of named settings", value);
  }
}
