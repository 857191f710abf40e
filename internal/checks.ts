import { describe } from "./describe.ts";

/** The wording of every error: the action, the rule and the value received. */
export function refusal(action: string, rule: string, value: unknown): string {
  return `Cannot ${action}: ${rule}, received ${describe(value)}`;
}

/** Throws a `TypeError` unless `value` is a function. */
export function checkFunction(
  action: string,
  name: string,
  value: unknown,
): void {
  if (typeof value !== "function") {
    throw new TypeError(refusal(action, `${name} must be a function`, value));
  }
}

/** Throws a `TypeError` unless `value` is an object or `undefined`. */
export function checkOptions(action: string, value: unknown): void {
  if (value !== undefined && (typeof value !== "object" || value === null)) {
    throw new TypeError(refusal(action, "options must be an object", value));
  }
}

/** Throws a `TypeError` unless `value` is a boolean or `undefined`. */
export function checkFlag(action: string, name: string, value: unknown): void {
  if (value !== undefined && typeof value !== "boolean") {
    throw new TypeError(refusal(action, `${name} must be a boolean`, value));
  }
}
