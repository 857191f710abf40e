import type {
  Accumulator,
  InferLast,
  Ordered,
  Same,
} from "../../internal/fold/types.ts";
import type { CallbackOrName, Having, NameOf } from "../../internal/names.ts";
import type { Callback } from "../../internal/types.ts";
import { checkHowMany, define, selectorOf } from "./_define.ts";
import { checkOrdered } from "./_order.ts";
import { offer, ranked, type Top, topFold } from "./_top.ts";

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
  name: N,
): Accumulator<Having<T, N, Ordered>, Same<T>[]>;
/** The `k` largest of the items themselves. */
export function topK<T extends Ordered = number>(
  k: number,
): Accumulator<T, NonNullable<Same<T>>[]>;
/** @ignore Not to be called. It spares callbacks their annotations. */
export function topK<T>(...args: InferLast): () => T;
/** The `k` items for which a callback gives the largest values, largest first. */
export function topK<T>(
  k: number,
  value: CallbackOrName<Callback<T, Ordered>, NameOf<T, Ordered>>,
): Accumulator<T, Same<T>[]>;
export function topK<T>(k: number, value?: unknown): unknown {
  checkHowMany("topK", k);
  const selector = selectorOf<T>("topK", value);
  return define<T, T[], Top<T>>({
    name: "topK",
    signature: `topK(${k})`,
    selectors: [selector],
    create: () => ({ count: 0, heap: [] }),
    fold: (context) => topFold(context, selector, k),
    merge(left, right): Top<T> {
      checkOrdered("topK", right.heap[0]?.value, left.heap[0]?.value);
      for (const { value, item, position } of right.heap) {
        offer(left.heap, k, { value, item, position: left.count + position });
      }
      left.count += right.count;
      return left;
    },
    result: ({ heap }) => ranked(heap),
  });
}
