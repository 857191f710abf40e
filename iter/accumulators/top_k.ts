import type {
  Accumulator,
  InferLast,
  Ordered,
  Same,
} from "../../internal/fold/types.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
} from "../../internal/names.ts";
import type { Callback } from "../../internal/types.ts";
import type { Deferred } from "../spec_result.ts";
import {
  checkHowMany,
  checkNoSettings,
  define,
  selectorOf,
} from "./_define.ts";
import { checkOrdered } from "./ranking/order.ts";
import { Ranking, type Top, topFold } from "./ranking/top.ts";

/**
 * The `k` items with the largest values, largest first. Of equal values, the
 * earlier comes first. It holds only `k` items. For the most frequent values, see
 * `mostCommon`.
 *
 * @example
 * ```ts
 * import { summarize, topK } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const longest = summarize(["fig", "melon", "pear"], topK(2, (w) => w.length));
 * assertEquals(longest, ["melon", "pear"]);
 * ```
 */
export function topK<T, N extends NameOf<T, Ordered>>(
  k: number,
  name: N | Hint<T, N>,
): Accumulator<Having<T, N, Ordered>, Same<T>[]> & Deferred<T, ["items"]>;
/** The `k` largest of the items themselves. */
export function topK<T extends Ordered = number>(
  k: number,
): Accumulator<T, NonNullable<Same<T>>[]>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function topK<T>(...args: InferLast): () => T;
/** The `k` items for which a callback gives the largest values, largest first. */
export function topK<T>(
  k: number,
  value: CallbackOrName<Callback<T, Ordered>, NameOf<T, Ordered>>,
): Accumulator<T, Same<T>[]>;
export function topK(k: number, value?: unknown, extra?: unknown): unknown {
  checkNoSettings("topK", extra);
  return best("topK", k, value, true);
}

/**
 * The `k` items with the smallest values, smallest first. Of equal values, the
 * earlier comes first. It holds only `k` items.
 *
 * @example
 * ```ts
 * import { bottomK, summarize } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(summarize([5, 1, null, 3], bottomK(2, (n) => n)), [1, 3]);
 * ```
 */
export function bottomK<T, N extends NameOf<T, Ordered>>(
  k: number,
  name: N | Hint<T, N>,
): Accumulator<Having<T, N, Ordered>, Same<T>[]> & Deferred<T, ["items"]>;
/** The `k` smallest of the items themselves. */
export function bottomK<T extends Ordered = number>(
  k: number,
): Accumulator<T, NonNullable<Same<T>>[]>;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function bottomK<T>(...args: InferLast): () => T;
/** The `k` items for which a callback gives the smallest values, smallest first. */
export function bottomK<T>(
  k: number,
  value: CallbackOrName<Callback<T, Ordered>, NameOf<T, Ordered>>,
): Accumulator<T, Same<T>[]>;
export function bottomK(k: number, value?: unknown, extra?: unknown): unknown {
  checkNoSettings("bottomK", extra);
  return best("bottomK", k, value, false);
}

function best<T>(
  name: string,
  k: number,
  value: unknown,
  larger: boolean,
): unknown {
  checkHowMany(name, k);
  const selector = selectorOf<T>(name, value);
  const ranking = new Ranking<T>(k, larger);
  return define<T, T[], Top<T>>({
    name,
    signature: `${name}(${k})`,
    selectors: [selector],
    order: "matters",
    create: () => ({ count: 0, heap: [] }),
    fold: (context) => topFold(context, selector, ranking),
    merge(left, right): Top<T> {
      checkOrdered(name, right.heap[0]?.value, left.heap[0]?.value);
      for (const { value, item, position } of right.heap) {
        const entry = { value, item, position: left.count + position };
        ranking.offer(left.heap, entry);
      }
      left.count += right.count;
      return left;
    },
    result: ({ heap }) => ranking.itemsOf(heap),
  });
}
