// The heaps of `topK` and `bottomK`.
import type { Context, Fold } from "../../../internal/fold/definition.ts";
import { heapPop, heapPush } from "../../../internal/heap.ts";
import { detach } from "../../../internal/keys/copy.ts";
import { withCapacity } from "../../../internal/capacity.ts";
import type { Block } from "../../../internal/source/block.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import {
  BOOLEAN,
  DATE,
  MISSING,
  NUMBER,
  STRING,
} from "../../../internal/source/vector.ts";
import { KindGuard, type KindRule, NUMERIC } from "../_kinds.ts";
import {
  beats,
  boundOf,
  checkOrdered,
  makeContenders,
  nextContender,
  ORDERED,
  type Rank,
} from "./order.ts";
import { Shortlist } from "./shortlist.ts";

/**
 * The largest `k` for a shortlist, which reserves `k` entries in every group
 * and inserts in linear time.
 */
const MAX_SHORTLIST = 8;

/** For `k` = 0, where no values are compared, so their kinds may differ. */
const UNCOMPARED: KindRule = {
  families: [NUMERIC | STRING | DATE | BOOLEAN],
  check: (label, value, _, index) =>
    checkOrdered(label, value, undefined, index),
};

interface Entry<T> {
  value: Rank;
  item: T;
  /** How many values came before it. The earlier of two equal values wins. */
  position: number;
}

export interface Top<T> {
  count: number;
  /** The best entries so far, in a heap with the worst of them on top. */
  heap: Entry<T>[];
}

/** Keeps the `k` largest entries in a heap, or else the `k` smallest. */
export class Ranking<T> {
  readonly k: number;
  /**
   * 1 to keep the largest, -1 the smallest: the best has the largest value *
   * sign.
   */
  readonly sign: 1 | -1;
  /** Whether `a` ranks below `b`. */
  readonly #isWorse: (a: Entry<T>, b: Entry<T>) => boolean;

  constructor(k: number, larger: boolean) {
    this.k = k;
    this.sign = larger ? 1 : -1;
    this.#isWorse = (a, b) =>
      beats(b.value, a.value, larger) ||
      a.position > b.position && !beats(a.value, b.value, larger);
  }

  /** The items of `heap`, best first. */
  itemsOf(heap: Entry<T>[]): T[] {
    return [...heap].sort((a, b) => this.#isWorse(a, b) ? 1 : -1)
      .map(({ item }) => item);
  }

  /** Puts `entry` in `heap`, if it is among the best `k`. */
  offer(heap: Entry<T>[], entry: Entry<T>): void {
    if (heap.length === this.k) {
      if (this.k === 0 || !this.#isWorse(heap[0], entry)) return;
      heapPop(heap, this.#isWorse);
    }
    entry.value = detach(entry.value);
    heapPush(heap, entry, this.#isWorse);
  }
}

/** The fold that keeps a `Top` for each group. */
export function topFold<T>(
  { label, input }: Context<T>,
  selector: Selector<T>,
  ranking: Ranking<T>,
): Fold<T, Top<T>> {
  const { k, sign } = ranking;
  const values = input(selector);
  /** The entries of a group are in its heap, or on the shortlist, or in both. */
  const heaps: (Entry<T>[] | undefined)[] = [];
  /** The shortlist's values, like the bounds, are multiplied by `sign`. */
  const shortlist = new Shortlist<T>(k);
  let counts: Float64Array = new Float64Array(1);
  /** The bound of the worst entry of each group that has `k`. */
  let bounds: Float64Array = new Float64Array(1);
  let positions: Float64Array = new Float64Array(1);
  const guard = new KindGuard(
    label,
    k === 0 ? UNCOMPARED : ORDERED,
    (id) => shortlist.lengthOf(id) > 0 ? 0 : heaps[id]?.[0]?.value,
  );
  const canShortlist = ({ length }: Block<T>): boolean =>
    length > k && k > 0 && k <= MAX_SHORTLIST &&
    (values.vector.kinds & ~(NUMBER | MISSING)) === 0;

  function hold(id: number, heap: Entry<T>[] | undefined): void {
    heaps[id] = heap;
    bounds[id] = heap?.length === k ? boundOf(heap[0]?.value) * sign : NaN;
  }

  /**
   * Moves a group's shortlisted entries into its heap, and returns the heap.
   */
  function wholeHeap(id: number): Entry<T>[] {
    const heap = heaps[id] ?? [];
    for (const entry of shortlist.take(id)) {
      entry.value *= sign;
      ranking.offer(heap, entry);
    }
    hold(id, heap);
    return heap;
  }

  return {
    grow(size): void {
      counts = withCapacity(counts, size);
      bounds = withCapacity(bounds, size);
      while (heaps.length < size) hold(heaps.length, undefined);
    },
    read(block, ids): void {
      const vector = values.read(block);
      guard.check(block, ids, vector);
      if (!canShortlist(block)) {
        makeContenders(block, ids, vector, bounds, sign);
      }
    },
    write(block, ids): void {
      const { vector } = values;
      const { numbers, tags } = vector;
      const { table, items, from, count } = block;
      const isShortlisted = canShortlist(block);
      if (isShortlisted) {
        shortlist.prepare(
          heaps.length,
          (places) =>
            table?.rowsAt(places) ?? Array.from(places, (at) => items[at]),
        );
      }
      positions = withCapacity(positions, count);
      countOff(positions, counts, ids, tags, count);
      for (let i = 0; i < count; i++) {
        i = nextContender(numbers, ids, bounds, sign, i, count);
        if (i === count || tags[i] === MISSING) continue;
        const id = ids[i];
        const position = positions[i];
        if (isShortlisted) {
          const place = from + block.offsetAt(i);
          const worst = shortlist.add(id, numbers[i] * sign, position, place);
          if (Math.abs(worst) < 2 ** 53) bounds[id] = worst;
        } else {
          const value = vector.snapshotAt(i) as Rank;
          const heap = heaps[id] ?? [];
          ranking.offer(heap, { value, item: block.itemAt(i), position });
          hold(id, heap);
        }
      }
    },
    settle: () => shortlist.settle(),
    get: (id) => ({ count: counts[id], heap: wholeHeap(id) }),
    result: (id) =>
      heaps[id]?.length
        ? ranking.itemsOf(wholeHeap(id))
        : shortlist.itemsOf(id),
    set(id, { count, heap }): void {
      shortlist.take(id);
      guard.note(heap[0]?.value);
      counts[id] = count;
      hold(id, heap);
    },
  };
}

/** Counts the values of each group, and notes how many came before each. */
function countOff(
  positions: Float64Array,
  counts: Float64Array,
  ids: Int32Array,
  tags: Uint8Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    if (tags[i] !== MISSING) positions[i] = counts[ids[i]]++;
  }
}
