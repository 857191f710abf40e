// Finds the period, from a second to some years, around a time. A "wall" time
// is what a zone's clocks show, written as if that were a time of UTC.
import { DAY, HOUR, type Zone } from "./zone.ts";

/** A unit of the calendar. */
export type CalendarUnit =
  | "hour"
  | "day"
  | "week"
  | "month"
  | "quarter"
  | "year";

/** A unit of the clock or the calendar. */
export type PeriodUnit = "second" | "minute" | CalendarUnit;

/** The times `[start, end)`. Periods of one unit leave no gap, and do not overlap. */
export interface Period {
  start: number;
  end: number;
  /** The range in which clocks, having been set back, show the previous period. */
  overlap: [from: number, to: number] | undefined;
}

/** How time is cut into periods. */
export interface Division {
  unit: PeriodUnit;
  step: number;
  weekStart: number;
  zone: Zone;
}

/** The length of each unit in milliseconds. From a day up, it is only typical. */
export const LENGTHS: Record<PeriodUnit, number> = {
  second: 1000,
  minute: 60_000,
  hour: HOUR,
  day: DAY,
  week: 7 * DAY,
  month: 2.63e9,
  quarter: 7.89e9,
  year: 3.156e10,
};

/** Day 0, the first of January 1970, was a Thursday. */
const THURSDAY = 4;
/**
 * The first and last years whose 1 January a Date can hold. Periods are clamped
 * to them.
 */
const FIRST_YEAR = -271_820;
const LAST_YEAR = 275_760;

/** The period that holds `time`, which must be an integer. */
export function periodAround(time: number, division: Division): Period {
  const { unit, step, zone } = division;
  if (LENGTHS[unit] < DAY) {
    const length = step * LENGTHS[unit];
    const start = clockStart(time, length, zone);
    return { start, end: clockEnd(time, length, zone), overlap: undefined };
  }
  let [wall, next] = wallEdges(time + zone.offsetAt(time), division);
  while (zone.firstAt(next) <= time) [wall, next] = wallEdges(next, division);
  const start = zone.firstAt(wall);
  const end = zone.firstAt(next);
  return { start, end, overlap: overlapAfter(start, wall, zone) };
}

function wallEdges(
  wall: number,
  { unit, step, weekStart }: Division,
): [start: number, end: number] {
  const midnight = floorTo(wall, DAY);
  if (unit === "day") return [midnight, midnight + DAY];
  if (unit === "week") {
    const shift = (weekStart - THURSDAY) * DAY;
    const start = floorTo(midnight - shift, 7 * DAY) + shift;
    return [start, start + 7 * DAY];
  }
  const date = new Date(midnight);
  if (unit === "year") {
    const year = floorTo(date.getUTCFullYear(), step);
    return [
      date.setUTCFullYear(Math.max(year, FIRST_YEAR), 0, 1),
      date.setUTCFullYear(Math.min(year + step, LAST_YEAR)),
    ];
  }
  const months = unit === "quarter" ? 3 : step;
  const month = floorTo(date.getUTCMonth(), months);
  const start = date.setUTCMonth(month, 1);
  return [start, date.setUTCMonth(month + months)];
}

function overlapAfter(
  start: number,
  wall: number,
  zone: Zone,
): Period["overlap"] {
  const change = zone.changeIn(start, start + DAY);
  if (change === undefined) return undefined;
  const recovery = wall - zone.offsetAt(change);
  return recovery > change ? [change, recovery] : undefined;
}

/**
 * A period of `length`, which divides a day, starts when clocks show a multiple
 * of that length, or are set into another period.
 */
function clockStart(time: number, length: number, zone: Zone): number {
  const offset = zone.offsetAt(time);
  const wall = floorTo(time + offset, length);
  const change = zone.changeIn(wall - offset, time);
  if (change === undefined) return wall - offset;
  const wallBefore = floorTo(change - 1 + zone.offsetAt(change - 1), length);
  return wallBefore === wall ? clockStart(change - 1, length, zone) : change;
}

function clockEnd(time: number, length: number, zone: Zone): number {
  const offset = zone.offsetAt(time);
  const nextMultiple = floorTo(time + offset, length) + length - offset;
  const change = zone.changeIn(time, nextMultiple);
  if (change === undefined) return nextMultiple;
  const startsPeriod = clockStart(change, length, zone) === change;
  return startsPeriod ? change : clockEnd(change, length, zone);
}

function floorTo(value: number, step: number): number {
  return Math.floor(value / step) * step + 0; // Never -0.
}
