// How the results of accumulators go into an array, for `crosstab` and `reduce`.
import type { DType } from "../../array/dtypes.ts";
import { castScalar } from "../../array/store/scalar.ts";
import { isBigInt } from "../../array/store/store.ts";

/** The part of a plan that gives an accumulator's result for no items. */
interface Spec {
  create(): unknown[];
  result(states: unknown[]): unknown;
}

/**
 * Converts a result, which may be `undefined`, to the value that its cell
 * stores.
 */
export type Fitter = (result: unknown) => unknown;

/** The fitter for an array of `dtype`. It checks the option `missing` at once. */
export function fitterFor(
  action: string,
  plan: Spec,
  dtype: DType,
  missing: unknown,
): Fitter {
  if (missing !== undefined) castScalar(action, missing, dtype);
  const takesBigInts = dtype === "generic" || isBigInt(dtype);
  let shared: unknown;

  /** `castScalar`, except that a bigint may go into an array of numbers. */
  function fit(action: string, result: unknown): unknown {
    const converts = typeof result === "bigint" && !takesBigInts;
    return castScalar(action, converts ? Number(result) : result, dtype);
  }

  function blank(): unknown {
    const value = missing !== undefined
      ? missing
      : plan.result(plan.create()) ?? NaN;
    return fit("fill an empty cell (see the option missing)", value);
  }

  return (result) => {
    if (result !== undefined) return fit("fill a cell", result);
    // Made anew for each cell of a generic array, which may hold lists.
    if (dtype === "generic") return blank();
    shared ??= blank();
    return shared;
  };
}
