import { assert, assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { fc } from "../_property.ts";
import { changesOf, clockOracle, ODD_ZONES, zoned } from "./_zones.ts";

const HOUR = 3_600_000;
const CLOCK_STEPS = [
  ["second", 1],
  ["second", 20],
  ["minute", 1],
  ["minute", 15],
  ["minute", 20],
  ["hour", 2],
  ["hour", 3],
  ["hour", 12],
] as const;

const aroundChanges = (zone: string, from: number, to: number) =>
  [...changesOf(zone, from, to)].flatMap((change) =>
    [-HOUR, -1, 0, HOUR / 2, HOUR - 1, HOUR, 7 * HOUR].map((ms) => change + ms)
  );

Deno.test("steps agree with DuckDB's time_bucket on the local clock", () => {
  const text = Deno.readTextFileSync(
    new URL("../fixtures/time_bucket.jsonl", import.meta.url),
  );
  const zones = text.trim().split("\n").slice(1).map((line) =>
    JSON.parse(line)
  );
  assertEquals(zones.length, 8);
  for (const { timeZone, times, buckets } of zones) {
    const wall = (time: number) =>
      time + zoned(time, timeZone).offsetNanoseconds / 1e6;
    for (const { unit, step, starts } of buckets) {
      const startOf = s.period(Number, unit, { timeZone, step });
      times.forEach((time: number, n: number) => {
        const start = +startOf(time)!;
        const bucket = 1000 * starts[n];
        // Where clocks jump into the middle of a bucket, it starts at the jump.
        const isJump = wall(start - 1) + 1 !== wall(start);
        const agrees = wall(start) === bucket ||
          isJump && bucket < wall(start) && wall(start) <= wall(time);
        assert(
          agrees && start <= time,
          `${step} ${unit} of ${zoned(time, timeZone)}`,
        );
      });
    }
  }
});

Deno.test("steps of the clock agree with Temporal around changes in odd zones", () => {
  for (const timeZone of ODD_ZONES) {
    const times = [
      ...aroundChanges(timeZone, 1970, 1988),
      ...aroundChanges(timeZone, 2009, 2013),
    ];
    assert(times.length > 0);
    for (const [unit, step] of CLOCK_STEPS) {
      const startOf = s.period(Number, unit, { timeZone, step });
      for (const time of times) {
        const now = zoned(time, timeZone);
        assertEquals(
          +startOf(time)!,
          clockOracle(now, unit, step),
          `${step} ${unit} of ${now}`,
        );
      }
    }
  }
});

Deno.test("steps of months and years agree with Temporal", () => {
  const time = fc.nat(2 ** 30).map((n) => Date.UTC(1900) + n * 5879);
  const zone = fc.constantFrom(...ODD_ZONES);
  fc.assert(
    fc.property(
      time,
      zone,
      fc.constantFrom(2, 3, 4, 6, 12),
      (time, timeZone, step) => {
        const { year, month } = zoned(time, timeZone);
        const first = (year: number, month: number) =>
          new Temporal.PlainDate(year, month, 1).toZonedDateTime(timeZone)
            .epochMilliseconds;
        const startOf = (unit: s.PeriodUnit) =>
          +s.period(Number, unit, { timeZone, step })(time)!;
        assertEquals(startOf("month"), first(year, month - (month - 1) % step));
        assertEquals(startOf("year"), first(year - year % step, 1));
      },
    ),
  );
  for (const edge of [-8.6399e15, 8.6399e15]) {
    assert(
      +s.period(Number, "year", { step: 1e5, timeZone: "Asia/Tokyo" })(edge)! <=
        edge,
    );
  }
});

Deno.test("columns are put in the periods that rows are", () => {
  const days = [["day", 1], ["week", 1], ["month", 2]] as const;
  for (const timeZone of ODD_ZONES) {
    const times = [
      ...aroundChanges(timeZone, 2006, 2012),
      ...aroundChanges(timeZone, 1880, 1975),
    ];
    const at = [...times, null, -0.5, new Date(times[0]), 5n, 8e15];
    const table = s.columns({ at });
    for (const [unit, step] of [...CLOCK_STEPS, ...days]) {
      const key = s.period("at", unit, { timeZone, step });
      assertEquals([...s.countByMap(table, key)], [
        ...s.countByMap([...table], key),
      ]);
    }
  }
  for (const bad of ["2024", true, NaN, 9e15]) {
    const table = s.columns({ at: [0, 1, bad as number] });
    assertThrows(
      () => s.countByMap(table, s.period("at", "day")),
      Error,
      "period of item 2",
    );
  }
});

Deno.test("epoch gives the unit of numbers and bigints, and never rounds up", () => {
  for (const midnight of [Date.UTC(2024, 5), Date.UTC(1960, 5)]) {
    const seconds = midnight / 1000;
    const edges = [
      ["s", seconds, seconds - 1e-6],
      ["s", BigInt(seconds), BigInt(seconds) - 1n],
      ["us", 1e3 * midnight, 1e3 * midnight - 1],
      ["us", BigInt(midnight) * 1000n, BigInt(midnight) * 1000n - 1n],
      ["ns", 1e6 * midnight, 1e6 * midnight - 256],
      ["ns", BigInt(midnight) * 1_000_000n, BigInt(midnight) * 1_000_000n - 1n],
    ] as const;
    for (const [epoch, first, before] of edges) {
      const table = s.columns({ at: [first, before, new Date(midnight)] });
      for (const source of [table, [...table]]) {
        assertEquals([
          ...s.countByMap(source, s.period("at", "second", { epoch })),
        ], [
          [new Date(midnight), 2],
          [new Date(midnight - 1000), 1],
        ]);
      }
    }
  }
});

Deno.test("a bad step or epoch is refused by name", () => {
  const refusals = [
    ["minute", { step: 7 }, 'step must divide 60 for "minute", received 7'],
    ["second", { step: 120 }, 'step must divide 60 for "second"'],
    ["hour", { step: 5 }, 'step must divide 24 for "hour"'],
    ["month", { step: 5 }, 'step must divide 12 for "month"'],
    ["day", { step: 2 }, 'step must be 1 for "day"'],
    ["week", { step: 2 }, 'step must be 1 for "week"'],
    ["quarter", { step: 2 }, 'step must be 1 for "quarter"'],
    ["year", { step: 0 }, "step must be a positive integer"],
    ["minute", { step: 1.5 }, "step must be a positive integer"],
    ["day", { epoch: "seconds" }, 'epoch must be "s", "ms", "us" or "ns"'],
  ] as const;
  for (const [unit, options, text] of refusals) {
    assertThrows(
      () => s.period(Number, unit, options as never),
      RangeError,
      text,
    );
  }
  assertThrows(
    () => s.period(Number, "hour", { step: "2" as never }),
    TypeError,
    "step",
  );
  assertThrows(
    () => s.period(Number, "day")(1.7e18),
    RangeError,
    "epoch gives its unit",
  );
});

Deno.test("days stay apart in a zone with more offsets than get codes", () => {
  const offsets = [2000, 1900, 1917, 1925].map((year) => Date.UTC(year, 1, 20));
  const days = Array.from(
    { length: 1000 },
    (_, n) => offsets[0] + (n - 500) * 24 * HOUR,
  );
  const table = s.columns({ at: [...offsets, ...days] });
  const day = s.period("at", "day", { timeZone: "Europe/Moscow" });
  assertEquals(s.countByMap(table, day).size, 1003);
});
