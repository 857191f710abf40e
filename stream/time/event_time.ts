// The stage behind windows and sessions. It advances the watermark (the current
// event time) with the items and, when idle, with the clock. It diverts or
// refuses items that are late or early.
import { checkFunction, checkNumber, refuse } from "../../internal/checks.ts";
import type { Plan } from "../../internal/fold/plan.ts";
import { LiveKeys } from "../../internal/keys/live_keys.ts";
import { ignore, isThenable } from "../../internal/promises.ts";
import type { Block } from "../../internal/source/block.ts";
import {
  type Selector,
  valueSelector,
} from "../../internal/source/selector.ts";
import { TimeReader } from "../../internal/source/times.ts";
import { type Instant, isInstant, later } from "../../internal/instant.ts";
import { expectStored } from "../pipe/checkpoint.ts";
import type { Outlet } from "../pipe/outlet.ts";
import type { Checkpointable, Contents, Idle, Stage } from "../pipe/stage.ts";
import type { EventTimeOptions, RestartOptions, Windowed } from "../types.ts";
import type { Arrivals, WindowStore } from "./store.ts";

/**
 * Makes the store, given the keys that it shares and the checked `lateness`.
 */
export type OpenStore<T, K, R> = (
  keys: LiveKeys<T, K>,
  lateness: number,
) => WindowStore<T, K, R>;

/** Feeds a store, and emits its windows or sessions as they close. */
export class EventTime<T, K, R> implements Stage<T, Windowed<K, R>> {
  readonly key: Selector<T>;
  readonly selectors: Selector<T>[];
  readonly idle: Idle<Windowed<K, R>> | undefined;
  readonly checkpointable: Checkpointable<T>;
  readonly store: WindowStore<T, K, R>;
  readonly #outlet: Outlet<Windowed<K, R>>;
  readonly #keys: LiveKeys<T, K>;
  readonly #times: TimeReader<T>;
  readonly #onLate: ((item: T) => unknown) | undefined;
  readonly #onEarly: ((item: T) => unknown) | undefined;
  readonly #maxAhead: number;
  /** The largest time seen. */
  #latest: Instant = -Infinity;
  /** The watermark: `#latest`, or later if the stream has been idle. */
  #now: Instant = -Infinity;
  /** How many idle milliseconds since the last item the watermark includes. */
  #waited = 0;
  /** Grows with each item that is not beyond `maxAhead`. */
  #arrivalCount = 0;

  constructor(
    action: string,
    key: Selector<T>,
    plan: Plan<T, R>,
    options: Omit<EventTimeOptions<T, K>, keyof RestartOptions>,
    outlet: Outlet<Windowed<K, R>>,
    open: OpenStore<T, K, R>,
  ) {
    checkEventTime(action, options);
    const { lateness = 0, maxAhead = Infinity, idle = Infinity } = options;
    const time = valueSelector<T>(action, options.time);
    this.key = key;
    this.selectors = [time, ...plan.selectors];
    this.#outlet = outlet;
    this.#keys = new LiveKeys(key, options);
    this.#times = new TimeReader(time);
    this.store = open(this.#keys, lateness);
    this.#onLate = options.onLate;
    this.#onEarly = options.onEarly;
    this.#maxAhead = maxAhead;
    this.idle = idle < Infinity ? this.#idleAfter(idle) : undefined;
    this.checkpointable = {
      plan,
      signature: this.store.signature,
      save: () => this.#save(),
      load: (contents) => this.#load(contents),
    };
  }

  add(block: Block<T>): void | Promise<void> {
    const idFor = this.#keys.renew(this.store.size);
    if (idFor) this.store.renumber(idFor);
    this.#keys.read(block);
    const { times, least, most } = this.#times.read(block);
    return this.#addFrom({ block, times, least, most, horizon: Infinity }, 0);
  }

  result(): Iterable<Windowed<K, R>> {
    return this.store.flush(Infinity);
  }

  /** Adds the items from `i` on, as many at a time as the store will take. */
  #addFrom(arrivals: Arrivals<T>, i: number): void | Promise<void> {
    const { block, times } = arrivals;
    const store = this.store;
    if (this.#maxAhead < Infinity) {
      arrivals.horizon = Date.now() + this.#maxAhead;
    }
    while (i < block.count && !this.#outlet.isStopped) {
      const time = times[i];
      let waiting: void | Promise<void> = undefined;
      if (time > arrivals.horizon) {
        waiting = this.#early(block, i++, time);
      } else {
        store.check(time, block.indexAt(i));
        this.#see(time);
        if (this.#isDue()) waiting = this.#outlet.send(store.flush(this.#now));
        else if (store.isLate(time, i)) waiting = this.#late(block, i++, time);
        else i = this.#take(arrivals, i);
      }
      if (waiting) return waiting.then(() => this.#addFrom(arrivals, i));
    }
  }

  #take(arrivals: Arrivals<T>, from: number): number {
    const to = this.store.take(arrivals, from);
    const { block, times, most } = arrivals;
    const isWhole = from === 0 && to === block.count;
    this.#see(isWhole ? most : largestOf(times, from, to));
    return to;
  }

  #see(time: Instant): void {
    this.#waited = 0;
    this.#arrivalCount++;
    if (time > this.#latest) this.#latest = time;
    this.#advance(time);
  }

  #advance(now: Instant): void {
    if (now <= this.#now) return;
    this.#now = now;
    this.store.advance(now);
  }

  #isDue(): boolean {
    return this.store.nextDue() <= this.#now;
  }

  #late(block: Block<T>, i: number, time: Instant): void | Promise<void> {
    if (this.#onLate) return divert(this.#onLate, block.itemAt(i));
    const rule = `${this.store.closed} by time ${this.#now} ` +
      "(raise lateness or pass onLate)";
    refuse(`place item ${block.indexAt(i)}`, rule, time, RangeError);
  }

  #early(block: Block<T>, i: number, time: Instant): void | Promise<void> {
    if (this.#onEarly) return divert(this.#onEarly, block.itemAt(i));
    const rule = `its time must be at most ${this.#maxAhead} ms past the ` +
      `clock, which shows ${Date.now()} (raise maxAhead or pass onEarly)`;
    refuse(`place item ${block.indexAt(i)}`, rule, time, RangeError);
  }

  #idleAfter(idle: number): Idle<Windowed<K, R>> {
    const totalWait = (): number =>
      Math.max(idle, Number(this.store.nextDue()) - Number(this.#latest));
    return {
      arrivalCount: () => this.#arrivalCount,
      nextWait: () => totalWait() - this.#waited,
      expire: () => {
        this.#waited = totalWait();
        // `#latest + #waited` may round to just below the due time.
        this.#advance(this.store.nextDue());
        this.#advance(later(this.#latest, this.#waited));
        return this.store.flush(this.#now);
      },
    };
  }

  #save(): Contents {
    const { groups, progress } = this.store.save();
    const times = { latest: this.#latest, now: this.#now };
    return { groups, progress: { ...times, ...progress } };
  }

  #load(contents: Contents): void {
    const { latest, now } = contents.progress as Record<string, Instant>;
    const isIntact = isInstant(now) && now < Infinity;
    expectStored(isIntact, "an event time", now);
    expectStored(
      isInstant(latest) && latest <= now,
      "the largest time seen",
      latest,
    );
    this.#latest = latest;
    this.#advance(now);
    this.store.load(contents, latest);
  }
}

function largestOf(
  times: ArrayLike<Instant>,
  from: number,
  to: number,
): Instant {
  let largest = from;
  for (let i = from + 1; i < to; i++) {
    if (times[i] > times[largest]) largest = i;
  }
  return times[largest];
}

function divert<T>(take: (item: T) => unknown, item: T): void | Promise<void> {
  const handled = take(item);
  if (isThenable(handled)) return Promise.resolve(handled).then(ignore);
}

function checkEventTime<T, K>(
  action: string,
  options: Omit<EventTimeOptions<T, K>, keyof RestartOptions>,
): void {
  const { time } = options;
  if (typeof time !== "string") checkFunction(action, "time", time);
  for (const name of ["onLate", "onEarly"] as const) {
    if (options[name] !== undefined) checkFunction(action, name, options[name]);
  }
  for (const name of ["lateness", "idle", "maxAhead"] as const) {
    const { [name]: duration = 0 } = options;
    checkNumber(action, `${name} must be 0 or more`, duration, (ms) => ms >= 0);
  }
  if (options.onEarly && options.maxAhead === undefined) {
    refuse(action, "onEarly needs a maxAhead", undefined);
  }
}
