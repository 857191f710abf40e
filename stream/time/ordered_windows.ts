import type { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import type { LiveKeys, Renumber } from "../../internal/keys/live_keys.ts";
import { withRoom } from "../../internal/room.ts";
import type { Block } from "../../internal/source/block.ts";
import { runEnd } from "../../internal/source/times.ts";
import {
  type Cell,
  type Cells,
  CellTable,
  changesOf,
  type Emitter,
  type StoredCell,
} from "./cells.ts";
import { sliceAt } from "./layout.ts";
import { isBuiltIn } from "./mergeable.ts";
import { Roster, WindowSizes } from "./roster.ts";
import type { Schedule } from "./schedule.ts";
import { Series, SeriesByKey } from "./series.ts";
import { cover, reaches } from "./spans.ts";
import type { Arrivals } from "./store.ts";

/**
 * The states of one key, shared by windows that have had the same items of it.
 */
interface SharedCell<K> extends Cell<K> {
  series: Series<SharedCell<K>>;
}

/**
 * Sliding windows that each get their items in order of arrival. A key's
 * windows share a state, copy-on-write: it is copied when an item falls in only
 * some of them.
 */
export class OrderedWindows<T, K, R> implements Cells<T, K, R> {
  readonly table: CellTable<T, R, SharedCell<K>>;
  readonly #plan: Plan<T, R>;
  readonly #keys: LiveKeys<T, K>;
  readonly #schedule: Schedule;
  /**
   * Only built-ins share: a copy needs `merge`, and windows never call a
   * user's.
   */
  readonly #canShare: boolean;
  readonly #roster: Roster<SharedCell<K>>;
  readonly #sizes: WindowSizes;
  readonly #series = new SeriesByKey(() => new Series<SharedCell<K>>());
  /** The slot of each item that is being added. */
  #slots: Int32Array = new Int32Array(1);
  #serial = 0;

  constructor(
    plan: Plan<T, R>,
    keys: LiveKeys<T, K>,
    schedule: Schedule,
    tracksChanges: boolean,
  ) {
    this.table = new CellTable(plan, new States(plan), tracksChanges);
    this.#plan = plan;
    this.#keys = keys;
    this.#schedule = schedule;
    this.#canShare = isBuiltIn(plan);
    this.#roster = new Roster(schedule);
    this.#sizes = new WindowSizes(keys.limit);
  }

  add({ block, times }: Arrivals<T>, from: number, to: number): void {
    const { layout, oldest } = this.#schedule;
    const { ids } = this.#keys;
    while (from < Math.min(to, block.count)) {
      const { first, last, start, end } = sliceAt(layout, times[from]);
      const stop = runEnd(times, from, Math.min(to, block.count), start, end);
      const byKey = new Map<number, SharedCell<K>[]>();
      const cellsOf: SharedCell<K>[][] = [];
      try {
        for (let i = from; i < stop; i++) {
          const cells = byKey.get(ids[i]) ??
            this.#cover(i, Math.max(first, oldest), last);
          byKey.set(ids[i], cells);
          cellsOf.push(cells);
        }
      } catch (error) {
        block.fail(from + cellsOf.length, error);
      }
      this.#addToEach(block, from, cellsOf);
      from = stop;
    }
  }

  *close<O>(n: number, emit: Emitter<K, R, O>): Generator<O> {
    this.#sizes.close(n);
    for (const cell of this.#roster.close(n)) {
      const value = this.table.resultOf(cell);
      if (cell.last === n) {
        this.table.release(cell);
        this.#series.shift(cell.series);
      }
      yield emit(n, cell.key, value);
    }
  }

  changes<O>(emit: Emitter<K, R, O>): Iterable<O> {
    return changesOf(this.table, this.#schedule.layout, emit);
  }

  renumber(idFor: Renumber): void {
    this.#series.renumber(idFor);
  }

  put({ key, first, last, states, isChanged }: StoredCell<K>): boolean {
    const series = this.#series.open(this.#keys.idOf(key));
    const next = series.find(reaches(first));
    if (first < this.#schedule.oldest || next && next.first <= last) {
      return false;
    }
    const cell = this.#open(series, key, first, last);
    series.insert(cell, reaches(first));
    this.table.fill(cell, states, isChanged);
    return true;
  }

  /**
   * Adds item `from + i` to each of `cellsOf[i]`. A fold adds an item to just
   * one slot, so round `r` adds each item to its cell `r`, if it has that many.
   */
  #addToEach(block: Block<T>, from: number, cellsOf: Cell<K>[][]): void {
    const slots = this.#slots = withRoom(this.#slots, cellsOf.length);
    const rounds = cellsOf.reduce(
      (most, { length }) => Math.max(most, length),
      0,
    );
    for (let round = 0; round < rounds; round++) {
      const end = (): number => Math.min(cellsOf.length, block.count - from);
      for (let i = 0; i < end(); i++) {
        const start = i;
        for (const stop = end(); i < stop && round < cellsOf[i].length; i++) {
          slots[i - start] = cellsOf[i][round].slot;
        }
        this.table.add(block, from + start, from + i, slots);
      }
    }
  }

  /**
   * The cells of item `i`'s key that cover exactly the windows `first` to
   * `last`.
   */
  #cover(i: number, first: number, last: number): SharedCell<K>[] {
    if (first > last) return []; // The item lies between two windows.
    const series = this.#series.open(this.#keys.ids[i]);
    return cover(series, first, last, {
      create: (from, to) =>
        this.#open(
          series,
          this.#keys.keyOf(i),
          from,
          this.#canShare ? to : from,
        ),
      copy: (cell, from) => this.#copy(cell, from),
    });
  }

  #open(
    series: Series<SharedCell<K>>,
    key: K,
    first: number,
    last: number,
  ): SharedCell<K> {
    this.#sizes.admit(key, first, last);
    const serial = this.#serial++;
    const cell = this.table.open({ key, first, last, slot: 0, serial, series });
    this.#roster.add(cell);
    return cell;
  }

  #copy(cell: SharedCell<K>, first: number): SharedCell<K> {
    const { table } = this;
    const plan = this.#plan;
    const states = plan.merge(plan.create(), table.states.get(cell.slot));
    const copy = table.open({ ...cell, first });
    table.fill(copy, states, table.isChanged(cell));
    this.#roster.add(copy);
    return copy;
  }
}
