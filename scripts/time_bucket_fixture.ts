// Writes what DuckDB's time_bucket gives on the local clocks of some odd zones, to
// tests/fixtures/time_bucket.jsonl. It needs the packages of bench/.
//   deno run -A scripts/time_bucket_fixture.ts
import { createRequire } from "node:module";
import { ROOT } from "./_run.ts";

const HOUR = 3_600_000;

/** Each zone, and a year in which its clocks changed, if they ever did. */
const ZONES = {
  "UTC": 1969,
  "Europe/Berlin": 2024,
  "America/Sao_Paulo": 2017,
  "America/St_Johns": 2010,
  "Asia/Kathmandu": 1985,
  "Australia/Lord_Howe": 2024,
  "Pacific/Apia": 2011,
  "Pacific/Chatham": 2024,
};

/** DuckDB counts years from 2000, so it agrees only on steps that divide that. */
const STEPS = {
  second: [1, 20],
  minute: [1, 15, 20],
  hour: [2, 3, 8],
  month: [2, 6],
  year: [5, 100],
};

/** Times all over `year`, and to either side of each change of clocks in it. */
function timesIn(zone: string, year: number): number[] {
  const times = Array.from(
    { length: 12 },
    (_, n) => Date.UTC(year) + n * 2_718_281_828,
  );
  const newYear = Temporal.PlainDate.from({ year, month: 1, day: 1 });
  let change = newYear.toZonedDateTime(zone).getTimeZoneTransition("next");
  while (change && change.epochMilliseconds < Date.UTC(year + 1)) {
    const { epochMilliseconds } = change;
    for (const shift of [-HOUR, -1, 0, 0.6 * HOUR, 1.2 * HOUR, 5 * HOUR]) {
      times.push(epochMilliseconds + shift);
    }
    change = change.getTimeZoneTransition("next");
  }
  return times;
}

const duckdb = createRequire(`${ROOT}bench/`)("@duckdb/node-api");
const instance = await duckdb.DuckDBInstance.create(":memory:", {
  autoinstall_known_extensions: "false",
  autoload_known_extensions: "false",
});
const connection = await instance.connect();

/** For each time, the local start of its bucket, as seconds of UTC would be written. */
async function bucketsOf(
  times: number[],
  zone: string,
  width: string,
): Promise<number[]> {
  const local = `timezone('${zone}', timezone('UTC', epoch_ms(time)))`;
  const reader = await connection.runAndReadAll(
    `SELECT epoch(time_bucket(INTERVAL ${width}, ${local}))
    FROM unnest([${times}]::BIGINT[]) AS times(time)`,
  );
  return reader.getRows().flat();
}

const lines: unknown[] = [{
  generatedBy: "scripts/time_bucket_fixture.ts",
  duckdb: duckdb.version(),
}];
for (const [timeZone, year] of Object.entries(ZONES)) {
  const times = timesIn(timeZone, year);
  const buckets = [];
  for (const [unit, steps] of Object.entries(STEPS)) {
    for (const step of steps) {
      const starts = await bucketsOf(times, timeZone, `${step} ${unit}`);
      buckets.push({ unit, step, starts });
    }
  }
  lines.push({ timeZone, times, buckets });
}
await Deno.writeTextFile(
  `${ROOT}tests/fixtures/time_bucket.jsonl`,
  lines.map((line) => `${JSON.stringify(line)}\n`).join(""),
);
