import { checkFunction, refuse } from "../../internal/checks.ts";
import { checkDuration } from "../../internal/duration.ts";
import { Grid } from "../../internal/grid.ts";

/**
 * A limit, because `get` visits every slide and each has a fixed memory cost.
 */
const MAX_SLIDES = 10_000;

/**
 * The time that a `RecentAggregator` covers: the last `size / slide` slides, up
 * to the one that contains the current time.
 */
export class RecentSpan {
  readonly size: number;
  readonly slide: number;
  /** Slide `n` starts at edge `n`. */
  readonly grid: Grid;
  /** What the clock showed when it was last read. */
  now = NaN;
  /** The number of the first slide. */
  first = NaN;
  /** The number of the last slide. */
  last = NaN;
  readonly #slides: number;
  readonly #clock: () => number;

  constructor(
    action: string,
    { size, slide, clock = () => Date.now() }: {
      size?: unknown;
      slide?: unknown;
      clock?: () => number;
    },
  ) {
    checkDuration(action, "size", size);
    checkDuration(action, "slide", slide);
    checkFunction(action, "clock", clock);
    this.size = size;
    this.slide = slide;
    this.grid = new Grid(slide);
    this.#slides = Math.round(size / slide);
    this.#clock = clock;
    // Unlike `%`, this accepts 0.3 as a multiple of 0.1.
    if (Math.abs(size / slide - this.#slides) > 1e-9 * this.#slides) {
      refuse(
        action,
        `size must be a multiple of slide, ${slide}`,
        size,
        RangeError,
      );
    }
    if (this.#slides > MAX_SLIDES) {
      const rule = `size / slide must be at most ${MAX_SLIDES}`;
      refuse(action, rule, this.#slides, RangeError);
    }
  }

  /** Reads the clock, and moves the span to end with the current slide. */
  update(): void {
    const clock = this.#clock; // So that it is not called as a method.
    const now = clock();
    const last = typeof now === "number" ? this.grid.indexOf(now) : NaN;
    if (!Number.isSafeInteger(2 * last)) {
      const rule =
        "clock must give a finite number, within 2 ** 52 slides of 0";
      const type = typeof now === "number" ? RangeError : TypeError;
      refuse("read the clock", rule, now, type);
    }
    this.now = now;
    this.last = last;
    this.first = last - this.#slides + 1;
  }

  /** Whether `time` is more than a slide ahead of the clock. */
  isAhead(time: number | bigint): boolean {
    return time > this.now + this.slide;
  }

  /** Throws because `what` has such a `time`. */
  refuseAhead(action: string, what: string, time: number | bigint): never {
    const rule = `${what} must be at most one slide, ${this.slide} ms, past ` +
      `the clock, which shows ${this.now}`;
    refuse(action, rule, time, RangeError);
  }
}
