// Writes DuckDB's answers for every exact statistic, on three real files, to
// tests/fixtures/duckdb.jsonl.
//   deno run -A scripts/duckdb_fixture.ts
import { ask, DATA, execute, writeFixture } from "./_duckdb.ts";

/** The columns that play each part. */
const FILES = [{
  file: "seattle-weather.csv",
  credit: "NOAA National Climatic Data Center",
  key: "weather",
  x: "temp_min",
  y: "temp_max",
  weight: "precipitation",
  label: "date",
  width: 0.4,
}, {
  file: "movies.json",
  credit: "vega-datasets",
  key: "MPAA Rating",
  x: "IMDB Rating",
  y: "Rotten Tomatoes Rating",
  weight: "US DVD Sales",
  label: "Director",
  width: 0.1,
}, {
  file: "flights-20k.json",
  credit: "U.S. Bureau of Transportation Statistics",
  key: "origin",
  x: "delay",
  y: "distance",
  weight: "distance",
  label: "destination",
  width: 15,
}];

/** Only the largest groups and the smallest are kept, so the fixture stays small. */
const GROUPS_AT_EACH_END = 5;

/** A list of `item` for each `value` in the group, most frequent first. */
const byFrequency = (value: string, item: string): string =>
  `coalesce((SELECT list(${item} ORDER BY times DESC, seen) FROM (
    SELECT ${value} AS value, count(*) AS times, min(n) AS seen FROM t AS u
    WHERE u.key IS NOT DISTINCT FROM t.key AND ${value} IS NOT NULL GROUP BY 1
  )), [])`;

// Where SQL leaves ties open, they go to the first row, `n` being its number.
const STATISTICS = {
  count: "count(*)",
  present: "count(x)",
  positive: "count(*) FILTER (x > 0)",
  sum: "coalesce(fsum(x), 0)",
  bigSum: "coalesce(sum(floor(weight)::HUGEINT * 1000000000001), 0)::VARCHAR",
  mean: "avg(x)",
  variance: "var_samp(x)",
  populationVariance: "var_pop(x)",
  stdev: "stddev_samp(x)",
  populationStdev: "stddev_pop(x)",
  min: "min(x)",
  max: "max(x)",
  minLabel: "min(label)",
  maxLabel: "max(label)",
  minBy: "first(n ORDER BY x, n) FILTER (x IS NOT NULL)",
  maxBy: "first(n ORDER BY x DESC, n) FILTER (x IS NOT NULL)",
  first: "first(label ORDER BY n)",
  last: "last(label ORDER BY n)",
  collect: "md5(string_agg(coalesce(label, ''), ',' ORDER BY n))",
  countDistinct: "count(DISTINCT label)",
  distinctPairs: "count(DISTINCT (x, y))",
  median: "median(x)",
  quantile: "quantile_cont(x, 0.9)",
  quantiles: "quantile_cont(x, [0.99, 0, 0.25, 1])",
  topK: "(list(n ORDER BY x DESC, n) FILTER (x IS NOT NULL))[:3]",
  covariance: "covar_samp(x, y)",
  populationCovariance: "covar_pop(x, y)",
  correlation: "nullif(corr(x, y), 'NaN')",
  weightedMean: "nullif(weighted_avg(x, weight), 'NaN')",
  mode: `${byFrequency("x", "value")}[1]`,
  mostCommon: `${byFrequency("label", "json_array(value, times)")}[:3]`,
  grouped: `(SELECT list(json_array(high, total) ORDER BY seen) FROM (
    SELECT y > 20 AS high, coalesce(fsum(x), 0) AS total, min(n) AS seen
    FROM t AS u WHERE u.key IS NOT DISTINCT FROM t.key GROUP BY 1
  ))`,
  bottomK: "(list(n ORDER BY x, n) FILTER (x IS NOT NULL))[:3]",
  firstPresent: "first(weight ORDER BY n) FILTER (weight IS NOT NULL)",
  lastPresent: "last(weight ORDER BY n) FILTER (weight IS NOT NULL)",
  slope: "nullif(regr_slope(y, x), 'NaN')",
  intercept: "nullif(regr_intercept(y, x), 'NaN')",
  skewness: "nullif(skewness(x), 'NaN')",
  kurtosis: "kurtosis(x)",
};

const lines: unknown[] = [];
for (const setting of FILES) {
  const { file, key, x, y, weight, label, width } = setting;
  await execute(
    `CREATE OR REPLACE TABLE t AS SELECT row_number() OVER () - 1 AS n,
      "${key}" AS key, "${x}"::DOUBLE AS x, "${y}"::DOUBLE AS y,
      "${weight}"::DOUBLE AS weight, "${label}"::VARCHAR AS label
    FROM '${DATA}/${file}'`,
  );
  const fields = Object.entries(STATISTICS)
    .map(([name, sql]) => `${sql} AS "${name}"`);
  const all = await ask(
    `SELECT key, ${fields} FROM t GROUP BY key ORDER BY count(*) DESC, min(n)`,
  );
  const groups = all.filter((_, at) =>
    at < GROUPS_AT_EACH_END || at >= all.length - GROUPS_AT_EACH_END
  );
  // In whole tenths, the edges are exact.
  const tenths = Math.round(10 * width);
  const bins = await ask(
    `SELECT floor(round(10 * x) / ${tenths}) * ${tenths} / 10 AS start,
      count(*) AS n FROM t GROUP BY 1 ORDER BY 1 NULLS LAST`,
  );
  lines.push({ ...setting, size: all.length, groups, bins });
}
await writeFixture("duckdb.jsonl", "scripts/duckdb_fixture.ts", lines);
