// The heaps of `topK`.
import type { Context, Fold } from "../../internal/fold/definition.ts";
import { heapPop, heapPush } from "../../internal/heap.ts";
import { detach } from "../../internal/keys/copy.ts";
import { withRoom } from "../../internal/room.ts";
import type { Selector } from "../../internal/source/selector.ts";
import { MISSING } from "../../internal/source/vector.ts";
import { KindGuard } from "./_kinds.ts";
import {
  beats,
  boundOf,
  makeContenders,
  ORDERED,
  type Rank,
} from "./_order.ts";

interface Entry<T> {
  value: Rank;
  item: T;
  /** How many values came before it. The earlier of two equals wins. */
  position: number;
}

export interface Top<T> {
  count: number;
  /** The best entries so far, in a heap with the worst of them on top. */
  heap: Entry<T>[];
}

/** Whether `a` ranks below `b`. */
export function isWorse<T>(a: Entry<T>, b: Entry<T>): boolean {
  return beats(b.value, a.value, true) ||
    a.position > b.position && !beats(a.value, b.value, true);
}

/** Puts `entry` in `heap`, if it is among the best `k`. */
export function offer<T>(heap: Entry<T>[], k: number, entry: Entry<T>): void {
  if (heap.length === k) {
    if (k === 0 || !isWorse(heap[0], entry)) return;
    heapPop(heap, isWorse);
  }
  entry.value = detach(entry.value);
  heapPush(heap, entry, isWorse);
}

/** The fold that keeps a `Top` for each group. */
export function topFold<T>(
  { label, input }: Context<T>,
  selector: Selector<T>,
  k: number,
): Fold<T, Top<T>> {
  const values = input(selector);
  const heaps: Entry<T>[][] = [];
  let counts: Float64Array = new Float64Array(1);
  /** The bound of the worst entry of each heap that is full. */
  let bounds: Float64Array = new Float64Array(1);
  const guard = new KindGuard(label, ORDERED, (id) => heaps[id][0]?.value);

  function hold(id: number, heap: Entry<T>[]): void {
    heaps[id] = heap;
    bounds[id] = heap.length === k ? boundOf(heap[0]?.value) : NaN;
  }

  return {
    grow(size): void {
      counts = withRoom(counts, size);
      bounds = withRoom(bounds, size);
      while (heaps.length < size) hold(heaps.length, []);
    },
    read(block, ids): void {
      const vector = values.read(block);
      guard.check(block, ids, vector);
      makeContenders(block, ids, vector, bounds, 1);
    },
    write(block, ids): void {
      const { vector } = values;
      const { numbers, tags } = vector;
      for (let i = 0, { count } = block; i < count; i++) {
        if (tags[i] === MISSING) continue;
        const id = ids[i];
        const position = counts[id]++;
        if (numbers[i] <= bounds[id]) continue;
        const value = vector.snapshotAt(i) as Rank;
        offer(heaps[id], k, { value, item: block.itemAt(i), position });
        hold(id, heaps[id]);
      }
    },
    get: (id) => ({ count: counts[id], heap: heaps[id] }),
    set(id, { count, heap }): void {
      guard.note(heap[0]?.value);
      counts[id] = count;
      hold(id, heap);
    },
  };
}
