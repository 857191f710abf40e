import type { DType } from "../array/dtypes.ts";
import { toDType } from "../array/store/store.ts";
import { checkFlag, refuse } from "../internal/checks.ts";
import { checkOptions, type OptionRules } from "../internal/options.ts";
import { isSlice } from "./selection/parts.ts";
import { checkOrder } from "./layout/view.ts";
import type { CreateOptions, Order } from "./types.ts";

const CREATE: OptionRules = { dtype: true, order: true, readonly: true };

/**
 * Whether `value` is an object other than a list, array, Slice or MultiSlice.
 */
export function isOptions(value: unknown): boolean {
  return typeof value === "object" && value !== null &&
    !("length" in value || "ndims" in value || isSlice(value));
}

/**
 * Throws a `TypeError` unless `value` is options or `undefined`. Otherwise
 * NumPy's `transpose(x, [2, 0, 1])` would quietly mean `transpose(x)`.
 */
export function checkArrayOptions(
  action: string,
  value: unknown,
  rules: OptionRules,
): void {
  if (value !== undefined && !isOptions(value)) {
    refuse(action, "options must be an object of named settings", value);
  }
  checkOptions(action, value, rules);
}

/** Checks `options`, and fills in what they leave out. */
export function readCreateOptions(
  action: string,
  options: CreateOptions | undefined,
  defaultDType: DType = "float64",
  defaultOrder: Order = "row-major",
): Required<CreateOptions> {
  checkArrayOptions(action, options, CREATE);
  const { dtype = defaultDType, order = defaultOrder, readonly = false } =
    options ?? {};
  const name = toDType(action, dtype);
  checkOrder(action, order);
  checkFlag(action, "readonly", readonly);
  return { dtype: name, order, readonly };
}
