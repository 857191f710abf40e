import { refusal } from "../internal/checks.ts";
import { isWithin } from "./_checks.ts";
import { toComplex } from "./complex.ts";
import type { DType } from "./dtypes.ts";

function misfit(
  action: string,
  value: unknown,
  dtype: DType,
  expected: string,
): never {
  const rule = `a value of dtype ${dtype} must be ${expected}`;
  throw new TypeError(refusal(action, rule, value));
}

function integer(
  action: string,
  value: unknown,
  dtype: DType,
  min: number,
  max: number,
): number {
  if (isWithin(value, min, max)) return value;
  misfit(action, value, dtype, `an integer in ${min}..${max}`);
}

function bigint(
  action: string,
  value: unknown,
  dtype: DType,
  min: bigint,
  max: bigint,
): bigint {
  const big = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof big === "bigint" && big >= min && big <= max) return big;
  misfit(action, value, dtype, `a bigint or safe integer in ${min}..${max}`);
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
  switch (dtype) {
    case "float64":
    case "float32":
      if (typeof value === "number") return value;
      return misfit(action, value, dtype, "a number");
    case "uint8c":
      if (typeof value === "number" && !Number.isNaN(value)) return value;
      return misfit(action, value, dtype, "a number other than NaN");
    case "uint8":
      return integer(action, value, dtype, 0, 2 ** 8 - 1);
    case "uint16":
      return integer(action, value, dtype, 0, 2 ** 16 - 1);
    case "uint32":
      return integer(action, value, dtype, 0, 2 ** 32 - 1);
    case "uint64":
      return bigint(action, value, dtype, 0n, 2n ** 64n - 1n);
    case "int8":
      return integer(action, value, dtype, -(2 ** 7), 2 ** 7 - 1);
    case "int16":
      return integer(action, value, dtype, -(2 ** 15), 2 ** 15 - 1);
    case "int32":
      return integer(action, value, dtype, -(2 ** 31), 2 ** 31 - 1);
    case "int64":
      return bigint(action, value, dtype, -(2n ** 63n), 2n ** 63n - 1n);
    case "complex128":
    case "complex64":
      return toComplex(action, value);
    case "generic":
      return value;
  }
}
