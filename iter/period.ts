import { checkOptions, refuse } from "../internal/checks.ts";
import type { InferLast } from "../internal/fold/types.ts";
import { AS_KEY } from "../internal/keys/key_selector.ts";
import { isDate, isMissing, isTemporal } from "../internal/kinds.ts";
import type { CallbackOrName, Having, NameOf } from "../internal/names.ts";
import {
  mapSelector,
  toCallback,
  valueSelector,
} from "../internal/source/selector.ts";
import {
  Calendar,
  type CalendarOptions,
  isOnCalendar,
  type KnownPeriod,
} from "../internal/time/calendar.ts";
import type { CalendarUnit } from "../internal/time/periods.ts";
import type { Callback } from "../internal/types.ts";

export type { CalendarOptions, CalendarUnit };

/** What {@linkcode period} takes: a Date, milliseconds or a Temporal instant. */
export type Moment =
  | Date
  | number
  | bigint
  | { readonly epochMilliseconds: number }
  | null
  | undefined;

const ACTION = "make period";

/**
 * A selector that gives the `Date` at which a value's hour, day, week, month,
 * quarter or year starts in a time zone, and `null` for a missing value.
 *
 * @example
 * ```ts
 * import { countByMap, period } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const sales = [{ at: new Date("2024-03-30T23:30Z") }, { at: new Date("2024-03-31T21:30Z") }];
 * const days = countByMap(sales, period("at", "day", { timeZone: "Europe/Berlin" }));
 * assertEquals([...days], [[new Date("2024-03-31T00:00+01:00"), 2]]);
 * ```
 */
export function period<T, N extends NameOf<T, Moment>>(
  name: N,
  unit: CalendarUnit,
  options?: CalendarOptions,
): (item: Having<T, N, Moment>, index?: number) => Date | null;
/** @ignore Not to be called. It spares callbacks their annotations. */
export function period<T>(...args: InferLast): () => T;
/** The period of the time that a callback gives. */
export function period<T>(
  value: CallbackOrName<Callback<T, Moment>, NameOf<T, Moment>>,
  unit: CalendarUnit,
  options?: CalendarOptions,
): (item: T, index?: number) => Date | null;
export function period(
  value: unknown,
  unit: CalendarUnit,
  options: CalendarOptions = {},
): unknown {
  const selector = valueSelector(ACTION, value);
  checkOptions(ACTION, options);
  const calendar = new Calendar(ACTION, unit, options);

  function periodOf(moment: unknown, index: number): KnownPeriod {
    const time = millisecondsOf(moment, index);
    const found = calendar.periodAt(time);
    const { start, relapse } = found;
    const isRelapse = relapse && time >= relapse[0] && time < relapse[1];
    return isRelapse ? calendar.periodAt(start - 1) : found;
  }

  const fresh = mapSelector(
    selector,
    (moment, index) =>
      isMissing(moment) ? null : new Date(periodOf(moment, index).start),
  );
  // Fast because a Date takes longer to make than a row takes to aggregate.
  const shared = mapSelector(
    selector,
    (moment, index) =>
      isMissing(moment) ? null : sharedDate(periodOf(moment, index)),
  );
  return Object.assign(toCallback(fresh), { [AS_KEY]: shared });
}

function sharedDate(period: KnownPeriod): Date {
  // A `normalizeKey` may have changed it.
  if (period.date === undefined || period.date.getTime() !== period.start) {
    period.date = new Date(period.start);
  }
  return period.date;
}

function millisecondsOf(moment: unknown, index: number | undefined): number {
  const time = typeof moment === "number" ? moment : unwrap(moment);
  if (time !== undefined && isOnCalendar(time)) return time;
  const item = index === undefined ? "an item" : `item ${index}`;
  const action = `find the period of ${item}`;
  if (time === undefined) {
    const rule = "expected a Date, milliseconds or a Temporal instant";
    refuse(action, rule, moment);
  }
  const rule = "its time must be milliseconds in the range of a Date";
  refuse(action, rule, time, RangeError);
}

function unwrap(moment: unknown): number | undefined {
  if (isDate(moment)) return moment.getTime();
  if (typeof moment === "bigint") return Number(moment);
  if (!isTemporal(moment)) return undefined;
  return (moment as { epochMilliseconds?: number }).epochMilliseconds;
}
