import type {
  Accumulator,
  Comparable,
  InferLast,
  Same,
} from "../../internal/fold/types.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
  ValueAt,
} from "../../internal/names.ts";
import { itself } from "../../internal/source/selector.ts";
import type { Callback } from "../../internal/types.ts";
import type { Deferred } from "../spec_result.ts";
import { checkNoSettings } from "./_define.ts";
import { extreme } from "./ranking/extreme.ts";

/**
 * The smallest number, bigint, string, Date or boolean, or `undefined` if there is none.
 *
 * @example
 * ```ts
 * import { min, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["pear", "fig"], min((word) => word.length)), 3);
 * ```
 */
export function min<T, N extends NameOf<T, Comparable>>(
  name: N | Hint<T, N>,
):
  & Accumulator<
    Having<T, N, Comparable>,
    NonNullable<ValueAt<T, N, Comparable>> | undefined
  >
  & Deferred<T, ["value", N, true]>;
/** The smallest of the items themselves. */
export function min<T extends Comparable = number>(): Accumulator<
  T,
  NonNullable<Same<T>> | undefined
>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function min<T>(...args: InferLast): () => T;
/** The smallest value that a callback gives, or `undefined` if there is none. */
export function min<T, V extends Comparable>(
  value: CallbackOrName<Callback<T, V>, NameOf<T, Comparable>>,
): Accumulator<T, NonNullable<V> | undefined>;
export function min(value: unknown = itself, extra?: unknown): unknown {
  checkNoSettings("min", extra);
  return extreme("min", value, { larger: false, keepsItem: false });
}

/**
 * The largest number, bigint, string, Date or boolean, or `undefined` if there is none.
 *
 * @example
 * ```ts
 * import { max, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([3n, null, 7n], max()), 7n);
 * ```
 */
export function max<T, N extends NameOf<T, Comparable>>(
  name: N | Hint<T, N>,
):
  & Accumulator<
    Having<T, N, Comparable>,
    NonNullable<ValueAt<T, N, Comparable>> | undefined
  >
  & Deferred<T, ["value", N, true]>;
/** The largest of the items themselves. */
export function max<T extends Comparable = number>(): Accumulator<
  T,
  NonNullable<Same<T>> | undefined
>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function max<T>(...args: InferLast): () => T;
/** The largest value that a callback gives, or `undefined` if there is none. */
export function max<T, V extends Comparable>(
  value: CallbackOrName<Callback<T, V>, NameOf<T, Comparable>>,
): Accumulator<T, NonNullable<V> | undefined>;
export function max(value: unknown = itself, extra?: unknown): unknown {
  checkNoSettings("max", extra);
  return extreme("max", value, { larger: true, keepsItem: false });
}

/**
 * The first item that has the smallest value.
 *
 * @example
 * ```ts
 * import { minBy, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["pear", "fig", "nut"], minBy((w) => w.length)), "fig");
 * ```
 */
export function minBy<T, N extends NameOf<T, Comparable>>(
  name: N | Hint<T, N>,
):
  & Accumulator<Having<T, N, Comparable>, Same<T> | undefined>
  & Deferred<T, ["item"]>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function minBy<T>(...args: InferLast): () => T;
/** The first item for which a callback gives the smallest value. */
export function minBy<T>(
  value: CallbackOrName<Callback<T, Comparable>, NameOf<T, Comparable>>,
): Accumulator<T, Same<T> | undefined>;
export function minBy(value: unknown, extra?: unknown): unknown {
  checkNoSettings("minBy", extra);
  return extreme("minBy", value, { larger: false, keepsItem: true });
}

/**
 * The first item that has the largest value.
 *
 * @example
 * ```ts
 * import { maxBy, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["fig", "pear"], maxBy((w) => w.length)), "pear");
 * ```
 */
export function maxBy<T, N extends NameOf<T, Comparable>>(
  name: N | Hint<T, N>,
):
  & Accumulator<Having<T, N, Comparable>, Same<T> | undefined>
  & Deferred<T, ["item"]>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function maxBy<T>(...args: InferLast): () => T;
/** The first item for which a callback gives the largest value. */
export function maxBy<T>(
  value: CallbackOrName<Callback<T, Comparable>, NameOf<T, Comparable>>,
): Accumulator<T, Same<T> | undefined>;
export function maxBy(value: unknown, extra?: unknown): unknown {
  checkNoSettings("maxBy", extra);
  return extreme("maxBy", value, { larger: true, keepsItem: true });
}
