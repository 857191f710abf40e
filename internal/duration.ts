import { checkNumber } from "./checks.ts";

/** Throws unless the option `name` is a positive, finite duration. */
export function checkDuration(
  action: string,
  name: string,
  value: unknown,
): asserts value is number {
  const rule = `${name} must be positive and finite`;
  checkNumber(action, rule, value, (ms) => ms > 0 && ms < Infinity);
}
