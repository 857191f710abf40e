import { refuse } from "../../internal/checks.ts";
import { isBigInt, isComplex } from "./store.ts";
import { toComplex } from "../complex.ts";
import type { DType } from "../dtypes.ts";

/** The first value that is too large, in each dtype that would wrap around. */
const LIMITS: { [D in DType]?: number } = {
  int64: 2 ** 63,
  uint64: 2 ** 64,
  int32: 2 ** 31,
  uint32: 2 ** 32,
  int16: 2 ** 15,
  uint16: 2 ** 16,
  int8: 2 ** 7,
  uint8: 2 ** 8,
};

/**
 * The scalar rule: gives `value` in the form that `dtype` stores, or throws a
 * `TypeError` if it does not fit.
 */
export function castScalar(
  action: string,
  value: unknown,
  dtype: DType,
): unknown {
  if (dtype === "generic") return value;
  // The commonest case needs no look-up in a table.
  if (dtype === "float64" && typeof value === "number") return value;
  if (isComplex(dtype)) return toComplex(action, value);
  const limit = LIMITS[dtype];
  let rule = "a number";
  if (limit) {
    const min = dtype[0] === "u" ? 0 : -limit;
    const big = isBigInt(dtype);
    const whole = Number.isSafeInteger(value) ||
      (big && typeof value === "bigint");
    if (whole && (value as number) >= min && (value as number) < limit) {
      return big ? BigInt(value as number) : value;
    }
    rule = `${big ? "a bigint or safe" : "an"} integer in ${BigInt(min)}..${
      BigInt(limit) - 1n
    }`;
  } else if (dtype === "uint8c" && Number.isNaN(value)) {
    rule += " other than NaN";
  } else if (typeof value === "number") return value;
  refuse(action, `a value of dtype ${dtype} must be ${rule}`, value);
}
