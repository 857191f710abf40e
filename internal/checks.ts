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

/**
 * Throws a `TypeError` unless `value` is a number, and a `RangeError` unless
 * it also passes `test`, which `rule` puts in words.
 */
export function checkNumber(
  action: string,
  rule: string,
  value: unknown,
  test: (value: number) => boolean,
): void {
  const isNumber = typeof value === "number";
  if (isNumber && test(value)) return;
  throw new (isNumber ? RangeError : TypeError)(refusal(action, rule, value));
}

/** Throws unless `value` is a whole number from 1 up, or `Infinity`. */
export function checkLimit(action: string, name: string, value: unknown): void {
  const rule = `${name} must be a positive integer`;
  checkNumber(action, rule, value, (n) => n >= 1 && Math.floor(n) === n);
}
