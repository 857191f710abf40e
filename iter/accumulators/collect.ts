import { detach } from "../_copy.ts";
import type { Callback } from "../types.ts";
import { define, selector } from "./_define.ts";
import type { Accumulator, InferLast, Same } from "./types.ts";

/** @ignore */
export function first<T>(...never: InferLast): () => T;
/** The first item. */
export function first<T>(): Accumulator<T, Same<T> | undefined>;
/**
 * The value of the first item, even if it is `null` or `undefined`.
 *
 * @example
 * ```ts
 * import { first, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([null, 2], first()), null);
 * ```
 */
export function first<T, V>(
  value: Callback<T, V>,
): Accumulator<T, V | undefined>;
export function first<T>(value?: Callback<T, unknown>): unknown {
  return end("first", value);
}

/** @ignore */
export function last<T>(...never: InferLast): () => T;
/** The last item. */
export function last<T>(): Accumulator<T, Same<T> | undefined>;
/**
 * The value of the last item, even if it is `null` or `undefined`.
 *
 * @example
 * ```ts
 * import { last, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["a", "b"], last((s) => s.toUpperCase())), "B");
 * ```
 */
export function last<T, V>(
  value: Callback<T, V>,
): Accumulator<T, V | undefined>;
export function last<T>(value?: Callback<T, unknown>): unknown {
  return end("last", value);
}

/** @ignore */
export function collect<T>(...never: InferLast): () => T;
/** Every item, in order. */
export function collect<T>(): Accumulator<T, Same<T>[]>;
/**
 * The value of every item, in order, with `null` and `undefined` kept.
 *
 * @example
 * ```ts
 * import { collect, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize(["a", "bc"], collect((s) => s.length)), [1, 2]);
 * ```
 */
export function collect<T, V>(value: Callback<T, V>): Accumulator<T, V[]>;
export function collect<T>(value?: Callback<T, unknown>): unknown {
  const select = selector("collect", value);
  return define<T, unknown[], unknown[], unknown>({
    signature: "collect",
    create: () => [],
    read: (_, item, index) => select(item, index),
    write(values, value): unknown[] {
      values.push(value);
      return values;
    },
    merge: append,
    result: (values) => values.slice(),
  });
}

/** Adds `right` to the end of `left`, however long it is. */
export function append<V>(left: V[], right: V[]): V[] {
  for (let i = 0, { length } = right; i < length; i++) left.push(right[i]);
  return left;
}

/** The state is an array of no value or one. */
function end<T>(
  name: "first" | "last",
  value: Callback<T, unknown> | undefined,
): unknown {
  const select = selector(name, value);
  function write(held: unknown[], value: unknown): unknown[] {
    if (name === "last" || held.length === 0) held[0] = detach(value);
    return held;
  }
  return define<T, unknown, unknown[], unknown>({
    signature: name,
    create: () => [],
    read: (_, item, index) => select(item, index),
    write,
    merge: (left, right) => right.length > 0 ? write(left, right[0]) : left,
    result: (held) => detach(held[0]),
  });
}
