// Timers on the monotonic clock, which a step of the system clock does not move.

/** `setTimeout` fires at once if its delay is longer than this. */
const MAX_DELAY = 2 ** 31 - 1;

/**
 * A timer for a deadline on the `performance.now()` clock. Postponing is cheap.
 */
export class Alarm {
  readonly #ring: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** When the underlying `setTimeout` fires. */
  #fires = Infinity;
  /** When the alarm is to ring, which may be after `#fires`. */
  #time = Infinity;

  constructor(ring: () => void) {
    this.#ring = ring;
  }

  /** Sets the alarm to ring at `time`, or never for `Infinity`. */
  set(time: number): void {
    if (time === Infinity) return this.clear();
    // Most chunks postpone the alarm, and a new timer for each would be slow.
    if (time < this.#fires) this.#startTimer(time);
    this.#time = time;
  }

  clear(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#fires = Infinity;
  }

  #startTimer(time: number): void {
    this.clear();
    const now = performance.now();
    this.#fires = Math.min(time, now + MAX_DELAY);
    const delay = Math.ceil(Math.max(time - now, 0));
    this.#timer = setTimeout(() => this.#fire(), Math.min(delay, MAX_DELAY));
  }

  #fire(): void {
    const reached = Math.max(this.#fires, performance.now());
    if (this.#time > reached) return this.#startTimer(this.#time);
    this.clear();
    this.#ring();
  }
}

/** A timer that expires a fixed time after it is started. */
export class Countdown {
  readonly #duration: number;
  readonly #alarm: Alarm;
  #end = Infinity;

  constructor(duration: number, ring: () => void) {
    this.#duration = duration;
    this.#alarm = new Alarm(() => {
      this.#end = -Infinity; // A timer may fire a little ahead of the clock.
      ring();
    });
  }

  /**
   * Whether it has expired, even if the event loop has not yet run its timer.
   */
  get isOver(): boolean {
    return this.#end < Infinity && this.#end <= performance.now();
  }

  /** Starts the countdown, unless it is running. An expired one rings again. */
  start(): void {
    if (this.#end === Infinity) this.#end = performance.now() + this.#duration;
    this.#alarm.set(this.#end);
  }

  reset(): void {
    this.#end = Infinity;
    this.#alarm.clear();
  }
}
