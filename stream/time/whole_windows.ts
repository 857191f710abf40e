import type { Plan } from "../../internal/fold/plan.ts";
import { States, takeResult } from "../../internal/fold/states.ts";
import { cloneKey } from "../../internal/keys/copy.ts";
import { checkRoom } from "../../internal/keys/limit.ts";
import { withRoom } from "../../internal/room.ts";
import type { Block } from "../../internal/source/block.ts";
import type { Instant } from "../../internal/instant.ts";
import type { Cells, StoredCell } from "./cells.ts";
import { sliceAt } from "./layout.ts";
import type { LiveKeys, Renumber } from "./live_keys.ts";
import type { Schedule } from "./schedule.ts";
import { SlotCache } from "./slot_cache.ts";
import { type Arrivals, partOf, passFailure } from "./store.ts";
import { runEnd } from "./times.ts";

/** Holds a state for each key of each window, and adds an item to all of its own. */
export class WholeWindows<T, K, R> implements Cells<T, K, R> {
  size = 0;
  readonly #plan: Plan<T, R>;
  readonly #keys: LiveKeys<T, K>;
  readonly #schedule: Schedule;
  readonly #states: States<T>;
  /** For each window, the slot of each key id, first seen first. */
  readonly #windows = new Map<number, Map<number, number>>();
  /** The key of each slot. */
  readonly #spellings: (K | undefined)[] = [];
  #cache = new SlotCache();
  /** The tumbling window of the last item, which the next is likely to share. */
  readonly #recent = {
    n: NaN,
    start: Infinity as Instant,
    end: -Infinity as Instant,
  };
  /** The slot of each item that is being added. */
  #slots: Int32Array = new Int32Array(1);

  constructor(plan: Plan<T, R>, keys: LiveKeys<T, K>, schedule: Schedule) {
    this.#plan = plan;
    this.#keys = keys;
    this.#schedule = schedule;
    this.#states = new States(plan);
  }

  add(arrivals: Arrivals<T>, from: number, to: number): void {
    if (to - from > this.#slots.length) {
      this.#slots = withRoom(this.#slots, to - from);
    }
    this.#cache.grow(this.#keys.size);
    if (this.#schedule.layout.overlap === 1) this.#tumble(arrivals, from, to);
    else this.#slide(arrivals, from, to);
  }

  *close<O>(n: number, emit: (key: K, value: R) => O): Generator<O> {
    const window = this.#windows.get(n)!;
    this.#windows.delete(n);
    this.size -= window.size;
    for (const slot of window.values()) {
      const key = this.#spellings[slot] as K;
      this.#spellings[slot] = undefined;
      yield emit(key, takeResult(this.#plan, this.#states, slot));
    }
  }

  renumber(idFor: Renumber): void {
    this.#cache = new SlotCache();
    for (const [n, window] of this.#windows) {
      const renumbered = new Map<number, number>();
      for (const [id, slot] of window) renumbered.set(idFor(id), slot);
      this.#windows.set(n, renumbered);
    }
  }

  list(): StoredCell<K>[] {
    return [...this.#windows].flatMap(([n, window]) =>
      Array.from(window.values(), (slot) => ({
        key: this.#spellings[slot] as K,
        first: n,
        last: n,
        states: this.#states.get(slot),
      }))
    );
  }

  put({ key, first, last, states }: StoredCell<K>): boolean {
    const id = this.#keys.idOf(key);
    if (first !== last || this.#windows.get(first)?.has(id)) return false;
    this.#states.set(this.#open(first, id, key), states);
    return true;
  }

  // Fast because each item has one window, so all are added in one go.
  #tumble(arrivals: Arrivals<T>, from: number, to: number): void {
    const { block, times, least, most } = arrivals;
    const { layout } = this.#schedule;
    const slots = this.#slots;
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
    this.#fold(block, from, i);
  }

  /** Adds each run of items that have the same windows to one window at a time. */
  #slide({ block, times }: Arrivals<T>, from: number, to: number): void {
    const { layout, oldest } = this.#schedule;
    while (from < Math.min(to, block.count)) {
      const { first, last, start, end } = sliceAt(layout, times[from]);
      const stop = runEnd(times, from, to, start, end);
      for (let n = last; n >= first && n >= oldest; n--) {
        let i = from;
        try {
          for (; i < stop && i < block.count; i++) {
            this.#slots[i - from] = this.#slotOf(n, i);
          }
        } catch (error) {
          block.fail(i, error);
        }
        this.#fold(block, from, i);
      }
      from = stop;
    }
  }

  #fold(block: Block<T>, from: number, to: number): void {
    if (from === to) return;
    const part = partOf(block, from, to);
    this.#states.add(part, this.#slots, this.#states.size);
    passFailure(part, block);
  }

  /** The slot of the key of item `i` in window `n`. */
  #slotOf(n: number, i: number): number {
    const id = this.#keys.ids[i];
    const slot = this.#windows.get(n)?.get(id) ??
      this.#open(n, id, cloneKey(this.#keys.keyOf(i)));
    this.#cache.set(id, n, slot);
    return slot;
  }

  #open(n: number, id: number, key: K): number {
    let window = this.#windows.get(n);
    if (!window) {
      window = new Map();
      this.#windows.set(n, window);
      this.#schedule.add(n);
    }
    checkRoom(window.size, this.#keys.limit, key);
    const slot = this.#states.allocate();
    window.set(id, slot);
    this.#spellings[slot] = key;
    this.size++;
    return slot;
  }
}
