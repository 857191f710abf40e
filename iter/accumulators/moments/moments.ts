// What the accumulators of moments share. They keep their moments about the
// first value, the origin, so that a large offset costs no precision.
import { checkFlag } from "../../../internal/checks.ts";
import { BIGINT, type Vector } from "../../../internal/source/vector.ts";
import { checkSettings } from "../_define.ts";

export type Origin = number | bigint;

/**
 * The degrees of freedom to subtract from the divisor: 1 for a sample, or else
 * 0.
 */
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

/**
 * The magnitude below which the numbers of `vector` equal its values exactly.
 */
export function exactBelow({ kinds }: Vector): number {
  return kinds & BIGINT ? 2 ** 52 : Infinity;
}
