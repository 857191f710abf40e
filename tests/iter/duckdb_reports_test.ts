// Reports against DuckDB's answers, from scripts/report_fixture.ts.
import { assertEquals } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { tableFromArrays } from "@uwdata/flechette";
import { parse } from "csv-parse/sync";
import { createHash } from "node:crypto";
import { assertAgrees, readData, readFixture } from "./_duckdb.ts";

const ANSWERS = new Map<string, unknown[][]>(
  readFixture("duckdb_reports.jsonl").map(({ name, rows }) => [name, rows]),
);

const strikes = parse<Record<string, string>>(readData("birdstrikes.csv"), {
  columns: true,
}).map((row) => ({
  state: row["Origin State"],
  size: row["Wildlife Size"],
  light: row["Time of day"],
  date: Date.parse(row["Flight Date"]),
  cost: Number(row["Cost Total $"]),
  speed: row["Speed IAS in knots"] ? Number(row["Speed IAS in knots"]) : null,
}));

type Flight = {
  date: string;
  delay: number;
  origin: string;
  destination: string;
};
const flights = (JSON.parse(readData("flights-20k.json")) as Flight[]).map(
  ({ date, ...rest }, n) => ({ ...rest, n, time: Date.parse(`${date} UTC`) }),
);

/** The rows, and the same as plain columns and as Arrow batches. */
function sourcesOf<T extends object>(rows: T[]): Iterable<T>[] {
  const arrays = Object.fromEntries(
    Object.keys(rows[0]).map((
      name,
    ) => [name, rows.map((row) => row[name as keyof T])]),
  );
  const arrow = tableFromArrays(arrays, { maxBatchRows: 3000 });
  return [rows, s.columns(arrays), s.columns(arrow)] as Iterable<T>[];
}

function assertRows(rows: Iterable<object>, name: string): void {
  const cells = Array.from(
    rows,
    (row) =>
      Object.values(row).map((cell) => cell instanceof Date ? +cell : cell),
  );
  assertAgrees(cells, ANSWERS.get(name), name);
}

Deno.test("subtotals agree with DuckDB's ROLLUP", () => {
  for (const source of sourcesOf(strikes)) {
    const by = {
      size: "size",
      light: "light",
      years: s.period("date", "year", { step: 5 }),
    } as const;
    const table = s.rollup(source, by, {
      n: s.count(),
      cost: s.sum("cost"),
      mean: s.mean("speed"),
      median: s.median("speed"),
      states: s.countDistinct("state"),
      last: s.last("cost"),
    }, { subtotals: true, sort: true });
    assertRows(table, "subtotals");
  }
});

Deno.test("margins agree with DuckDB's CUBE", () => {
  for (const source of sourcesOf(strikes)) {
    const { rows, columns, table, rowTotals, columnTotals, total } = s.nd
      .crosstab(source, "size", "light", s.median("speed"), {
        margins: true,
        sort: true,
      });
    assertRows([
      ...rows.flatMap((size, i) => [
        ...columns.map((light, j) => [size, light, table.get(i, j)]),
        [size, null, rowTotals.get(i)],
      ]),
      ...columns.map((light, j) => [null, light, columnTotals.get(j)]),
      [null, null, total],
    ], "margins");
  }
});

Deno.test("complete agrees with DuckDB's join to a series", () => {
  for (const source of sourcesOf(strikes)) {
    const by = { size: "size", quarter: s.period("date", "quarter") } as const;
    const table = s.rollup(source, by, { n: s.count(), max: s.max("cost") }, {
      complete: true,
      where: s.derive("cost", (cost) => cost > 100_000),
    });
    assertRows(table, "complete");
  }
});

const FRAMES = {
  "so far": {},
  "last 20": { last: 20 },
  "within 2 days": { time: "time", within: 2 * 86_400_000 },
} as const;

for (const [name, options] of Object.entries(FRAMES)) {
  Deno.test(`running agrees with DuckDB's window frame: ${name}`, () => {
    for (const source of sourcesOf(flights)) {
      const numeric = s.running(source, "origin", {
        n: s.max("n"),
        count: s.count(),
        sum: s.sum("delay"),
        mean: s.mean("delay"),
        min: s.min("delay"),
        max: s.max("delay"),
      }, options);
      const others = s.running(source, "origin", {
        stdev: s.stdev("delay"),
        median: s.median("delay"),
        places: s.countDistinct("destination"),
      }, options);
      assertRows(numeric.with(others).filter(({ n }) => n! % 211 === 0), name);
    }
  });
}

Deno.test("steps agree with DuckDB's time_bucket, across daylight saving and in odd zones", () => {
  const names = [...ANSWERS.keys()].filter((name) => /^\d/.test(name));
  assertEquals(names.length, 16);
  for (const name of names) {
    const [step, unit, timeZone] = name.split(" ");
    const start = s.period("time", unit as s.PeriodUnit, {
      step: Number(step),
      timeZone,
    });
    const table = s.rollup(flights, { start }, {
      first: s.min("n"),
      n: s.count(),
    });
    const text = Array.from(table, ({ first, n }) => `${first}:${n}`).join();
    assertRows(
      [[table.length, createHash("md5").update(text).digest("hex")]],
      name,
    );
  }
});
