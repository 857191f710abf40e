// Every exact statistic against DuckDB's answers, from scripts/duckdb_fixture.ts.
import { assertEquals } from "@std/assert";
import * as s from "@sheaf/sheaf/iter";
import { tableFromArrays } from "@uwdata/flechette";
import { parse } from "csv-parse/sync";
import { createHash } from "node:crypto";
import { batchesOf } from "../_sources.ts";
import { assertAgrees, readData, readFixture } from "./_duckdb.ts";

interface Row {
  n: number;
  key: string | null;
  x: number | null;
  y: number | null;
  weight: number | null;
  label: string | null;
}

interface Answers extends Record<Exclude<keyof Row, "n">, string> {
  file: string;
  width: number;
  size: number;
  groups: ({ key: Row["key"] } & Record<string, unknown>)[];
  bins: { start: number | null; n: number }[];
}

const ROLES = ["key", "x", "y", "weight", "label"] as const;
const population = { population: true };
const spec = {
  count: s.count(),
  present: s.count("x"),
  positive: s.count((row: Row) => row.x! > 0),
  sum: s.sum("x"),
  bigSum: s.sum(({ weight }: Row) =>
    weight === null ? null : BigInt(Math.floor(weight)) * 1000000000001n
  ),
  mean: s.mean("x"),
  variance: s.variance("x"),
  populationVariance: s.variance("x", population),
  stdev: s.stdev("x"),
  populationStdev: s.stdev("x", population),
  min: s.min("x"),
  max: s.max("x"),
  minLabel: s.min("label"),
  maxLabel: s.max("label"),
  minBy: s.minBy<Row, "x">("x"),
  maxBy: s.maxBy<Row, "x">("x"),
  first: s.first("label"),
  last: s.last("label"),
  collect: s.collect("label"),
  countDistinct: s.countDistinct("label"),
  distinctPairs: s.countDistinct(["x", "y"]),
  median: s.median("x"),
  quantile: s.quantile(0.9, "x"),
  quantiles: s.quantile([0.99, 0, 0.25, 1], "x"),
  topK: s.topK<Row, "x">(3, "x"),
  covariance: s.covariance("x", "y"),
  populationCovariance: s.covariance("x", "y", population),
  correlation: s.correlation("x", "y"),
  weightedMean: s.weightedMean("x", "weight"),
  mode: s.mode("x"),
  mostCommon: s.mostCommon(3, "label"),
  grouped: s.grouped(({ y }: Row) => y === null ? null : y > 20, s.sum("x")),
  bottomK: s.bottomK<Row, "x">(3, "x"),
  firstPresent: s.first("weight", { skipMissing: true }),
  lastPresent: s.last("weight", { skipMissing: true }),
  slope: s.regression("x", "y"),
  intercept: s.regression("x", "y"),
  skewness: s.skewness("x"),
  kurtosis: s.kurtosis("x"),
};

function rowsOf(answers: Answers): Row[] {
  const text = readData(answers.file);
  const records: Record<string, unknown>[] = answers.file.endsWith(".csv")
    ? parse(text, { columns: true, cast: true })
    : JSON.parse(text);
  return records.map((record, n) => {
    const cells = ROLES.map((role) => [role, record[answers[role]]]);
    return { n, ...Object.fromEntries(cells) };
  });
}

/** A result in the form that the SQL gives. */
function asSql(result: s.SpecResult<typeof spec>): Record<string, unknown> {
  const { bigSum, minBy, maxBy, topK, collect, grouped, quantiles } = result;
  return {
    ...result,
    bigSum: `${bigSum}`,
    minBy: minBy?.n,
    maxBy: maxBy?.n,
    topK: topK.length > 0 ? topK.map(({ n }) => n) : null,
    bottomK: topK.length > 0 ? result.bottomK.map(({ n }) => n) : null,
    slope: result.slope?.slope,
    intercept: result.intercept?.intercept,
    collect: createHash("md5").update(collect.join()).digest("hex"),
    grouped: [...grouped],
    quantiles: quantiles[0] === undefined ? null : quantiles,
  };
}

for (const answers of readFixture("duckdb.jsonl") as Answers[]) {
  Deno.test(`every exact statistic agrees with DuckDB on ${answers.file}`, () => {
    const rows = rowsOf(answers);
    const arrays = Object.fromEntries(
      (["n", ...ROLES] as const).map((
        name,
      ) => [name, rows.map((row) => row[name])]),
    );
    const sources = [
      rows,
      s.columns(arrays),
      s.columns(tableFromArrays(arrays, { maxBatchRows: 1000 })),
    ] as Iterable<Row>[];
    const make = () => new s.Aggregator((row: Row) => row.key, spec);
    const merged = make();
    for (const batch of batchesOf(rows, Math.ceil(rows.length / 3))) {
      merged.merge(s.decodeState(s.encodeState(make().addAll(batch).state())));
    }
    const results = sources.map((source) => s.aggregate(source, "key", spec));
    for (const result of [...results, merged.result()]) {
      assertEquals(result.size, answers.size);
      for (const { key, ...expected } of answers.groups) {
        const actual = asSql(result.get(key)!);
        assertEquals(Object.keys(expected), Object.keys(spec));
        for (const name in spec) {
          // DuckDB sums raw powers for these, and so loses a few digits.
          const tolerance = /skewness|kurtosis/.test(name) ? 1e-9 : undefined;
          assertAgrees(
            actual[name],
            expected[name],
            `${name} of ${key}`,
            tolerance,
          );
        }
      }
    }
    const by = { start: s.bin("x", { width: answers.width }) };
    for (const source of sources) {
      const bins = s.rollup(source, by, { n: s.count() }, { sort: true });
      assertEquals([...bins], answers.bins);
    }
  });
}
