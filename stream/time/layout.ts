// Where windows lie: on a grid, or on a calendar.
import { checkNumber, refuse } from "../../internal/checks.ts";
import { checkDuration } from "../../internal/duration.ts";
import { Grid } from "../../internal/grid.ts";
import {
  Calendar,
  isOnCalendar,
  isUnit,
  MAX_TIME,
  type StepOptions,
  UNITS,
} from "../../internal/time/calendar.ts";
import type { Instant } from "../../internal/instant.ts";
import type { PeriodUnit } from "../../internal/time/periods.ts";

/**
 * Windows, each known by a number. Later windows have larger numbers. Only
 * tumbling windows may skip numbers.
 */
export interface WindowLayout {
  /** Names the settings, for checkpoints. */
  readonly signature: string;
  /** `size / slide`. Windows tumble if it is 1. */
  readonly overlap: number;
  /** Every time of a smaller magnitude than this `fits`. */
  readonly reach: number;
  /** Names, in an error, what limits the times that fit. */
  readonly bound: string;
  /** Whether the windows around `time` can be told apart. */
  fits(time: Instant): boolean;
  /** The first window that ends after `time`. */
  firstAt(time: Instant): number;
  /** The last window that starts at or before `time`. */
  lastAt(time: Instant): number;
  startOf(n: number): Instant;
  endOf(n: number): Instant;
  /** The window before window `n`. */
  before(n: number): number;
  /** The window after window `n`. */
  after(n: number): number;
  /**
   * Present if window boundaries can differ between runtimes. Throws unless a
   * checkpoint was saved with this layout's boundaries, judging by its windows,
   * its latest time and the oldest open window.
   */
  checkSaved?(windows: Set<number>, latest: Instant, oldest: number): void;
}

/** The options that say where windows lie. */
export interface LayoutOptions extends StepOptions {
  size: number | PeriodUnit;
  slide?: number;
  offset?: number;
}

const MAX_OVERLAP = 10_000;

/** Checks `options`, and returns the layout that they describe. */
export function layoutFor(
  action: string,
  options: LayoutOptions,
): WindowLayout {
  const { size } = options;
  const forbid = (name: keyof LayoutOptions, kind: string): void => {
    if (options[name] === undefined) return;
    refuse(action, `${name} needs a size that is ${kind}`, options[name]);
  };
  if (isUnit(size)) {
    forbid("slide", "a number");
    forbid("offset", "a number");
    return new CalendarLayout(new Calendar(action, size, options));
  }
  if (typeof size !== "number") {
    refuse(action, `size must be a number, or ${UNITS}`, size);
  }
  forbid("timeZone", 'a unit such as "day"');
  forbid("step", 'a unit such as "minute" (for sliding windows, pass slide)');
  forbid("weekStart", '"week"');
  const { slide = size, offset = 0 } = options;
  checkDuration(action, "size", size);
  checkDuration(action, "slide", slide);
  const isNear = (ms: number): boolean => Math.abs(ms) < 2 ** 51 * slide;
  checkNumber(action, "offset must be within 2 ** 51 slides", offset, isNear);
  if (size / slide > MAX_OVERLAP) {
    const rule =
      `size / slide, the windows per item, must be at most ${MAX_OVERLAP}`;
    refuse(action, rule, size / slide, RangeError);
  }
  return new GridLayout(size, slide, offset);
}

/** Window `n` starts at `offset + n * slide`. */
class GridLayout implements WindowLayout {
  readonly signature: string;
  readonly overlap: number;
  readonly bound: string;
  readonly reach: number;
  readonly #grid: Grid;

  constructor(size: number, slide: number, offset: number) {
    this.signature = `size ${size}, slide ${slide}, offset ${offset}`;
    this.overlap = size / slide;
    this.bound = `a slide of ${slide}`;
    this.#grid = new Grid(slide, offset, size);
    this.reach = 2 ** 51 * slide - Math.abs(offset);
  }

  fits(time: Instant): boolean {
    return Math.abs(Number(time)) < this.reach ||
      Number.isSafeInteger(2 * this.lastAt(time));
  }

  firstAt(time: Instant): number {
    let n = this.lastAt(time) - Math.floor(this.overlap);
    while (this.endOf(n) > time) n--;
    while (this.endOf(n) <= time) n++;
    return n;
  }

  lastAt(time: Instant): number {
    return this.#grid.indexOf(time);
  }

  startOf(n: number): Instant {
    return this.#grid.exactStartOf(n);
  }

  endOf(n: number): Instant {
    return this.#grid.exactEndOf(n);
  }

  before(n: number): number {
    return n - 1;
  }

  after(n: number): number {
    return n + 1;
  }
}

/** The number of a window is the time at which it starts. */
class CalendarLayout implements WindowLayout {
  readonly signature: string;
  readonly overlap = 1;
  readonly reach = MAX_TIME;
  readonly bound = "a calendar";
  readonly #calendar: Calendar;

  constructor(calendar: Calendar) {
    this.signature = calendar.signature;
    this.#calendar = calendar;
  }

  fits(time: Instant): boolean {
    return isOnCalendar(Number(time));
  }

  firstAt(time: Instant): number {
    return this.lastAt(time);
  }

  lastAt(time: Instant): number {
    return this.#calendar.periodAt(Number(time)).start;
  }

  startOf(n: number): Instant {
    return n;
  }

  endOf(n: number): number {
    return this.#calendar.periodAt(n).end;
  }

  before(n: number): number {
    return this.lastAt(n - 1);
  }

  after(n: number): number {
    return this.endOf(n);
  }

  checkSaved(windows: Set<number>, latest: Instant, oldest: number): void {
    const rule = "its windows must have the edges that this runtime's time " +
      `zone rules give each ${this.signature} (resume under the rules that ` +
      "saved it, or start again from before those windows)";
    const check = (holds: boolean, time: Instant): void => {
      if (!holds) refuse("resume a stream", rule, time, RangeError);
    };
    for (const n of windows) check(this.fits(n) && this.lastAt(n) === n, n);
    if (!this.fits(latest)) return; // No item has come yet.
    // If a window's end has moved, the latest item falls in an unsaved window.
    const newest = this.lastAt(latest);
    check(newest < oldest || windows.has(newest), latest);
  }
}

/**
 * A pane: the times `[start, end)`, which all lie in the windows from
 * `first` to `last`.
 */
export interface Pane {
  first: number;
  /** Less than `first` if the pane lies in a gap between two windows. */
  last: number;
  start: Instant;
  end: Instant;
}

/** The pane that holds `time`. It ends where any window starts or ends. */
export function paneAt(layout: WindowLayout, time: Instant): Pane {
  const first = layout.firstAt(time);
  const last = layout.lastAt(time);
  const opened = layout.startOf(last);
  const closed = layout.endOf(first - 1);
  const opens = layout.startOf(last + 1);
  const closes = layout.endOf(first);
  const start = opened > closed ? opened : closed;
  return { first, last, start, end: opens < closes ? opens : closes };
}
