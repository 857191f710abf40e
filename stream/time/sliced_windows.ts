import type { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import { cloneKey } from "../../internal/keys/copy.ts";
import { checkRoom } from "../../internal/keys/limit.ts";
import { withRoom } from "../../internal/room.ts";
import type { Block } from "../../internal/source/block.ts";
import type { Input } from "../../internal/source/input.ts";
import type { Cells, StoredCell } from "./cells.ts";
import { KindWatch } from "./kind_watch.ts";
import { sliceAt } from "./layout.ts";
import type { LiveKeys, Renumber } from "./live_keys.ts";
import { selectorsToWatch } from "./mergeable.ts";
import type { Schedule } from "./schedule.ts";
import { type Cell, type Merging, Series } from "./series.ts";
import { SlotCache } from "./slot_cache.ts";
import { type Arrivals, partOf, passFailure } from "./store.ts";
import { runEnd } from "./times.ts";

/** The groups of a window, first seen first. */
interface Members<K> {
  keys: K[];
  series: Series<K>[];
}

/**
 * Holds a state for each key of each slice of time. An item is added once, and a
 * window is merged from its slices when it closes.
 */
export class SlicedWindows<T, K, R> implements Cells<T, K, R> {
  size = 0;
  readonly watch: KindWatch<T>;
  readonly #plan: Plan<T, R>;
  readonly #keys: LiveKeys<T, K>;
  readonly #schedule: Schedule;
  readonly #states: States<T>;
  readonly #merging: Merging<T>;
  readonly #windows = new Map<number, Members<K>>();
  /** The series of each key id that has cells. */
  #series = new Map<number, Series<K>>();
  #cache = new SlotCache();
  /** The slot of each item that is being added. */
  #slots: Int32Array = new Int32Array(1);
  #serial = 0;
  /** Those items, once `accepts` has read them. */
  #part: Block<T> | undefined;

  constructor(plan: Plan<T, R>, keys: LiveKeys<T, K>, schedule: Schedule) {
    const inputs: Input<T>[] = [];
    const states = new States(plan, [], { inputs, customs: [], unsettled: [] });
    const stride = Math.max(Math.floor(schedule.layout.overlap) - 1, 1);
    this.watch = new KindWatch(selectorsToWatch(plan), inputs);
    this.#plan = plan;
    this.#keys = keys;
    this.#schedule = schedule;
    this.#states = states;
    this.#merging = { plan, states, stride };
  }

  /** Whether merging stays right with these items. If so, `add` must take them next. */
  accepts({ block }: Arrivals<T>, from: number, to: number): boolean {
    this.#part = partOf(block, from, to);
    return this.watch.accepts(this.#part);
  }

  add({ block, times }: Arrivals<T>, from: number): void {
    const part = this.#part!;
    this.#part = undefined;
    const to = from + part.count;
    const { layout, oldest } = this.#schedule;
    const slots = this.#slots = withRoom(this.#slots, part.count);
    const { ids, size } = this.#keys;
    const cache = this.#cache;
    cache.grow(size);
    let i = from;
    try {
      while (i < to) {
        const { first, last, start, end } = sliceAt(layout, times[i]);
        // A cell that a closed window had is in merges, which must be told.
        const isFresh = first >= oldest;
        for (const stop = runEnd(times, i, to, start, end); i < stop; i++) {
          const known = isFresh ? cache.get(ids[i], first + last) : -1;
          slots[i - from] = known >= 0 ? known : this.#slotOf(first, last, i);
        }
      }
    } catch (error) {
      part.fail(i - from, error);
    }
    this.#states.add(part, slots, this.#states.size);
    passFailure(part, block);
  }

  *close<O>(n: number, emit: (key: K, value: R) => O): Generator<O> {
    const { keys, series } = this.#windows.get(n)!;
    this.#windows.delete(n);
    this.size -= keys.length;
    for (let at = 0; at < keys.length; at++) {
      const states = series[at].close(n, this.#merging);
      if (series[at].cells.length === 0) this.#series.delete(series[at].id);
      yield emit(cloneKey(keys[at]), this.#plan.result(states));
    }
  }

  /** Empties it, and gives a cell for each key of each window. */
  *unslice(): Generator<StoredCell<K>> {
    const plan = this.#plan;
    for (let n; (n = this.#schedule.pop(Infinity)) !== undefined;) {
      const { keys, series } = this.#windows.get(n)!;
      for (let at = 0; at < keys.length; at++) {
        const merged = series[at].close(n, this.#merging);
        const states = plan.merge(plan.create(), merged);
        yield { key: cloneKey(keys[at]), first: n, last: n, states };
      }
    }
  }

  renumber(idFor: Renumber): void {
    const old = this.#series;
    this.#series = new Map();
    this.#cache = new SlotCache();
    for (const series of old.values()) {
      series.id = idFor(series.id);
      this.#series.set(series.id, series);
    }
  }

  list(): StoredCell<K>[] {
    return [...this.#series.values()]
      .flatMap(({ cells }) => cells)
      .sort((a, b) => a.serial - b.serial)
      .map(({ key, first, last, slot }) => {
        return { key, first, last, states: this.#states.get(slot) };
      });
  }

  put({ key, first, last, states }: StoredCell<K>): boolean {
    const series = this.#seriesOf(this.#keys.idOf(key));
    const at = series.positionOf(first, last);
    if (isCellOf(series.cells[at], first, last)) return false;
    this.#states.set(this.#open(series, at, key, first, last), states);
    return true;
  }

  /** The slot of the key of item `i` in a slice. */
  #slotOf(first: number, last: number, i: number): number {
    const id = this.#keys.ids[i];
    const series = this.#seriesOf(id);
    if (first < this.#schedule.oldest) series.touch(last);
    const at = series.positionOf(first, last);
    const slot = isCellOf(series.cells[at], first, last)
      ? series.cells[at].slot
      : this.#open(series, at, this.#keys.keyOf(i), first, last);
    this.#cache.set(id, first + last, slot);
    return slot;
  }

  #seriesOf(id: number): Series<K> {
    let series = this.#series.get(id);
    if (!series) {
      series = new Series(id);
      this.#series.set(id, series);
    }
    return series;
  }

  /** Makes a cell, and enters its key in the windows that its neighbours are not in. */
  #open(
    series: Series<K>,
    at: number,
    key: K,
    first: number,
    last: number,
  ): number {
    const { cells } = series;
    const isLast = at === cells.length;
    const afterEarlier = at > 0 ? cells[at - 1].last + 1 : first;
    const from = Math.max(first, afterEarlier, this.#schedule.oldest);
    const to = isLast ? last : Math.min(last, cells[at].first - 1);
    for (let n = from; n <= to; n++) this.#enter(n, key, series);
    const slot = this.#states.allocate();
    const cell = { key, first, last, slot, serial: this.#serial++ };
    if (isLast) cells.push(cell);
    else cells.splice(at, 0, cell);
    return slot;
  }

  #enter(n: number, key: K, series: Series<K>): void {
    let members = this.#windows.get(n);
    if (!members) {
      members = { keys: [], series: [] };
      this.#windows.set(n, members);
      this.#schedule.add(n);
    }
    checkRoom(members.keys.length, this.#keys.limit, key);
    members.keys.push(key);
    members.series.push(series);
    this.size++;
  }
}

function isCellOf<K>(
  cell: Cell<K> | undefined,
  first: number,
  last: number,
): boolean {
  return cell?.first === first && cell.last === last;
}
