import type { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import type { LiveKeys, Renumber } from "../../internal/keys/live_keys.ts";
import { withCapacity } from "../../internal/capacity.ts";
import type { Block } from "../../internal/source/block.ts";
import type { Input } from "../../internal/source/input.ts";
import { partOf, passFailure } from "../../internal/source/part.ts";
import { runEnd } from "../../internal/source/times.ts";
import {
  type Emitter,
  type OpenWindows,
  type PartialAggregate,
  PartialTable,
  type StoredPartial,
} from "./partials.ts";
import { KindWatch } from "./kind_watch.ts";
import { paneAt } from "./layout.ts";
import { selectorsToWatch } from "./mergeable.ts";
import { Merger, type Merging } from "./merger.ts";
import { byWindow, Roster, type WindowMember, WindowSizes } from "./roster.ts";
import type { Schedule } from "./schedule.ts";
import { Series, SeriesByKey } from "./series.ts";
import { SlotCache } from "./slot_cache.ts";
import { reaches, type Span, startsAfter, union } from "./spans.ts";
import type { Arrivals } from "./store.ts";

/** The partial aggregate of one key in one pane. */
interface PanePartial<T, K> extends PartialAggregate<K> {
  /**
   * The windows that had no other partial of the key when this one was made.
   * The span may be empty.
   */
  member: KeyMember<T, K>;
}

interface KeyMember<T, K> extends WindowMember {
  key: K;
  series: KeyPanes<T, K>;
}

/**
 * The partials of one key, with the merges that are cached between its windows.
 */
class KeyPanes<T, K> extends Series<PanePartial<T, K>> {
  readonly merger: Merger<T>;

  constructor(merging: Merging<T>) {
    super();
    this.merger = new Merger(this, merging);
  }

  /** The key's members that overlap the given span, clipped to that span. */
  membersIn({ first, last }: Span): KeyMember<T, K>[] {
    return this.between(reaches(first), startsAfter(last))
      .map(({ member }) => ({
        ...member,
        first: Math.max(member.first, first),
        last: Math.min(member.last, last),
      }))
      .filter((member) => member.first <= member.last);
  }

  /**
   * The last window with the same partials as window `n`. Window `n` must have
   * at least one.
   */
  lastLike(n: number): number {
    const entering = this.find(startsAfter(n))?.first ?? Infinity;
    return Math.min(this.find(reaches(n))!.last, entering - 1);
  }
}

/**
 * Holds a partial aggregate for each key in each pane. An item is added once,
 * and a window is merged from its panes when it closes.
 */
export class PaneWindows<T, K, R> implements OpenWindows<T, K, R> {
  readonly table: PartialTable<T, R, PanePartial<T, K>>;
  readonly watch: KindWatch<T>;
  readonly #plan: Plan<T, R>;
  readonly #keys: LiveKeys<T, K>;
  readonly #schedule: Schedule;
  readonly #merging: Merging<T>;
  readonly #roster: Roster<KeyMember<T, K>>;
  readonly #sizes: WindowSizes;
  readonly #series = new SeriesByKey(() => new KeyPanes<T, K>(this.#merging));
  #cache = new SlotCache();
  /** The slot of each item that is being added. */
  #slots: Int32Array = new Int32Array(1);
  #serial = 0;
  /** The items that `accepts` has read, for `add` to take. */
  #part: Block<T> | undefined;

  constructor(
    plan: Plan<T, R>,
    keys: LiveKeys<T, K>,
    schedule: Schedule,
    tracksChanges: boolean,
  ) {
    const inputs: Input<T>[] = [];
    const states = new States(plan, [], { inputs, customs: [], unsettled: [] });
    const stride = Math.max(Math.floor(schedule.layout.overlap) - 1, 1);
    this.table = new PartialTable(plan, states, tracksChanges);
    this.watch = new KindWatch(selectorsToWatch(plan), inputs);
    this.#plan = plan;
    this.#keys = keys;
    this.#schedule = schedule;
    this.#merging = { plan, states, stride };
    this.#roster = new Roster(schedule);
    this.#sizes = new WindowSizes(keys.limit);
  }

  /**
   * Whether merging stays valid with these items. If so, `add` must take them
   * next.
   */
  accepts({ block }: Arrivals<T>, from: number, to: number): boolean {
    this.#part = partOf(block, from, to);
    return this.watch.accepts(this.#part);
  }

  add({ block, times }: Arrivals<T>, from: number): void {
    const part = this.#part!;
    this.#part = undefined;
    const to = from + part.count;
    const { layout, oldest } = this.#schedule;
    const slots = this.#slots = withCapacity(this.#slots, part.count);
    const { ids, size } = this.#keys;
    const cache = this.#cache;
    cache.grow(size);
    let i = from;
    try {
      while (i < to) {
        const { first, last, start, end } = paneAt(layout, times[i]);
        // If a window of the pane has closed, its partial may be in cached
        // merges. So bypass the slot cache, and let `#slotOf` invalidate those
        // merges.
        const isFresh = first >= oldest;
        for (const stop = runEnd(times, i, to, start, end); i < stop; i++) {
          const known = isFresh ? cache.get(ids[i], first + last) : -1;
          slots[i - from] = known >= 0 ? known : this.#slotOf(first, last, i);
        }
      }
    } catch (error) {
      part.fail(i - from, error);
    }
    this.table.addPart(part, slots);
    passFailure(part, from, block);
  }

  *close<O>(n: number, emit: Emitter<K, R, O>): Generator<O> {
    this.#sizes.close(n);
    for (const { key, series } of this.#roster.close(n)) {
      const value = this.#plan.result(series.merger.statesOf(n));
      while (series.first && series.first.last <= n) {
        this.table.release(series.first);
        this.#series.shift(series);
      }
      yield emit(n, key, value);
    }
  }

  *changes<O>(emit: Emitter<K, R, O>): Generator<O> {
    const members = [...this.#takeChanged()].flatMap(([series, spans]) => {
      // The series' own merger must stay at the oldest window.
      const merger = new Merger(series, this.#merging);
      return spans.flatMap((span) => series.membersIn(span))
        .map((member) => ({ ...member, merger }));
    });
    for (const [n, member] of byWindow(this.#schedule.layout, members)) {
      yield emit(n, member.key, this.#plan.result(member.merger.statesOf(n)));
    }
  }

  /**
   * The merged states of every open window, for `OrderedWindows` to take over.
   */
  mergeAll(): StoredPartial<K>[] {
    const plan = this.#plan;
    const changed = this.#takeChanged();
    const merged: (StoredPartial<K> & WindowMember)[] = [];
    const all = new Set(this.table.list().map(({ member }) => member.series));
    for (const series of all) {
      const spans = changed.get(series) ?? [];
      const members = series.membersIn({ first: -Infinity, last: Infinity });
      for (const { key, serial, first: from, last: to } of members) {
        for (let first = from; first <= to;) {
          const last = Math.min(series.lastLike(first), to);
          const states = plan.merge(
            plan.create(),
            series.merger.statesOf(first),
          );
          const isChanged =
            (spans.find(reaches(first))?.first ?? Infinity) <= first;
          merged.push({ key, serial, first, last, states, isChanged });
          first = last + 1;
        }
      }
    }
    return merged.sort((a, b) => a.serial - b.serial);
  }

  renumber(idFor: Renumber): void {
    this.#cache = new SlotCache();
    this.#series.renumber(idFor);
  }

  put({ key, first, last, states, isChanged }: StoredPartial<K>): boolean {
    const series = this.#series.open(this.#keys.idOf(key));
    if (partialOf(series, first, last)) return false;
    this.table.fill(this.#open(series, key, first, last), states, isChanged);
    return true;
  }

  /** The windows that have changed for each key, since the last call. */
  #takeChanged(): Map<KeyPanes<T, K>, Span[]> {
    const changed = new Map<KeyPanes<T, K>, Span[]>();
    for (const partial of this.table.takeChanged()) {
      const { series } = partial.member;
      if (!changed.get(series)?.push(partial)) changed.set(series, [partial]);
    }
    for (const [series, partials] of changed) {
      changed.set(series, union(partials));
    }
    return changed;
  }

  /** The slot of item `i`'s key in the pane of windows `first` to `last`. */
  #slotOf(first: number, last: number, i: number): number {
    const id = this.#keys.ids[i];
    const series = this.#series.open(id);
    if (first < this.#schedule.oldest) series.merger.invalidate(last);
    const { slot } = partialOf(series, first, last) ??
      this.#open(series, this.#keys.keyOf(i), first, last);
    this.#cache.set(id, first + last, slot);
    return slot;
  }

  /**
   * Makes a partial, and enters its key in the windows that no adjacent partial
   * covers.
   */
  #open(
    series: KeyPanes<T, K>,
    key: K,
    first: number,
    last: number,
  ): PanePartial<T, K> {
    const place = isFrom(first, last);
    const taken = series.findBefore(place)?.last ?? -Infinity;
    const from = Math.max(first, taken + 1, this.#schedule.oldest);
    const to = Math.min(last, (series.find(place)?.first ?? Infinity) - 1);
    const serial = this.#serial++;
    const member = { first: from, last: to, serial, key, series };
    if (from <= to) {
      this.#sizes.admit(key, from, to);
      this.#roster.add(member);
    }
    const partial = this.table.open({
      key,
      first,
      last,
      slot: 0,
      serial,
      member,
    });
    series.insert(partial, place);
    return partial;
  }
}

/** A predicate for the partials of this pane and of later panes. */
function isFrom(first: number, last: number): (partial: Span) => boolean {
  return (partial) => partial.first >= first && partial.last >= last;
}

function partialOf<T, K>(
  series: KeyPanes<T, K>,
  first: number,
  last: number,
): PanePartial<T, K> | undefined {
  const partial = series.find(isFrom(first, last));
  return partial?.first === first && partial.last === last
    ? partial
    : undefined;
}
