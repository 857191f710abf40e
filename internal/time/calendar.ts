import { checkNumber, refuse } from "../checks.ts";
import { hasOwn } from "../kinds.ts";
import type { OptionRules } from "../options.ts";
import {
  type Division,
  LENGTHS,
  type Period,
  periodAround,
  type PeriodUnit,
} from "./periods.ts";
import { Zone } from "./zone.ts";

/** The options of a calendar. */
export const CALENDAR: OptionRules = {
  timeZone: true,
  tz: "timeZone",
  zone: "timeZone",
  weekStart: true,
  weekStartsOn: "pass weekStart, from 1 for Monday to 7 for Sunday",
  step: true,
};

/** Where the days and weeks of a calendar start. */
export interface CalendarOptions {
  /** An IANA name, such as `"Europe/Berlin"`. The default is `"UTC"`. */
  timeZone?: string;
  /** The first day of the week, from 1 for Monday (the default) to 7 for Sunday. */
  weekStart?: number;
}

/** The options of a calendar whose periods may be several units long. */
export interface StepOptions extends CalendarOptions {
  /**
   * How many seconds, minutes, hours, months or years make a period. It must
   * divide the next unit up, as 15 minutes divide an hour. The default is 1.
   */
  step?: number;
}

export const UNITS =
  '"second", "minute", "hour", "day", "week", "month", "quarter" or "year"';

/** How many of each unit make the next one up. */
const CYCLES: Partial<Record<PeriodUnit, number>> = {
  second: 60,
  minute: 60,
  hour: 24,
  month: 12,
};

/** The range of a Date, less a margin for the years on either side. */
export const MAX_TIME = 8.6399e15;
const MAX_KNOWN = 2 ** 17;

/** Whether `value` names a unit. */
export function isUnit(value: unknown): value is PeriodUnit {
  return typeof value === "string" && hasOwn(LENGTHS, value);
}

/** Whether a calendar can place `time`. */
export function isOnCalendar(time: number): boolean {
  return Math.abs(time) <= MAX_TIME;
}

/** A period, with values that are computed on demand and cached. */
export interface KnownPeriod extends Period {
  /** The period after it. */
  next: KnownPeriod | undefined;
  /** The start, as a Date. */
  date: Date | undefined;
}

/** The periods of one unit in one zone. Each is computed once and cached. */
export class Calendar {
  /** Distinguishes this calendar from those with other period boundaries. */
  readonly signature: string;
  readonly division: Division;
  readonly #length: number;
  /** The period that holds each multiple of `#length`. */
  readonly #known = new Map<number, KnownPeriod>();
  #last: KnownPeriod | undefined;

  constructor(
    action: string,
    unit: PeriodUnit,
    options: StepOptions,
  ) {
    const { timeZone = "UTC", weekStart = 1, step = 1 } = options;
    if (!isUnit(unit)) {
      const type = typeof unit === "string" ? RangeError : TypeError;
      refuse(action, `the unit must be ${UNITS}`, unit, type);
    }
    checkNumber(
      action,
      "weekStart must be from 1 for Monday to 7 for Sunday",
      weekStart,
      (day) => Number.isInteger(day) && day >= 1 && day <= 7,
    );
    checkStep(action, unit, step);
    const zone = new Zone(action, timeZone);
    const name = unit === "week" ? `week from day ${weekStart}` : unit;
    const span = step === 1 ? name : `${step} ${name}s`;
    this.signature = `${span} in ${timeZone.toLowerCase()}`;
    this.division = { unit, step, weekStart, zone };
    this.#length = step * LENGTHS[unit];
  }

  /** The period that holds `time`, which must be on the calendar. */
  periodAt(time: number): KnownPeriod {
    const last = this.#last;
    if (last && time >= last.start && time < last.end) return last;
    this.#last = this.#lookUp(Math.floor(time));
    return this.#last;
  }

  #lookUp(time: number): KnownPeriod {
    const n = Math.floor(time / this.#length);
    let period = this.#known.get(n) ?? this.#learn(n);
    while (period.end <= time) period = period.next ??= this.#make(period.end);
    return period;
  }

  #learn(n: number): KnownPeriod {
    if (this.#known.size === MAX_KNOWN) this.#known.clear();
    const period = this.#make(Math.max(n * this.#length, -MAX_TIME));
    this.#known.set(n, period);
    return period;
  }

  #make(time: number): KnownPeriod {
    const { start, end, overlap } = periodAround(time, this.division);
    return { start, end, overlap, next: undefined, date: undefined };
  }
}

function checkStep(action: string, unit: PeriodUnit, step: number): void {
  const isWhole = (n: number): boolean => Number.isSafeInteger(n) && n > 0;
  checkNumber(action, "step must be a positive integer", step, isWhole);
  if (step === 1 || unit === "year") return;
  const cycle = CYCLES[unit];
  if (cycle !== undefined && cycle % step === 0) return;
  const rule = cycle === undefined
    ? `step must be 1 for "${unit}"`
    : `step must divide ${cycle} for "${unit}"`;
  refuse(action, rule, step, RangeError);
}
