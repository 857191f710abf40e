import { checkNumber, checkSpelling, refuse } from "../checks.ts";
import { hasOwn } from "../kinds.ts";
import { type CalendarUnit, type Period, periodAround } from "./periods.ts";
import { DAY, HOUR, Zone } from "./zone.ts";

/** Where the days and weeks of a calendar start. */
export interface CalendarOptions {
  /** An IANA name, such as `"Europe/Berlin"`. The default is `"UTC"`. */
  timeZone?: string;
  /** The first day of the week, from 1 for Monday (the default) to 7 for Sunday. */
  weekStart?: number;
}

/** The usual length of each unit, in milliseconds. */
const LENGTHS: Record<CalendarUnit, number> = {
  hour: HOUR,
  day: DAY,
  week: 7 * DAY,
  month: 2.63e9,
  quarter: 7.89e9,
  year: 3.156e10,
};
export const UNITS = '"hour", "day", "week", "month", "quarter" or "year"';

/** The range of a Date, less room for the years on either side. */
export const MAX_TIME = 8.6399e15;
const MAX_KNOWN = 2 ** 17;

/** Whether `value` names a unit. */
export function isUnit(value: unknown): value is CalendarUnit {
  return typeof value === "string" && hasOwn(LENGTHS, value);
}

/** Whether a calendar can place `time`. */
export function isOnCalendar(time: number): boolean {
  return Math.abs(time) <= MAX_TIME;
}

/** A period, with what has been made for it so far. */
export interface KnownPeriod extends Period {
  /** The period after it. */
  next: KnownPeriod | undefined;
  /** Its start. */
  date: Date | undefined;
}

/** The periods of one unit in one zone. It works each out once. */
export class Calendar {
  /** Tells it from calendars with other edges. */
  readonly signature: string;
  readonly #find: (time: number) => Period;
  readonly #length: number;
  /** The period that holds each multiple of `#length`. */
  readonly #known = new Map<number, KnownPeriod>();
  #last: KnownPeriod | undefined;

  constructor(
    action: string,
    unit: CalendarUnit,
    options: CalendarOptions,
  ) {
    const { timeZone = "UTC", weekStart = 1 } = options;
    checkSpelling(action, options, "timeZone", ["timezone", "tz", "zone"]);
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
    const zone = new Zone(action, timeZone);
    const name = unit === "week" ? `week from day ${weekStart}` : unit;
    this.signature = `${name} in ${timeZone.toLowerCase()}`;
    this.#find = (time) => periodAround(time, unit, zone, weekStart);
    this.#length = LENGTHS[unit];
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
    const period = this.#make(n * this.#length);
    this.#known.set(n, period);
    return period;
  }

  #make(time: number): KnownPeriod {
    const { start, end, relapse } = this.#find(time);
    return { start, end, relapse, next: undefined, date: undefined };
  }
}
