// What `variance` and `covariance` share. Both keep their moments about the
// first value, or origin, so that a large offset costs no precision.
import { checkFlag } from "../../../internal/checks.ts";
import { BIGINT, type Vector } from "../../../internal/source/vector.ts";
import { checkSettings } from "../_define.ts";

export type Origin = number | bigint;

/** What the `population` option takes from the divisor: 0, or 1 for a sample. */
export function degreesLost(
  name: string,
  options: { population?: boolean } | undefined,
): number {
  checkSettings(name, options, { population: true });
  checkFlag(`make ${name}`, "population", options?.population);
  return options?.population ? 0 : 1;
}

/** How far `to` lies from `from`, or NaN if either is infinite. */
export function shift(from: Origin, to: Origin): number {
  if (typeof from === "bigint" && typeof to === "bigint") {
    return Number(to - from);
  }
  const isFinite = Number.isFinite(Number(from)) && Number.isFinite(Number(to));
  return isFinite ? Number(to) - Number(from) : NaN;
}

/** The size below which the numbers of `vector` can stand for its values. */
export function exactBelow({ kinds }: Vector): number {
  return kinds & BIGINT ? 2 ** 52 : Infinity;
}
