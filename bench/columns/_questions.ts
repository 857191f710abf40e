// The ten group-by questions of db-benchmark, as each contestant asks them.
import * as aq from "arquero";
import * as sheaf from "../../mod.ts";

type Row = Record<string, number>;
export type Table = sheaf.Columns<Row>;

export interface Question {
  title: string;
  by: string[];
  /** What DuckDB selects beside the keys. */
  sql: string;
  spec: Record<string, sheaf.Accumulator<Row, unknown>>;
  /** A last step that makes the one column `answer` from each group's results. */
  finish?(groups: Table): ArrayLike<unknown>;
  /** Arquero's way, unless it cannot finish. */
  arquero?(groups: aq.ColumnTable): aq.ColumnTable;
}

const { correlation, count, max, mean, median, min, stdev, sum, topK } = sheaf;
const { op } = aq;

export const QUESTIONS: Question[] = [
  {
    title: "sum by id1",
    by: ["id1"],
    sql: "sum(v1) AS sum1",
    spec: { sum1: sum("v1") },
    arquero: (x) => x.rollup({ sum1: op.sum("v1") }),
  },
  {
    title: "sum by id1, id2",
    by: ["id1", "id2"],
    sql: "sum(v1) AS sum1",
    spec: { sum1: sum("v1") },
    arquero: (x) => x.rollup({ sum1: op.sum("v1") }),
  },
  {
    title: "sum and mean by id3",
    by: ["id3"],
    sql: "sum(v1) AS sum1, avg(v3) AS mean3",
    spec: { sum1: sum("v1"), mean3: mean("v3") },
    arquero: (x) => x.rollup({ sum1: op.sum("v1"), mean3: op.mean("v3") }),
  },
  {
    title: "three means by id4",
    by: ["id4"],
    sql: "avg(v1) AS mean1, avg(v2) AS mean2, avg(v3) AS mean3",
    spec: { mean1: mean("v1"), mean2: mean("v2"), mean3: mean("v3") },
    arquero: (x) =>
      x.rollup({
        mean1: op.mean("v1"),
        mean2: op.mean("v2"),
        mean3: op.mean("v3"),
      }),
  },
  {
    title: "three sums by id6",
    by: ["id6"],
    sql: "sum(v1) AS sum1, sum(v2) AS sum2, sum(v3) AS sum3",
    spec: { sum1: sum("v1"), sum2: sum("v2"), sum3: sum("v3") },
    arquero: (x) =>
      x.rollup({ sum1: op.sum("v1"), sum2: op.sum("v2"), sum3: op.sum("v3") }),
  },
  {
    title: "median and stdev by id4, id5",
    by: ["id4", "id5"],
    sql: "quantile_cont(v3, 0.5) AS median3, stddev(v3) AS stdev3",
    spec: { median3: median("v3"), stdev3: stdev("v3") },
    arquero: (x) =>
      x.rollup({ median3: op.median("v3"), stdev3: op.stdev("v3") }),
  },
  {
    title: "max less min by id3",
    by: ["id3"],
    sql: "max(v1) - min(v2) AS answer",
    spec: { high: max("v1"), low: min("v2") },
    finish(groups) {
      const lows = groups.column("low");
      const highs = groups.column("high") as Float64Array;
      return highs.map((high, n) => high - lows[n]);
    },
    arquero: (x) => x.rollup({ answer: "op.max(d.v1) - op.min(d.v2)" }),
  },
  {
    title: "largest two by id6",
    by: ["id6"],
    sql: "max(v3, 2) AS answer",
    spec: { top: topK(2, "v3") },
    finish: (groups) =>
      Array.from(
        groups.column("top") as unknown as Row[][],
        (rows) => rows.map((row) => row.v3),
      ),
    arquero: (x) =>
      x.rollup({ all: op.array_agg("v3") }).derive({
        answer: aq.escape((
          { all }: { all: number[] },
        ) => [...Float64Array.from(all).sort().subarray(-2).reverse()]),
      }).select(aq.not("all")),
  },
  {
    title: "correlation by id2, id4",
    by: ["id2", "id4"],
    sql: "pow(corr(v1, v2), 2) AS answer",
    spec: { r: correlation("v1", "v2") },
    finish: (groups) => Array.from(groups.column("r"), (r) => r ** 2),
    arquero: (x) => x.rollup({ answer: "op.pow(op.corr(d.v1, d.v2), 2)" }),
  },
  {
    title: "sum and count by all six keys",
    by: ["id1", "id2", "id3", "id4", "id5", "id6"],
    sql: "sum(v3) AS sum3, count(*) AS n",
    spec: { sum3: sum("v3"), n: count() },
  },
];

/** Sheaf's answer to `question`. */
export function ask(
  table: Table,
  { by, spec, finish }: Question,
  sort: boolean = false,
): sheaf.Columns<unknown> {
  const options = { maxGroups: table.length, sort };
  const keys = by.length === 1 ? by[0] : by;
  const groups = sheaf.rollup(table, keys, spec, options as never) as Table;
  if (!finish) return groups;
  return sheaf.columns({
    ...Object.fromEntries(by.map((name) => [name, groups.column(name)])),
    answer: finish(groups),
  });
}

/** DuckDB's statement for `question`. */
export function selectFor({ by, sql }: Question): string {
  return `SELECT ${by}, ${sql} FROM x GROUP BY ${by}`;
}
