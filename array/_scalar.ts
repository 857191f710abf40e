import { refuse } from "../internal/checks.ts";
import { isWithin } from "./_checks.ts";
import { isComplex } from "./_store.ts";
import { toComplex } from "./complex.ts";
import type { DType } from "./dtypes.ts";

/** The least and the greatest value of each dtype that would wrap around. */
const LIMITS: { [D in DType]?: [number, number] | [bigint, bigint] } = {
  int64: [-0x8000000000000000n, 0x7fffffffffffffffn],
  uint64: [0n, 0xffffffffffffffffn],
  int32: [-0x80000000, 0x7fffffff],
  uint32: [0, 0xffffffff],
  int16: [-0x8000, 0x7fff],
  uint16: [0, 0xffff],
  int8: [-0x80, 0x7f],
  uint8: [0, 0xff],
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
  if (isComplex(dtype)) return toComplex(action, value);
  let expected = "a number";
  if (dtype === "float64" || dtype === "float32") {
    if (typeof value === "number") return value;
  } else if (dtype === "uint8c") {
    if (typeof value === "number" && !Number.isNaN(value)) return value;
    expected = "a number other than NaN";
  } else {
    const limits = LIMITS[dtype]!, min = limits[0], max = limits[1];
    if (typeof min === "number") {
      if (isWithin(value, min, max as number)) return value;
      expected = `an integer in ${min}..${max}`;
    } else {
      const big = Number.isSafeInteger(value) ? BigInt(value as number) : value;
      if (typeof big === "bigint" && big >= min && big <= max) return big;
      expected = `a bigint or safe integer in ${min}..${max}`;
    }
  }
  refuse(action, `a value of dtype ${dtype} must be ${expected}`, value);
}
