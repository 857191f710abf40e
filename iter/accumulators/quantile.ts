import type {
  Accumulator,
  InferLast,
  Numeric,
} from "../../internal/fold/types.ts";
import type { Having, NameOf } from "../../internal/names.ts";
import { MISSING, type Vector } from "../../internal/source/vector.ts";
import type { Callback } from "../../internal/types.ts";
import { define, selectorOf } from "./_define.ts";
import { objectFold } from "./_object_fold.ts";
import { checkProbability, interpolate } from "./_ranks.ts";
import { selectRank } from "./_select.ts";
import { append } from "./collect.ts";

/** @ignore */
export function quantile<T>(...never: InferLast): () => T;
/** The quantile `p` of the items themselves. */
export function quantile(p: number): Accumulator<Numeric, number | undefined>;
/** The quantile `p` of a property or a column. */
export function quantile<T, N extends NameOf<T, Numeric>>(
  p: number,
  name: N,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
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
export function quantile(p: number, value?: unknown): unknown {
  checkProbability("quantile", p);
  return exactQuantile("quantile", p, value);
}

/** @ignore */
export function median<T>(...never: InferLast): () => T;
/** The median of the items themselves. */
export function median(): Accumulator<Numeric, number | undefined>;
/** The median of a property or a column. */
export function median<T, N extends NameOf<T, Numeric>>(
  name: N,
): Accumulator<Having<T, N, Numeric>, number | undefined>;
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
export function median(value?: unknown): unknown {
  return exactQuantile("median", 0.5, value);
}

function exactQuantile<T>(name: string, p: number, value: unknown): unknown {
  const selector = selectorOf<T>(name, value);
  return define<T, number | undefined, number[]>({
    name,
    signature: `quantile(${p})`,
    selectors: [selector],
    create,
    fold: (context) =>
      objectFold(context, { selector, isNumeric: true, create, write }),
    merge: append,
    isIntact: (values) => values.every((value) => typeof value === "number"),
    result: (values) => quantileOf(values, p),
  });
}

function create(): number[] {
  return [];
}

function write(
  lists: number[][],
  ids: Int32Array,
  { numbers, tags }: Vector,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    if (tags[i] !== MISSING) lists[ids[i]].push(numbers[i]);
  }
}

function quantileOf(list: number[], p: number): number | undefined {
  const { length } = list;
  if (length === 0) return undefined;
  if (list.includes(NaN)) return NaN;
  const values = new Float64Array(list);
  // Ranks are asked for in ascending order, so each search starts after the last.
  let from = 0;
  return interpolate(p, length, (rank) => {
    selectRank(values, from, length, rank);
    from = rank + 1;
    return values[rank];
  });
}
