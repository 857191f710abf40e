import { isComposite } from "../_composite_codes.ts";
import { copyKey } from "../_copy.ts";
import { immediate } from "../_promises.ts";
import type { Callback, KeyOptions } from "../types.ts";
import { define, isMissing, selector } from "./_define.ts";
import { type Keyed, tableOf } from "./_keyed.ts";
import type { Accumulator, InferLast } from "./types.ts";

const UNLIMITED: KeyOptions<unknown> = { maxGroups: Infinity };

/** @ignore */
export function countDistinct<T>(...never: InferLast): () => T;
/**
 * Counts the distinct values exactly, and so keeps each of them. Values compare
 * as keys do. It skips `null` and `undefined`.
 *
 * @example
 * ```ts
 * import { countDistinct, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([1, "1", [1], [1], null], countDistinct()), 3);
 * ```
 */
export function countDistinct<T = unknown>(
  value?: Callback<T, unknown>,
): Accumulator<T, number>;
export function countDistinct<T>(value?: Callback<T, unknown>): unknown {
  const select = selector("countDistinct", value);
  return define<T, number, Keyed<unknown>, unknown>({
    signature: "countDistinct",
    keyed: true,
    create: () => ({ keys: [] }),
    read(_, item, index): unknown {
      const value = immediate(select(item, index), index);
      // Copying checks a tuple's depth, and guards against its reuse.
      return isComposite(value) ? copyKey(value) : value;
    },
    write,
    merge: (left, right) => right.keys.reduce(write, left),
    result: ({ keys }) => keys.length,
  });
}

function write(state: Keyed<unknown>, value: unknown): Keyed<unknown> {
  if (!isMissing(value)) tableOf(state, UNLIMITED).idOf(value);
  return state;
}
