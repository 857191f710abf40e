import { describe } from "./describe.ts";

/** Throws an error in the standard form: the action, the rule and the value. */
export function refuse(
  action: string,
  rule: string,
  value: unknown,
  type: ErrorConstructor = TypeError,
): never {
  throw new type(`Cannot ${action}: ${rule}, received ${describe(value)}`);
}

/** Throws a `TypeError` unless `holds`. `what` describes a valid `value`. */
export function expect(
  action: string,
  holds: boolean,
  what: string,
  value: unknown,
): void {
  if (!holds) refuse(action, `expected ${what}`, value);
}

/** Throws a `TypeError` unless `value` is a function. */
export function checkFunction(
  action: string,
  name: string,
  value: unknown,
): void {
  if (typeof value !== "function") {
    refuse(action, `${name} must be a function`, value);
  }
}

/** Throws a `TypeError` unless `value` is a boolean or `undefined`. */
export function checkFlag(action: string, name: string, value: unknown): void {
  if (value !== undefined && typeof value !== "boolean") {
    refuse(action, `${name} must be a boolean`, value);
  }
}

/**
 * Throws a `TypeError` unless `value` is a number, and a `RangeError` unless it
 * also passes `test`, which `rule` describes.
 */
export function checkNumber(
  action: string,
  rule: string,
  value: unknown,
  test: (value: number) => boolean,
): void {
  if (typeof value !== "number") refuse(action, rule, value);
  if (!test(value)) refuse(action, rule, value, RangeError);
}

/** Throws unless `value` is a whole number from 1 up, or `Infinity`. */
export function checkLimit(action: string, name: string, value: number): void {
  const rule = `${name} must be a positive integer`;
  checkNumber(action, rule, value, (n) => n > 0 && Math.floor(n) === n);
}
