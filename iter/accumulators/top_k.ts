import { checkNumber } from "../../internal/checks.ts";
import { detach } from "../_copy.ts";
import { heapPop, heapPush } from "../_heap.ts";
import type { Callback } from "../types.ts";
import { define, selector } from "./_define.ts";
import { beats, ordered, type Rank } from "./_order.ts";
import type { Accumulator, InferLast, Ordered, Same } from "./types.ts";

interface Entry<T> {
  value: Rank;
  item: T;
  /** How many values came before it. The earlier of two equals wins. */
  position: number;
}

interface State<T> {
  count: number;
  /** The best entries so far, in a heap with the worst of them on top. */
  heap: Entry<T>[];
}

/** @ignore */
export function topK<T>(...never: InferLast): () => T;
/** The `k` largest of the items themselves. */
export function topK<T extends Ordered = number>(
  k: number,
): Accumulator<T, NonNullable<Same<T>>[]>;
/**
 * The `k` items with the largest values, largest first. Of equal values, the
 * earlier comes first. It holds only `k` items.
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
export function topK<T>(
  k: number,
  value: Callback<T, Ordered>,
): Accumulator<T, Same<T>[]>;
export function topK<T>(k: number, value?: Callback<T, unknown>): unknown {
  const rule = "k must be an integer from 0 up";
  checkNumber("make topK", rule, k, (k) => Number.isInteger(k) && k >= 0);
  const select = selector("topK", value);

  function offer(heap: Entry<T>[], entry: Entry<T>): void {
    if (heap.length === k) {
      if (k === 0 || !isWorse(heap[0], entry)) return;
      heapPop(heap, isWorse);
    }
    entry.value = detach(entry.value);
    heapPush(heap, entry, isWorse);
  }

  return define<T, T[], State<T>, Rank | undefined>({
    signature: `topK(${k})`,
    create: () => ({ count: 0, heap: [] }),
    read: ({ heap }, item, index) =>
      ordered("topK", select(item, index), heap[0]?.value, index),
    write(state, value, item): State<T> {
      if (value !== undefined) {
        offer(state.heap, { value, item, position: state.count++ });
      }
      return state;
    },
    merge(left, right): State<T> {
      ordered("topK", right.heap[0]?.value, left.heap[0]?.value);
      for (const { value, item, position } of right.heap) {
        offer(left.heap, { value, item, position: left.count + position });
      }
      left.count += right.count;
      return left;
    },
    result: ({ heap }) =>
      [...heap].sort((a, b) => isWorse(a, b) ? 1 : -1).map(({ item }) => item),
  });
}

function isWorse<T>(a: Entry<T>, b: Entry<T>): boolean {
  return beats(b.value, a.value, true) ||
    a.position > b.position && !beats(a.value, b.value, true);
}
