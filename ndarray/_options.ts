import type { DType } from "../array/dtypes.ts";
import { toDType } from "../array/store/store.ts";
import { checkFlag, refuse } from "../internal/checks.ts";
import { isSlice } from "./_parts.ts";
import { checkOrder } from "./_view.ts";
import type { CreateOptions, Order } from "./types.ts";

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

/** Checks `options`, and fills in what they leave out. */
export function readCreateOptions(
  action: string,
  options: CreateOptions | undefined,
  defaultDType: DType = "float64",
  defaultOrder: Order = "row-major",
): Required<CreateOptions> {
  checkOptions(action, options);
  const { dtype = defaultDType, order = defaultOrder, readonly = false } =
    options ?? {};
  const name = toDType(action, dtype);
  checkOrder(action, order);
  checkFlag(action, "readonly", readonly);
  return { dtype: name, order, readonly };
}
