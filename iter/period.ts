import { refuse } from "../internal/checks.ts";
import type { InferLast } from "../internal/fold/types.ts";
import { AS_KEY } from "../internal/keys/key_selector.ts";
import { PeriodEncoder } from "../internal/keys/period_codes.ts";
import { isDate, isMissing, isTemporal } from "../internal/kinds.ts";
import type {
  CallbackOrName,
  Having,
  Hint,
  NameOf,
} from "../internal/names.ts";
import { checkOptions, type OptionRules } from "../internal/options.ts";
import {
  mapSelector,
  type Selector,
  toCallback,
  valueSelector,
  withRole,
} from "../internal/source/selector.ts";
import {
  CALENDAR,
  Calendar,
  type CalendarOptions,
  isOnCalendar,
  type KnownPeriod,
  type StepOptions,
} from "../internal/time/calendar.ts";
import {
  type EpochReader,
  epochReader,
  type EpochUnit,
} from "../internal/time/epoch.ts";
import type { CalendarUnit, PeriodUnit } from "../internal/time/periods.ts";
import type { Callback } from "../internal/types.ts";

const YEAR_10000 = 253_402_300_800_000;

const SHIFT = "pass timeZone, or shift the time with derive";
const OPTIONS: OptionRules = {
  ...CALENDAR,
  epoch: true,
  offset: SHIFT,
  origin: SHIFT,
};

export type {
  CalendarOptions,
  CalendarUnit,
  EpochUnit,
  PeriodUnit,
  StepOptions,
};

/** The options of {@linkcode period}. */
export interface PeriodOptions extends StepOptions {
  /**
   * The unit of a time that is a number or a bigint. The default is `"ms"`. It
   * does not apply to an Arrow date or timestamp, whose column has its own.
   */
  epoch?: EpochUnit;
}

/** What {@linkcode period} takes: a Date, a time since 1970 or a Temporal instant. */
export type Moment =
  | Date
  | number
  | bigint
  | { readonly epochMilliseconds: number }
  | null
  | undefined;

const ACTION = "make period";

/**
 * A selector that gives the `Date` at which a value's second, minute, hour, day,
 * week, month, quarter or year starts in a time zone, and `null` for a missing
 * value. With `step`, a period is that many units of the local clock.
 *
 * @example
 * ```ts
 * import { countByMap, period } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const sales = [{ at: new Date("2024-03-30T23:30Z") }, { at: new Date("2024-03-31T21:30Z") }];
 * const days = countByMap(sales, period("at", "day", { timeZone: "Europe/Berlin" }));
 * assertEquals([...days], [[new Date("2024-03-31T00:00+01:00"), 2]]);
 *
 * const quarterHour = period(Number, "minute", { step: 15, epoch: "s" });
 * assertEquals(quarterHour(1_717_243_199), new Date("2024-06-01T11:45Z"));
 * ```
 */
export function period<T, N extends NameOf<T, Moment>>(
  name: N | Hint<T, N>,
  unit: PeriodUnit,
  options?: PeriodOptions,
): (item: Having<T, N, Moment>, index?: number) => Date | null;
/** @ignore Not to be called. Lets TypeScript infer a callback's item type. */
export function period<T>(...args: InferLast): () => T;
/** The period of the time that a callback gives. */
export function period<T>(
  value: CallbackOrName<Callback<T, Moment>, NameOf<T, Moment>>,
  unit: PeriodUnit,
  options?: PeriodOptions,
): (item: T, index?: number) => Date | null;
export function period(
  value: unknown,
  unit: PeriodUnit,
  options: PeriodOptions = {},
): unknown {
  const times = withRole(valueSelector(ACTION, value), "time");
  checkOptions(ACTION, options, OPTIONS);
  const calendar = new Calendar(ACTION, unit, options);
  const fromEpoch = epochReader(ACTION, options.epoch);
  const isBareName = times.role === "time" && !times.map;

  function periodAt(time: number): KnownPeriod {
    const found = calendar.periodAt(time);
    const { start, overlap } = found;
    const isInOverlap = overlap && time >= overlap[0] && time < overlap[1];
    return isInOverlap ? calendar.periodAt(start - 1) : found;
  }

  function selectorOf(dateOf: (period: KnownPeriod) => Date): Selector {
    const mapFrom =
      (fromCount: EpochReader): Callback<unknown, unknown> => (moment, index) =>
        isMissing(moment)
          ? null
          : dateOf(periodAt(millisecondsOf(moment, fromCount, index)));
    const selector = mapSelector(times, mapFrom(fromEpoch));
    return isBareName ? { ...selector, mapTimes: mapFrom(Number) } : selector;
  }

  const readsMilliseconds = isBareName && (options.epoch ?? "ms") === "ms";
  const fresh = selectorOf(({ start }) => new Date(start));
  const asKey: Selector = {
    // Shares one Date per period, since making a Date costs more than
    // aggregating a row.
    ...selectorOf(sharedDate),
    nextStart: (start) => calendar.periodAt(start).end,
    encoder: readsMilliseconds
      ? () => new PeriodEncoder(calendar.division)
      : undefined,
  };
  return Object.assign(toCallback(fresh), { [AS_KEY]: asKey });
}

function sharedDate(period: KnownPeriod): Date {
  // A `normalizeKey` may have mutated the shared Date.
  if (period.date === undefined || period.date.getTime() !== period.start) {
    period.date = new Date(period.start);
  }
  return period.date;
}

function millisecondsOf(
  moment: unknown,
  fromCount: EpochReader,
  index: number | undefined,
): number {
  const isCount = typeof moment === "number" || typeof moment === "bigint";
  const time = isCount ? fromCount(moment) : unwrap(moment);
  // A bigint that is past the year 9999 almost surely counts microseconds or
  // nanoseconds.
  const isFiner = typeof moment === "bigint" && time! >= YEAR_10000;
  if (time !== undefined && isOnCalendar(time) && !isFiner) return time;
  const item = index === undefined ? "an item" : `item ${index}`;
  const action = `find the period of ${item}`;
  if (time === undefined) {
    const rule = "expected a Date, milliseconds or a Temporal instant";
    refuse(action, rule, moment);
  }
  const hint = isCount && Number.isFinite(time)
    ? " (epoch gives its unit)"
    : "";
  const range = isFiner && isOnCalendar(time)
    ? "before the year 10000"
    : "in the range of a Date";
  const rule = `its time must be milliseconds ${range}${hint}`;
  refuse(action, rule, time, RangeError);
}

function unwrap(moment: unknown): number | undefined {
  if (isDate(moment)) return moment.getTime();
  if (!isTemporal(moment)) return undefined;
  return (moment as { epochMilliseconds?: number }).epochMilliseconds;
}
