/** `setTimeout` takes a longer delay for none at all. */
const MAX_DELAY = 2 ** 31 - 1;

/** One timer, for a time of `Date.now()`. It may ring early. */
export class Alarm {
  readonly #ring: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #time = Infinity;

  constructor(ring: () => void) {
    this.#ring = ring;
  }

  /** Sees to it that it rings by `time`, or for `Infinity` that it does not. */
  set(time: number, now: number): void {
    if (time === Infinity) return this.clear();
    // Most chunks put the time off, and a new timer for each would be slow.
    if (time >= this.#time) return;
    this.clear();
    this.#time = time;
    this.#timer = setTimeout(() => {
      this.clear();
      this.#ring();
    }, Math.min(Math.ceil(Math.max(time - now, 0)), MAX_DELAY));
  }

  clear(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#time = Infinity;
  }
}
