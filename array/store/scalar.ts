import { refuse } from "../../internal/checks.ts";
import { toBoolean } from "./boolean.ts";
import { isBigInt, isComplex } from "./store.ts";
import { toComplex } from "../complex.ts";
import type { DType } from "../dtypes.ts";

/** The least value of an integer dtype, and the first that is too large. */
interface Range {
  readonly min: number;
  readonly limit: number;
}

const RANGES: { [D in DType]?: Range } = {
  int64: { min: -(2 ** 63), limit: 2 ** 63 },
  uint64: { min: 0, limit: 2 ** 64 },
  int32: { min: -(2 ** 31), limit: 2 ** 31 },
  uint32: { min: 0, limit: 2 ** 32 },
  int16: { min: -(2 ** 15), limit: 2 ** 15 },
  uint16: { min: 0, limit: 2 ** 16 },
  int8: { min: -(2 ** 7), limit: 2 ** 7 },
  uint8: { min: 0, limit: 2 ** 8 },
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
  { min, limit }: Range,
): number | bigint {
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
