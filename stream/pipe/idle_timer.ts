import { Alarm } from "./alarm.ts";
import type { Idle } from "./stage.ts";

/** The last part of a wait, up to this many milliseconds, has its own timer. */
const LAST_PART = 50;
/**
 * A timer more than this many milliseconds late shows that the thread stalled.
 */
const JITTER = 4;
/** The most milliseconds that one stall adds to a wait. */
const MAX_GRACE = 1000;

/**
 * Measures how long a stream has waited for an item.
 *
 * While the thread is blocked or the process is paused, input queues up, and
 * afterwards timers run before it is read. Such a stall must not count as idle
 * time. So a timer counts for no more than its delay, a late timer lengthens
 * the wait, and the wait ends only when a short timer fires on time.
 */
export class IdleTimer {
  readonly #idle: Idle<unknown>;
  readonly #onIdle: () => void;
  readonly #alarm = new Alarm(() => this.#ring());
  /** The stage's `arrivalCount` when this wait began, or `undefined` between waits. */
  #arrivalCount: number | undefined;
  #remaining = 0;
  #lastPart = 0;
  /** Doubles at each stall, so that a wait ends even if every timer is late. */
  #tolerance = JITTER;
  /** When the timer was set, or `undefined` while it is paused. */
  #began: number | undefined;
  #delay = 0;

  constructor(idle: Idle<unknown>, onIdle: () => void) {
    this.#idle = idle;
    this.#onIdle = onIdle;
  }

  /** Carries on with the wait, or begins a new one if an item has come. */
  resume(): void {
    if (this.#began !== undefined) return;
    if (this.#arrivalCount !== this.#idle.arrivalCount()) {
      this.#arrivalCount = this.#idle.arrivalCount();
      this.#remaining = this.#idle.nextWait();
      this.#lastPart = Math.min(Math.floor(this.#remaining / 2), LAST_PART);
      this.#tolerance = JITTER;
    }
    const isLast = this.#remaining <= this.#lastPart;
    this.#delay = this.#remaining - (isLast ? 0 : this.#lastPart);
    this.#began = performance.now();
    this.#alarm.set(this.#began + this.#delay);
  }

  /** Stops counting, because the stream has work to do. */
  pause(): void {
    if (this.#began !== undefined) this.#count(performance.now() - this.#began);
  }

  stop(): void {
    this.#alarm.clear();
  }

  #ring(): void {
    if (this.#began === undefined) return;
    this.#count(Math.max(performance.now() - this.#began, this.#delay));
    if (this.#remaining > 0) return this.resume();
    this.#arrivalCount = undefined;
    this.#onIdle();
  }

  #count(elapsed: number): void {
    this.#began = undefined;
    this.#remaining -= Math.min(elapsed, this.#delay);
    const overdue = elapsed - this.#delay;
    if (overdue <= this.#tolerance) return;
    this.#remaining += Math.min(overdue, MAX_GRACE);
    this.#tolerance *= 2;
  }
}
