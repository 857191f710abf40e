import type { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import type { LiveKeys, Renumber } from "../../internal/keys/live_keys.ts";
import { withCapacity } from "../../internal/capacity.ts";
import type { Block } from "../../internal/source/block.ts";
import { runEnd } from "../../internal/source/times.ts";
import {
  changesOf,
  type Emitter,
  type OpenWindows,
  type PartialAggregate,
  PartialTable,
  type StoredPartial,
} from "./partials.ts";
import { paneAt } from "./layout.ts";
import { isBuiltIn } from "./mergeable.ts";
import { Roster, WindowSizes } from "./roster.ts";
import type { Schedule } from "./schedule.ts";
import { Series, SeriesByKey } from "./series.ts";
import { cover, reaches } from "./spans.ts";
import type { Arrivals } from "./store.ts";

/** A partial shared by the windows in which its key has the same items. */
interface SharedPartial<K> extends PartialAggregate<K> {
  series: Series<SharedPartial<K>>;
}

/**
 * Sliding windows that each get their items in order of arrival. A key's
 * windows share a state, copy-on-write: it is copied when an item falls in only
 * some of them.
 */
export class OrderedWindows<T, K, R> implements OpenWindows<T, K, R> {
  readonly table: PartialTable<T, R, SharedPartial<K>>;
  readonly #plan: Plan<T, R>;
  readonly #keys: LiveKeys<T, K>;
  readonly #schedule: Schedule;
  /**
   * Only built-in accumulators share states: copying a state calls `merge`, and
   * windows never call a custom accumulator's `merge`.
   */
  readonly #canShare: boolean;
  readonly #roster: Roster<SharedPartial<K>>;
  readonly #sizes: WindowSizes;
  readonly #series = new SeriesByKey(() => new Series<SharedPartial<K>>());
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
      const { first, last, start, end } = paneAt(layout, times[from]);
      const stop = runEnd(times, from, Math.min(to, block.count), start, end);
      const byKey = new Map<number, SharedPartial<K>[]>();
      const partialsOf: SharedPartial<K>[][] = [];
      try {
        for (let i = from; i < stop; i++) {
          const partials = byKey.get(ids[i]) ??
            this.#cover(i, Math.max(first, oldest), last);
          byKey.set(ids[i], partials);
          partialsOf.push(partials);
        }
      } catch (error) {
        block.fail(from + partialsOf.length, error);
      }
      this.#addToEach(block, from, partialsOf);
      from = stop;
    }
  }

  *close<O>(n: number, emit: Emitter<K, R, O>): Generator<O> {
    this.#sizes.close(n);
    for (const partial of this.#roster.close(n)) {
      const value = this.table.resultOf(partial);
      if (partial.last === n) {
        this.table.release(partial);
        this.#series.shift(partial.series);
      }
      yield emit(n, partial.key, value);
    }
  }

  changes<O>(emit: Emitter<K, R, O>): Iterable<O> {
    return changesOf(this.table, this.#schedule.layout, emit);
  }

  renumber(idFor: Renumber): void {
    this.#series.renumber(idFor);
  }

  put({ key, first, last, states, isChanged }: StoredPartial<K>): boolean {
    const series = this.#series.open(this.#keys.idOf(key));
    const next = series.find(reaches(first));
    if (first < this.#schedule.oldest || next && next.first <= last) {
      return false;
    }
    const partial = this.#open(series, key, first, last);
    series.insert(partial, reaches(first));
    this.table.fill(partial, states, isChanged);
    return true;
  }

  /**
   * Adds item `from + i` to each of `partialsOf[i]`. A fold adds an item to
   * just one slot, so round `r` adds it to `partialsOf[i][r]`, if that exists.
   */
  #addToEach(
    block: Block<T>,
    from: number,
    partialsOf: PartialAggregate<K>[][],
  ): void {
    const slots = this.#slots = withCapacity(this.#slots, partialsOf.length);
    const rounds = partialsOf.reduce(
      (most, { length }) => Math.max(most, length),
      0,
    );
    for (let round = 0; round < rounds; round++) {
      const end = (): number => Math.min(partialsOf.length, block.count - from);
      for (let i = 0; i < end(); i++) {
        const start = i;
        for (
          const stop = end();
          i < stop && round < partialsOf[i].length;
          i++
        ) {
          slots[i - start] = partialsOf[i][round].slot;
        }
        this.table.add(block, from + start, from + i, slots);
      }
    }
  }

  /**
   * The partials of item `i`'s key that cover exactly the windows `first` to
   * `last`.
   */
  #cover(i: number, first: number, last: number): SharedPartial<K>[] {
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
      copy: (partial, from) => this.#copy(partial, from),
    });
  }

  #open(
    series: Series<SharedPartial<K>>,
    key: K,
    first: number,
    last: number,
  ): SharedPartial<K> {
    this.#sizes.admit(key, first, last);
    const serial = this.#serial++;
    const partial = this.table.open({
      key,
      first,
      last,
      slot: 0,
      serial,
      series,
    });
    this.#roster.add(partial);
    return partial;
  }

  #copy(partial: SharedPartial<K>, first: number): SharedPartial<K> {
    const { table } = this;
    const plan = this.#plan;
    const states = plan.merge(plan.create(), table.states.get(partial.slot));
    const copy = table.open({ ...partial, first });
    table.fill(copy, states, table.isChanged(partial));
    this.#roster.add(copy);
    return copy;
  }
}
