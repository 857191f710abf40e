import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { Temporal as Polyfill } from "@js-temporal/polyfill";
import { Temporal as SmallPolyfill } from "temporal-polyfill";
import {
  type CalendarUnit,
  collect,
  columns,
  count,
  countByMap,
  period,
  rollup,
  summarize,
  WindowStream,
} from "@sheaf/sheaf";
import { fc } from "../_property.ts";
import { streamOf } from "../_sources.ts";
import { changesOf, clockOracle, ODD_ZONES, zoned } from "./_zones.ts";

const HOUR = 3_600_000;
const UNITS = ["hour", "day", "week", "month", "quarter", "year"] as const;

/** Where Temporal says that the period starts. */
function oracle(
  time: number,
  unit: CalendarUnit,
  zone: string,
  weekStart: number,
): number {
  const now = zoned(time, zone);
  if (unit === "hour") return clockOracle(now, "hour", 1);
  const date = now.toPlainDate();
  const first = {
    day: () => date,
    week: () => date.subtract({ days: (date.dayOfWeek - weekStart + 7) % 7 }),
    month: () => date.with({ day: 1 }),
    quarter: () =>
      date.with({ month: date.month - (date.month - 1) % 3, day: 1 }),
    year: () => date.with({ month: 1, day: 1 }),
  }[unit]();
  return first.toZonedDateTime(zone).epochMilliseconds;
}

Deno.test("period agrees with Temporal in every zone, from 1900 to 2100", () => {
  const time = fc.nat(2 ** 30).map((n) => Date.UTC(1900) + n * 5879);
  const settings = fc.tuple(
    fc.constantFrom(...UNITS),
    fc.integer({ min: 1, max: 7 }),
    time,
  );
  const samples = fc.sample(settings, 5000);
  const zones = Intl.supportedValuesOf("timeZone");
  samples.forEach(([unit, weekStart, time], n) => {
    const timeZone = zones[n % zones.length];
    const start = period(Number, unit, { timeZone, weekStart })(time);
    assertEquals(
      start,
      new Date(oracle(time, unit, timeZone, weekStart)),
      `${unit} of ${zoned(time, timeZone)}`,
    );
  });
});

Deno.test("period agrees with Temporal around every change of clocks in odd zones", () => {
  for (const timeZone of ODD_ZONES) {
    const times = [...changesOf(timeZone, 1970, 2030)].flatMap((change) =>
      [-HOUR, -1, 0, HOUR / 2, HOUR - 1, HOUR, 23 * HOUR].map((ms) =>
        change + ms
      )
    );
    assert(times.length > 0);
    for (const unit of ["hour", "day", "month"] as const) {
      const startOf = period(Number, unit, { timeZone });
      for (const time of times) {
        assertEquals(
          +startOf(time)!,
          oracle(time, unit, timeZone, 1),
          `${unit} of ${zoned(time, timeZone)}`,
        );
      }
    }
  }
});

Deno.test("calendar windows have Temporal's edges, and leave no gap", async () => {
  for (const timeZone of ODD_ZONES) {
    for (const size of UNITS) {
      const [from, step] = size === "hour"
        ? [Date.UTC(2010, 8, 20), HOUR / 4]
        : [Date.UTC(2010, 0), 11 * HOUR];
      const times = Array.from({ length: 2000 }, (_, n) => from + n * step);
      const windows = await Array.fromAsync(
        streamOf([times]).pipeThrough(
          new WindowStream(() => 0, collect(), {
            time: (at) => at,
            size,
            timeZone,
            weekStart: 7,
            batched: true,
          }),
        ),
      );
      assertEquals(windows.flatMap(({ value }) => value), times);
      windows.forEach(({ start, end, value }, n) => {
        assertEquals(start, oracle(start, size, timeZone, 7));
        assertEquals(start, oracle(end - 1, size, timeZone, 7));
        assertEquals(
          end,
          windows[n + 1]?.start ?? oracle(end, size, timeZone, 7),
        );
        assert(value.every((time) => start <= time && time < end));
      });
    }
  }
});

Deno.test("period takes Dates of any realm, milliseconds and Temporal values", () => {
  const time = Date.UTC(2024, 4, 15, 12);
  const week = period((value: unknown) => value as Date, "week");
  const values = [
    time,
    time + 0.5,
    BigInt(time),
    new Date(time),
    runInNewContext(`new Date(${time})`),
    zoned(time, "Asia/Tokyo"),
    ...[Temporal, Polyfill, SmallPolyfill].map(({ Instant }) =>
      Instant.fromEpochMilliseconds(time)
    ),
  ];
  for (const value of values) assertEquals(week(value), new Date("2024-05-13"));
  assertEquals([week(null), week(undefined)], [null, null]);
  assertEquals(period(Number, "day")(-0.5), new Date("1969-12-31"));
  assertEquals(
    period(Number, "year")(Date.parse("0050-06-01")),
    new Date("0050-01-01"),
  );
  for (const edge of [-8.6399e15, 8.6399e15]) {
    assert(+period(Number, "year", { timeZone: "Asia/Tokyo" })(edge)! <= edge);
  }
});

Deno.test("period reads a name from rows and from columns", () => {
  const table = columns({
    at: [new Date("2024-02-29"), null, new Date("2024-03-31")],
  });
  const expected = [{ quarter: new Date("2024-01-01"), n: 2 }, {
    quarter: null,
    n: 1,
  }];
  assertEquals([
    ...rollup(table, { quarter: period("at", "quarter") }, { n: count() }),
  ], expected);
  assertEquals([
    ...rollup([...table], { quarter: period((row) => row.at, "quarter") }, {
      n: count(),
    }),
  ], expected);
  assertEquals([...countByMap(table, period("at", "quarter")).values()], [
    2,
    1,
  ]);
  assertThrows(
    // @ts-expect-error: there is no such column.
    () => countByMap(table, period("when", "day")),
    RangeError,
    "when",
  );
});

Deno.test("changing a Date that period gave changes no other", () => {
  const day = period(Number, "day");
  const [one, other] = summarize([1, 2], collect(day));
  one!.setTime(5);
  assertEquals([other, day(3)], [new Date(0), new Date(0)]);
  const keysOf = (
    options: object,
  ) => [...countByMap([1, 2], day, options).keys()];
  keysOf({})[0]!.setTime(5);
  keysOf({ normalizeKey: (date: Date) => date.setUTCHours(12) });
  assertEquals(keysOf({}), [new Date(0)]);
});

Deno.test("period refuses what it cannot place", () => {
  assertThrows(
    () => period(Number, "days" as never),
    RangeError,
    'received the string "days"',
  );
  assertThrows(
    () => period(Number, "day", { timeZone: "Berlin" }),
    RangeError,
    "IANA",
  );
  assertThrows(
    () => period(Number, "day", { timezone: "Asia/Tokyo" } as never),
    TypeError,
    "must be called timeZone",
  );
  assertThrows(
    () => period(Number, "week", { weekStart: 0 }),
    RangeError,
    "weekStart",
  );
  assertThrows(
    () => period(Number, "day", "UTC" as never),
    TypeError,
    "options",
  );
  const days = (value: unknown) => () =>
    countByMap([0, value], period((at) => at as number, "day"));
  for (
    const value of ["2024-01-01", {}, Temporal.PlainDate.from("2024-01-01")]
  ) {
    assertThrows(days(value), TypeError, "period of item 1: expected a Date");
  }
  for (const value of [NaN, new Date(NaN), 1700000000999999999n]) {
    assertThrows(days(value), RangeError, "period of item 1");
  }
});
