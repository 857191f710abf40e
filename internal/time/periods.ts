// Finds the hour, day, week, month, quarter or year around a time. A "wall" time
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

/** The times `[start, end)`. Periods of one unit leave no gap, and do not overlap. */
export interface Period {
  start: number;
  end: number;
  /** The part in which clocks that were set back show the period before. */
  relapse: [from: number, to: number] | undefined;
}

const MONTHS = { month: 1, quarter: 3, year: 12 };
/** Day 0, the first of January 1970, was a Thursday. */
const THURSDAY = 4;

/** The period that holds `time`, which is whole. */
export function periodAround(
  time: number,
  unit: CalendarUnit,
  zone: Zone,
  weekStart: number,
): Period {
  if (unit === "hour") {
    const start = hourStart(time, zone);
    return { start, end: hourEnd(time, zone), relapse: undefined };
  }
  let [wall, next] = wallEdges(time + zone.offsetAt(time), unit, weekStart);
  while (zone.firstAt(next) <= time) {
    [wall, next] = wallEdges(next, unit, weekStart);
  }
  const start = zone.firstAt(wall);
  const end = zone.firstAt(next);
  return { start, end, relapse: relapseAfter(start, wall, zone) };
}

function wallEdges(
  wall: number,
  unit: Exclude<CalendarUnit, "hour">,
  weekStart: number,
): [start: number, end: number] {
  const midnight = floorTo(wall, DAY);
  if (unit === "day") return [midnight, midnight + DAY];
  if (unit === "week") {
    const shift = (weekStart - THURSDAY) * DAY;
    const start = floorTo(midnight - shift, 7 * DAY) + shift;
    return [start, start + 7 * DAY];
  }
  const date = new Date(midnight);
  const month = floorTo(date.getUTCMonth(), MONTHS[unit]);
  const start = date.setUTCMonth(month, 1);
  return [start, date.setUTCMonth(month + MONTHS[unit])];
}

function relapseAfter(
  start: number,
  wall: number,
  zone: Zone,
): Period["relapse"] {
  const change = zone.changeIn(start, start + DAY);
  if (change === undefined) return undefined;
  const recovery = wall - zone.offsetAt(change);
  return recovery > change ? [change, recovery] : undefined;
}

/** An hour starts when clocks are on the hour, or are set to another hour. */
function hourStart(time: number, zone: Zone): number {
  const offset = zone.offsetAt(time);
  const wall = floorTo(time + offset, HOUR);
  const change = zone.changeIn(wall - offset, time);
  if (change === undefined) return wall - offset;
  const wallBefore = floorTo(change - 1 + zone.offsetAt(change - 1), HOUR);
  return wallBefore === wall ? hourStart(change - 1, zone) : change;
}

function hourEnd(time: number, zone: Zone): number {
  const offset = zone.offsetAt(time);
  const onTheHour = floorTo(time + offset, HOUR) + HOUR - offset;
  const end = zone.changeIn(time, onTheHour) ?? onTheHour;
  return hourStart(end, zone) === end ? end : hourEnd(end, zone);
}

function floorTo(value: number, step: number): number {
  return Math.floor(value / step) * step + 0; // Never -0.
}
