import type { Callback } from "../types.ts";
import { define, numeric, selector } from "./_define.ts";
import { checkProbability, interpolate } from "./_ranks.ts";
import { append } from "./collect.ts";
import type { Accumulator, InferLast, Numeric } from "./types.ts";

/** @ignore */
export function quantile<T>(...never: InferLast): () => T;
/** The quantile `p` of the items themselves. */
export function quantile(p: number): Accumulator<Numeric, number | undefined>;
/**
 * The exact quantile `p`, in 0..1, by linear interpolation. It keeps every
 * value; `approxQuantile` does not.
 *
 * @example
 * ```ts
 * import { quantile, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([40, 10, 30, 20], quantile(0.25)), 17.5);
 * ```
 */
export function quantile<T>(
  p: number,
  value: Callback<T, Numeric>,
): Accumulator<T, number | undefined>;
export function quantile<T>(p: number, value?: Callback<T, unknown>): unknown {
  checkProbability("quantile", p);
  return exactQuantile("quantile", p, value);
}

/** @ignore */
export function median<T>(...never: InferLast): () => T;
/** The median of the items themselves. */
export function median(): Accumulator<Numeric, number | undefined>;
/**
 * The exact median, which is {@linkcode quantile} at 0.5.
 *
 * @example
 * ```ts
 * import { median, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([9, 1, 2, 3], median()), 2.5);
 * ```
 */
export function median<T>(
  value: Callback<T, Numeric>,
): Accumulator<T, number | undefined>;
export function median<T>(value?: Callback<T, unknown>): unknown {
  return exactQuantile("median", 0.5, value);
}

function exactQuantile<T>(
  name: string,
  p: number,
  value: Callback<T, unknown> | undefined,
): unknown {
  const select = selector(name, value);
  return define<T, number | undefined, number[], number | bigint | undefined>({
    signature: `quantile(${p})`,
    create: () => [],
    read: (_, item, index) => numeric(name, select(item, index), index),
    write(values, value): number[] {
      if (value !== undefined) values.push(Number(value));
      return values;
    },
    merge: append,
    isIntact: (values) => values.every((value) => typeof value === "number"),
    result(values): number | undefined {
      const sorted = new Float64Array(values).sort(), { length } = sorted;
      if (length === 0) return undefined;
      if (Number.isNaN(sorted[length - 1])) return NaN; // NaN sorts last.
      return interpolate(p, length, (rank) => sorted[rank]);
    },
  });
}
