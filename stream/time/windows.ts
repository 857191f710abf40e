import { refuse } from "../../internal/checks.ts";
import type { Plan } from "../../internal/fold/plan.ts";
import { cloneKey } from "../../internal/keys/copy.ts";
import type { LiveKeys, Renumber } from "../../internal/keys/live_keys.ts";
import { isIndex } from "../../internal/kinds.ts";
import type { Instant } from "../../internal/instant.ts";
import { expectStored, flagsFor, listFor } from "../pipe/checkpoint.ts";
import type { Contents } from "../pipe/stage.ts";
import type { Windowed, WindowUpdate } from "../types.ts";
import type { Emitter, OpenWindows } from "./partials.ts";
import type { WindowLayout } from "./layout.ts";
import { isMergeable } from "./mergeable.ts";
import { OrderedWindows } from "./ordered_windows.ts";
import { Schedule } from "./schedule.ts";
import { PaneWindows } from "./pane_windows.ts";
import type { Arrivals, EarlyResults, WindowStore } from "./store.ts";
import { TumblingWindows } from "./tumbling_windows.ts";

/** The open windows of a `WindowStream`. */
export class Windows<T, K, R> implements WindowStore<T, K, R> {
  readonly signature: string;
  readonly closed = "its windows had closed";
  readonly early: EarlyResults<Windowed<K, R>> | undefined;
  readonly #plan: Plan<T, R>;
  readonly #layout: WindowLayout;
  readonly #schedule: Schedule;
  readonly #unmerged: OpenWindows<T, K, R>;
  /**
   * Used instead of `#unmerged` while windows overlap and merging them from panes
   * gives the same result.
   */
  #panes: PaneWindows<T, K, R> | undefined;

  constructor(
    plan: Plan<T, R>,
    keys: LiveKeys<T, K>,
    layout: WindowLayout,
    lateness: number,
    hasEarlyResults: boolean,
  ) {
    this.signature = `windows(${layout.signature}, lateness ${lateness})`;
    this.#plan = plan;
    this.#layout = layout;
    this.#schedule = new Schedule(layout, lateness);
    const Unmerged = layout.overlap === 1 ? TumblingWindows : OrderedWindows;
    this.#unmerged = new Unmerged(plan, keys, this.#schedule, hasEarlyResults);
    if (layout.overlap > 1 && isMergeable(plan)) {
      this.#panes = new PaneWindows(
        plan,
        keys,
        this.#schedule,
        hasEarlyResults,
      );
    }
    if (hasEarlyResults) {
      this.early = {
        hasChanges: () => this.#open.table.hasChanges,
        flush: () => this.#open.changes(this.#emitter(false)),
      };
    }
  }

  get size(): number {
    return this.#open.table.size;
  }

  get #open(): OpenWindows<T, K, R> {
    return this.#panes ?? this.#unmerged;
  }

  nextDue(): Instant {
    return this.#schedule.nextDue;
  }

  check(time: Instant, index: number): void {
    if (this.#layout.fits(time)) return;
    const rule = `its time is too large for ${this.#layout.bound}`;
    refuse(`place item ${index}`, rule, time, RangeError);
  }

  advance(now: Instant): void {
    this.#schedule.advance(now);
  }

  *flush(now: Instant): Generator<Windowed<K, R>> {
    const emit = this.#emitter(true);
    for (let n; (n = this.#schedule.pop(now)) !== undefined;) {
      yield* this.#open.close(n, emit);
    }
  }

  isLate(time: Instant): boolean {
    if (time >= this.#schedule.floor) return false;
    // An item in a gap between two windows is never late.
    return this.#layout.endOf(this.#layout.lastAt(time)) > time;
  }

  take(arrivals: Arrivals<T>, from: number): number {
    const to = this.#stretchEnd(arrivals, from);
    if (this.#panes && !this.#panes.accepts(arrivals, from, to)) {
      const partials = this.#panes.mergeAll();
      this.#panes = undefined;
      this.#schedule.clear();
      for (const partial of partials) this.#unmerged.put(partial);
    }
    this.#open.add(arrivals, from, to);
    return to;
  }

  renumber(idFor: Renumber): void {
    this.#open.renumber(idFor);
  }

  save(): Contents {
    const { table } = this.#open;
    const partials = table.list();
    const keys = partials.map(({ key }) => key);
    return {
      groups: { keys, statesAt: (at) => table.states.get(partials[at].slot) },
      progress: {
        firsts: partials.map(({ first }) => first),
        lasts: partials.map(({ last }) => last),
        kinds: this.#panes?.watch.kinds ?? null,
        ...this.early &&
          { changed: partials.map((partial) => table.isChanged(partial)) },
      },
    };
  }

  load({ groups, progress }: Contents, latest: Instant): void {
    this.#loadKinds(progress.kinds as number[] | null);
    const [firsts, lasts] = [progress.firsts, progress.lasts].map((list) =>
      listFor<number>(groups, list, "a window", Number.isSafeInteger)
    );
    // Without `changed`, no open window was emitted, so all count as changed.
    const changed = progress.changed === undefined
      ? undefined
      : flagsFor(groups, progress.changed);
    this.#layout.checkSaved?.(new Set(firsts), latest, this.#schedule.oldest);
    (groups.keys as K[]).forEach((key, at) => {
      const first = firsts[at];
      const last = lasts[at];
      const isOpen = last >= this.#schedule.oldest && first <= last &&
        last - first <= this.#layout.overlap + 1;
      expectStored(isOpen, "an open window", last);
      const states = groups.statesAt(at);
      const partial = {
        key,
        first,
        last,
        states,
        isChanged: changed?.[at] ?? true,
      };
      expectStored(this.#open.put(partial), "each key once in a window", key);
    });
  }

  #emitter(final: boolean): Emitter<K, R, Windowed<K, R> | WindowUpdate<K, R>> {
    let current = NaN;
    let start: number;
    let end: number;
    return (n, kept, value) => {
      if (n !== current) {
        current = n;
        start = Number(this.#layout.startOf(n));
        end = Number(this.#layout.endOf(n));
      }
      const key = cloneKey(kept);
      return this.early
        ? { start, end, key, value, final }
        : { start, end, key, value };
    };
  }

  /** `kinds` is `null` unless the checkpoint was saved from `PaneWindows`. */
  #loadKinds(kinds: number[] | null): void {
    if (kinds === null) {
      this.#panes = undefined;
      return;
    }
    const fits = Array.isArray(kinds) && kinds.every(isIndex) &&
      kinds.length === this.#panes?.watch.kinds.length;
    expectStored(fits, "the kinds of value that this spec has had", kinds);
    this.#panes!.watch.kinds = [...kinds];
  }

  /**
   * The first item after `from` that may be late or early, or close a window.
   */
  #stretchEnd(arrivals: Arrivals<T>, from: number): number {
    const { block, times, least, most, horizon } = arrivals;
    const { floor, ceiling } = this.#schedule;
    const { reach } = this.#layout;
    const { count } = block;
    const low = floor > -reach ? floor : -reach;
    const high = Math.min(horizon, reach);
    if (least >= low && most < ceiling && most <= high) return count;
    let i = from + 1;
    for (; i < count; i++) {
      const time = times[i];
      if (time < low || time >= ceiling || time > high) break;
    }
    return i;
  }
}
