// Writes DuckDB's answers for subtotals, window frames and time buckets, on two
// real files, to tests/fixtures/duckdb_reports.jsonl.
//   deno run -A scripts/report_fixture.ts
import { ask, DATA, execute, writeFixture } from "./_duckdb.ts";

const STRIKES = "birdstrikes.csv, FAA Wildlife Strike Database";
const FLIGHTS = "flights-20k.json, U.S. Bureau of Transportation Statistics";

// `n` is the number of a row. The files' times have no zone, and are taken as UTC.
await execute(`SET TimeZone = 'UTC';
  CREATE TABLE strikes AS SELECT row_number() OVER () - 1 AS n,
    "Origin State" AS state, "Wildlife Size" AS size, "Time of day" AS light,
    "Flight Date" AS date, "Cost Total $" AS cost, "Speed IAS in knots" AS speed
  FROM '${DATA}/birdstrikes.csv';
  CREATE TABLE flights AS SELECT row_number() OVER () - 1 AS n, origin, delay,
    destination, strptime(date, '%Y/%m/%d %H:%M')::TIMESTAMPTZ AS time
  FROM read_json('${DATA}/flights-20k.json', columns = {
    date: 'VARCHAR', delay: 'DOUBLE', origin: 'VARCHAR', destination: 'VARCHAR'
  })`);

const STATISTICS = `count(*), sum(cost), avg(speed), median(speed),
  count(DISTINCT state), last(cost ORDER BY n)`;

/** The results of `running`, for every so many rows so that the fixture stays small. */
const framed = (frame: string): string =>
  `SELECT row FROM (SELECT n, json_array(n, count(*) OVER w, sum(delay) OVER w,
    avg(delay) OVER w, min(delay) OVER w, max(delay) OVER w, stddev(delay) OVER w,
    median(delay) OVER w, count(DISTINCT destination) OVER w) AS row
  FROM flights WINDOW w AS (PARTITION BY origin ${frame})) WHERE n % 211 = 0 ORDER BY n`;

/**
 * How many buckets there are, and a hash of the first row and the size of each.
 * Minutes that the clocks repeat are told apart by the zone's offset.
 */
function bucketed(step: number, unit: string, zone: string): string {
  const local = `timezone('${zone}', time)`;
  const offset = unit === "minute" ? `${local} - time::TIMESTAMP` : "NULL";
  return `SELECT json_array(count(*), md5(string_agg(text, ',' ORDER BY first))) AS row
    FROM (SELECT min(n) AS first, min(n) || ':' || count(*) AS text FROM flights
    GROUP BY time_bucket(INTERVAL ${step} ${unit}, ${local}), (${offset})::INTERVAL)`;
}

const STEPS = [[15, "minute"], [20, "minute"], [6, "hour"], [
  2,
  "month",
]] as const;
const ZONES = ["UTC", "Europe/Berlin", "Asia/Kathmandu", "Australia/Lord_Howe"];

const QUERIES: [name: string, credit: string, sql: string][] = [
  [
    "subtotals",
    STRIKES,
    `SELECT json_array(size, light, epoch_ms(years), ${STATISTICS},
      3 - bit_count(grouping(size, light, years))) AS row
    FROM (SELECT *, time_bucket(INTERVAL 5 YEAR, date) AS years FROM strikes)
    GROUP BY ROLLUP (size, light, years) ORDER BY size, light, years`,
  ],
  [
    "margins",
    STRIKES,
    `SELECT json_array(size, light, median(speed)) AS row FROM strikes
    GROUP BY CUBE (size, light) ORDER BY size, light`,
  ],
  [
    "complete",
    STRIKES,
    `WITH costly AS (SELECT size, cost, date_trunc('quarter', date) AS quarter
      FROM strikes WHERE cost > 100000)
    SELECT json_array(size, epoch_ms(quarter), count(cost), max(cost)) AS row
    FROM (SELECT DISTINCT size FROM costly) CROSS JOIN (
      SELECT unnest(generate_series(min(quarter), max(quarter), INTERVAL 3 MONTH))
      AS quarter FROM costly
    ) LEFT JOIN costly USING (size, quarter) GROUP BY size, quarter ORDER BY size, quarter`,
  ],
  ["so far", FLIGHTS, framed("ORDER BY n ROWS UNBOUNDED PRECEDING")],
  ["last 20", FLIGHTS, framed("ORDER BY n ROWS 19 PRECEDING")],
  // Times are whole minutes. Adding the row's number as microseconds puts later
  // rows of the same time out of the frame, and 30 seconds less does so for its start.
  [
    "within 2 days",
    FLIGHTS,
    framed(
      "ORDER BY epoch_us(time) + n RANGE (2 * 86400 - 30) * 1e6::BIGINT PRECEDING",
    ),
  ],
  ...STEPS.flatMap(([step, unit]) =>
    ZONES.map((
      zone,
    ): [string, string, string] => [
      `${step} ${unit} ${zone}`,
      FLIGHTS,
      bucketed(step, unit, zone),
    ])
  ),
];

const answers = [];
for (const [name, credit, sql] of QUERIES) {
  const rows = await ask(sql) as { row: unknown }[];
  answers.push({ name, credit, rows: rows.map(({ row }) => row) });
}
await writeFixture(
  "duckdb_reports.jsonl",
  "scripts/report_fixture.ts",
  answers,
);
