import { refuse } from "../../internal/checks.ts";
import { toBoolean } from "./boolean.ts";
import { isBigInt, isComplex } from "./store.ts";
import { toComplex } from "../complex.ts";
import type { DType } from "../dtypes.ts";

/** The least value of each dtype that would wrap, and the first too large. */
const RANGES: { [D in DType]?: [min: number, limit: number] } = {
  int64: [-(2 ** 63), 2 ** 63],
  uint64: [0, 2 ** 64],
  int32: [-(2 ** 31), 2 ** 31],
  uint32: [0, 2 ** 32],
  int16: [-(2 ** 15), 2 ** 15],
  uint16: [0, 2 ** 16],
  int8: [-(2 ** 7), 2 ** 7],
  uint8: [0, 2 ** 8],
};

function refuseScalar(
  action: string,
  value: unknown,
  dtype: DType,
  kind: string,
): never {
  refuse(action, `a value of dtype ${dtype} must be ${kind}`, value);
}

function castInteger(
  action: string,
  value: unknown,
  dtype: DType,
  range: [min: number, limit: number],
): number | bigint {
  const [min, limit] = range;
  const big = isBigInt(dtype);
  if (Number.isSafeInteger(value) || (big && typeof value === "bigint")) {
    const whole = value as number | bigint;
    if (whole >= min && whole < limit) return big ? BigInt(whole) : whole;
  }
  const kind = big ? "a bigint or safe integer" : "an integer";
  const max = BigInt(limit) - 1n;
  refuseScalar(action, value, dtype, `${kind} in ${BigInt(min)}..${max}`);
}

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
  if (dtype === "bool") return toBoolean(action, value);
  const range = RANGES[dtype];
  if (range) return castInteger(action, value, dtype, range);
  if (typeof value !== "number") refuseScalar(action, value, dtype, "a number");
  if (dtype === "uint8c" && Number.isNaN(value)) {
    refuseScalar(action, value, dtype, "a number other than NaN");
  }
  return value;
}
