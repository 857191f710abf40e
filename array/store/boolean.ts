import { refuse } from "../../internal/checks.ts";

/**
 * Takes `value` as a boolean. `NaN` is refused, since it is true in NumPy and
 * false in JavaScript.
 */
export function toBoolean(action: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number" && !Number.isNaN(value)) return value !== 0;
  const rule =
    "a value of dtype bool must be a boolean, or a number other than NaN";
  refuse(action, rule, value);
}
