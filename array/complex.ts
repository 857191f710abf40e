import { refuse } from "../internal/checks.ts";

/** Anything that is accepted as a complex number. */
export interface ComplexLike {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;
}

/**
 * A complex number, as read from a `complex128` or `complex64` array.
 *
 * @example
 * ```ts
 * import { Complex } from "@sheaf/sheaf/array";
 * import { assertEquals } from "@std/assert";
 *
 * const z = new Complex(3, -4);
 * assertEquals([z.re, z.im], [3, -4]);
 * assertEquals(String(z), "3-4i");
 * ```
 */
export class Complex implements ComplexLike {
  /** The real part. */
  declare readonly re: number;
  /** The imaginary part. */
  declare readonly im: number;

  /** Makes the number `re + im * i`. */
  constructor(re: number, im: number = 0) {
    if (typeof re !== "number" || typeof im !== "number") {
      const part = typeof re === "number" ? im : re;
      refuse("create a complex number", "parts must be numbers", part);
    }
    this.re = re;
    this.im = im;
  }

  /** Writes the number as in `3-4i`. */
  toString(): string {
    return `${this.re}${this.im < 0 ? "" : "+"}${this.im}i`;
  }
}

/** Whether `value` has a numeric `re` and `im`. */
export function isComplexLike(value: unknown): value is ComplexLike {
  const z = value as Partial<ComplexLike> | null | undefined;
  return typeof z?.re === "number" && typeof z.im === "number";
}

/** Takes `value`, real or complex, as a complex number. */
export function toComplex(action: string, value: unknown): Complex {
  if (typeof value === "number") return new Complex(value);
  if (isComplexLike(value)) return new Complex(value.re, value.im);
  const rule = "a complex value must be a number or { re, im }";
  refuse(action, rule, value);
}

/** Whether `value` is a complex number with no other properties. */
export function isBareComplex(value: unknown): value is ComplexLike {
  return isComplexLike(value) && Object.keys(value).length === 2;
}
