import type { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import type { Instant } from "../../internal/instant.ts";
import { checkNewGroup } from "../../internal/keys/limit.ts";
import type { LiveKeys, Renumber } from "../../internal/keys/live_keys.ts";
import { withCapacity } from "../../internal/capacity.ts";
import { runEnd } from "../../internal/source/times.ts";
import {
  changesOf,
  type Emitter,
  type OpenWindows,
  type PartialAggregate,
  PartialTable,
  type StoredPartial,
} from "./partials.ts";
import type { Schedule } from "./schedule.ts";
import { SlotCache } from "./slot_cache.ts";
import type { Arrivals } from "./store.ts";

/** Holds a partial for each key in each window. Windows do not overlap. */
export class TumblingWindows<T, K, R> implements OpenWindows<T, K, R> {
  readonly table: PartialTable<T, R, PartialAggregate<K>>;
  readonly #keys: LiveKeys<T, K>;
  readonly #schedule: Schedule;
  /** For each window, the partial of each key id, in first-seen order. */
  readonly #windows = new Map<number, Map<number, PartialAggregate<K>>>();
  #cache = new SlotCache();
  /** The window of the last item, which the next is likely to share. */
  readonly #recent = {
    n: NaN,
    start: Infinity as Instant,
    end: -Infinity as Instant,
  };
  /** The slot of each item that is being added. */
  #slots: Int32Array = new Int32Array(1);
  #serial = 0;

  constructor(
    plan: Plan<T, R>,
    keys: LiveKeys<T, K>,
    schedule: Schedule,
    tracksChanges: boolean,
  ) {
    this.table = new PartialTable(plan, new States(plan), tracksChanges);
    this.#keys = keys;
    this.#schedule = schedule;
  }

  add(arrivals: Arrivals<T>, from: number, to: number): void {
    this.#cache.grow(this.#keys.size);
    const { block, times, least, most } = arrivals;
    const { layout } = this.#schedule;
    const slots = this.#slots = withCapacity(this.#slots, to - from);
    const { ids } = this.#keys;
    const cache = this.#cache;
    const recent = this.#recent;
    let i = from;
    try {
      while (i < to) {
        if (times[i] < recent.start || times[i] >= recent.end) {
          recent.n = layout.lastAt(times[i]);
          recent.start = layout.startOf(recent.n);
          recent.end = layout.endOf(recent.n);
        }
        const { n, start, end } = recent;
        const stop = least >= start && most < end
          ? to
          : runEnd(times, i, to, start, end);
        for (; i < stop; i++) {
          const known = cache.get(ids[i], n);
          slots[i - from] = known >= 0 ? known : this.#slotOf(n, i);
        }
      }
    } catch (error) {
      block.fail(i, error);
    }
    this.table.add(block, from, i, slots);
  }

  *close<O>(n: number, emit: Emitter<K, R, O>): Generator<O> {
    const window = this.#windows.get(n)!;
    this.#windows.delete(n);
    for (const partial of window.values()) {
      const value = this.table.resultOf(partial);
      this.table.release(partial);
      yield emit(n, partial.key, value);
    }
  }

  changes<O>(emit: Emitter<K, R, O>): Iterable<O> {
    return changesOf(this.table, this.#schedule.layout, emit);
  }

  renumber(idFor: Renumber): void {
    this.#cache = new SlotCache();
    for (const [n, window] of this.#windows) {
      const renumbered = new Map<number, PartialAggregate<K>>();
      for (const [id, partial] of window) renumbered.set(idFor(id), partial);
      this.#windows.set(n, renumbered);
    }
  }

  put({ key, first, last, states, isChanged }: StoredPartial<K>): boolean {
    const id = this.#keys.idOf(key);
    if (first !== last || this.#windows.get(first)?.has(id)) return false;
    this.table.fill(this.#open(first, id, key), states, isChanged);
    return true;
  }

  /** The slot of the key of item `i` in window `n`. */
  #slotOf(n: number, i: number): number {
    const id = this.#keys.ids[i];
    const { slot } = this.#windows.get(n)?.get(id) ??
      this.#open(n, id, this.#keys.keyOf(i));
    this.#cache.set(id, n, slot);
    return slot;
  }

  #open(n: number, id: number, key: K): PartialAggregate<K> {
    let window = this.#windows.get(n);
    if (!window) {
      window = new Map();
      this.#windows.set(n, window);
      this.#schedule.add(n);
    }
    checkNewGroup(window.size, this.#keys.limit, key);
    const serial = this.#serial++;
    const partial = this.table.open({
      key,
      first: n,
      last: n,
      slot: 0,
      serial,
    });
    window.set(id, partial);
    return partial;
  }
}
