import { refuse } from "../../internal/checks.ts";
import { checkDuration } from "../../internal/duration.ts";
import type { Plan } from "../../internal/fold/plan.ts";
import { States, takeResult } from "../../internal/fold/states.ts";
import { heapPop, heapPush } from "../../internal/heap.ts";
import { checkNewGroup } from "../../internal/keys/limit.ts";
import type { LiveKeys, Renumber } from "../../internal/keys/live_keys.ts";
import { withCapacity } from "../../internal/capacity.ts";
import { partOf, passFailure } from "../../internal/source/part.ts";
import { type Instant, isInstant, later } from "../../internal/instant.ts";
import { expectStored, listFor } from "../pipe/checkpoint.ts";
import type { Contents } from "../pipe/stage.ts";
import type { Windowed } from "../types.ts";
import { Series, SeriesByKey } from "./series.ts";
import type { From } from "./sorted_list.ts";
import type { Arrivals, WindowStore } from "./store.ts";

interface Session<K> {
  key: K;
  /** The sessions of its key. */
  series: Series<Session<K>>;
  start: Instant;
  end: Instant;
  /** The index of its states, or `JOINED`. */
  slot: number;
  /** How many sessions began before it. */
  serial: number;
  /**
   * Its heap priority: `end` when it was pushed. Updated lazily, when the
   * session reaches the top of the heap.
   */
  queued: Instant;
}

/** The slot of a session that has become part of another. */
const JOINED = -1;

function endsFirst<K>(a: Session<K>, b: Session<K>): boolean {
  return a.queued < b.queued || a.queued <= b.queued && a.serial < b.serial;
}

/** The open sessions of a `SessionStream`. */
export class Sessions<T, K, R> implements WindowStore<T, K, R> {
  readonly signature: string;
  readonly closed = "its session had closed";
  size = 0;
  readonly #plan: Plan<T, R>;
  readonly #keys: LiveKeys<T, K>;
  readonly #states: States<T>;
  readonly #gap: number;
  readonly #lateness: number;
  readonly #series = new SeriesByKey(() => new Series<Session<K>>());
  #heap: Session<K>[] = [];
  /** The slot of each item that is being added. */
  #slots: Int32Array = new Int32Array(1);
  #now: Instant = -Infinity;
  #serial = 0;

  constructor(
    plan: Plan<T, R>,
    keys: LiveKeys<T, K>,
    gap: number,
    lateness: number,
  ) {
    checkDuration("make sessions", "gap", gap);
    this.signature = `sessions(gap ${gap}, lateness ${lateness})`;
    this.#plan = plan;
    this.#keys = keys;
    this.#states = new States(plan);
    this.#gap = gap;
    this.#lateness = lateness;
  }

  nextDue(): Instant {
    const next = this.#next();
    return next ? later(next.end, this.#lateness) : Infinity;
  }

  check(time: Instant, index: number): void {
    if (later(time, this.#gap) > time) return;
    const rule = `its time is too large for a gap of ${this.#gap}`;
    refuse(`place item ${index}`, rule, time, RangeError);
  }

  advance(now: Instant): void {
    this.#now = now;
  }

  *flush(now: Instant): Generator<Windowed<K, R>> {
    while (this.size > 0 && this.nextDue() <= now) {
      const { key, series, start, end, slot } = heapPop(this.#heap, endsFirst);
      this.#series.shift(series);
      this.size--;
      const value = takeResult(this.#plan, this.#states, slot);
      yield { start: Number(start) + 0, end: Number(end), key, value };
    }
  }

  isLate(time: Instant, i: number): boolean {
    if (!this.#isOver(later(time, this.#gap))) return false;
    const series = this.#series.get(this.#keys.ids[i]);
    const session = series && firstEndingAfter(series, time);
    return !session || session.start > time;
  }

  take({ block, times, horizon }: Arrivals<T>, from: number): number {
    const slots = this.#slots = withCapacity(this.#slots, block.count - from);
    const { ids } = this.#keys;
    let due = this.nextDue();
    let i = from;
    try {
      for (; i < block.count; i++) {
        const time = times[i];
        const end = later(time, this.#gap);
        const series = this.#series.get(ids[i]);
        let session = series && firstEndingAfter(series, time);
        const next = session && firstEndingAfter(series!, session.end);
        const joins = next !== undefined && next.start < end;
        // A join reads states, so the earlier items must be added before it.
        const isSpecial = joins || time >= due || time > horizon ||
          end <= time || this.#isOver(end);
        if (i > from && isSpecial) break;
        if (time > this.#now) this.#now = time;
        if (joins) session = this.#join(session!, next);
        if (session && session.start < end) {
          slots[i - from] = extend(session, time, end);
        } else {
          slots[i - from] = this.#open(ids[i], this.#keys.keyOf(i), time, end);
          const closes = later(end, this.#lateness);
          if (closes < due) due = closes;
        }
      }
    } catch (error) {
      block.fail(i, error);
    }
    const part = partOf(block, from, i);
    this.#states.add(part, slots, this.#states.size);
    passFailure(part, from, block);
    return i;
  }

  renumber(idFor: Renumber): void {
    this.#series.renumber(idFor);
  }

  save(): Contents {
    const sessions = this.#heap.filter(({ slot }) => slot !== JOINED)
      .sort((a, b) => a.serial - b.serial);
    return {
      groups: {
        keys: sessions.map(({ key }) => key),
        statesAt: (at) => this.#states.get(sessions[at].slot),
      },
      progress: {
        starts: sessions.map(({ start }) => start),
        ends: sessions.map(({ end }) => end),
      },
    };
  }

  load({ groups, progress }: Contents): void {
    const [starts, ends] = [progress.starts, progress.ends].map((list) =>
      listFor<Instant>(groups, list, "a time", isInstant)
    );
    (groups.keys as K[]).forEach((key, position) => {
      const start = starts[position];
      const end = ends[position];
      expectStored(start < end && !this.#isOver(end), "an open session", end);
      const id = this.#keys.idOf(key);
      const next = firstEndingAfter(this.#series.open(id), start);
      const isApart = !next || next.start >= end;
      expectStored(isApart, "sessions of a key that do not overlap", key);
      const slot = this.#open(id, key, start, end);
      this.#states.set(slot, groups.statesAt(position));
    });
  }

  #isOver(end: Instant): boolean {
    return later(end, this.#lateness) <= this.#now;
  }

  /**
   * Returns the session that ends first, after bringing it to the top of the
   * heap.
   */
  #next(): Session<K> | undefined {
    const heap = this.#heap;
    while (heap.length > 0) {
      const top = heap[0];
      if (top.slot !== JOINED && top.queued >= top.end) return top;
      heapPop(heap, endsFirst);
      top.queued = top.end;
      if (top.slot !== JOINED) heapPush(heap, top, endsFirst);
    }
  }

  #open(id: number, key: K, start: Instant, end: Instant): number {
    checkNewGroup(this.size, this.#keys.limit, key);
    const slot = this.#states.allocate();
    const serial = this.#serial++;
    const series = this.#series.open(id);
    const session = { key, series, start, end, slot, serial, queued: end };
    series.insert(session, endsAfter(start));
    heapPush(this.#heap, session, endsFirst);
    this.size++;
    return slot;
  }

  /** Merges two adjacent sessions into one. */
  #join(left: Session<K>, right: Session<K>): Session<K> {
    const states = this.#states;
    const merged = this.#plan.merge(
      this.#plan.merge(this.#plan.create(), states.get(left.slot)),
      states.get(right.slot),
    );
    const [kept, gone] = left.serial < right.serial
      ? [left, right]
      : [right, left];
    states.release(gone.slot);
    states.set(kept.slot, merged);
    gone.slot = JOINED;
    gone.series.remove(endsAfter(gone.start));
    extend(kept, left.start, right.end);
    this.size--;
    if (this.#heap.length > 2 * this.size) this.#dropJoined();
    return kept;
  }

  /**
   * Compacts the heap, where joined sessions stay while an older one is open.
   */
  #dropJoined(): void {
    const heap: Session<K>[] = [];
    for (const session of this.#heap) {
      if (session.slot !== JOINED) heapPush(heap, session, endsFirst);
    }
    this.#heap = heap;
  }
}

/** Extends a session to cover `start` to `end`, and returns its slot. */
function extend<K>(session: Session<K>, start: Instant, end: Instant): number {
  if (start < session.start) session.start = start;
  if (end > session.end) session.end = end;
  return session.slot;
}

function endsAfter(time: Instant): From<Session<unknown>> {
  return ({ end }) => end > time;
}

function firstEndingAfter<K>(
  series: Series<Session<K>>,
  time: Instant,
): Session<K> | undefined {
  // Fast because an item that comes in order needs only the last session.
  const { last } = series;
  if (!last || last.end <= time) return undefined;
  return last.start <= time ? last : series.find(endsAfter(time));
}
