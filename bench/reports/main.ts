// Moving statistics beside Arquero and DuckDB, and the cost of subtotals and steps.
import { DuckDBInstance } from "@duckdb/node-api";
import * as aq from "arquero";
import * as sheaf from "../../mod.ts";
import { race, selected } from "../harness/race.ts";
import { seeded } from "../harness/rows.ts";

const ROWS = 2_000_000;
const GROUPS = 100;
const LAST = 100;

/** Row `n` of the moving statistics. Whole numbers let SQL make the same ones. */
const MODULUS = 1_000_003;
const keyAt = (n: number): number => n * n % MODULUS % GROUPS;
const valueAt = (n: number): number => n * (n + 7919) % MODULUS / 1000;
const SAME_ROWS = `SELECT n, (n * n % ${MODULUS} % ${GROUPS})::INTEGER AS key,
  n * (n + 7919) % ${MODULUS} / 1000 AS value FROM range(${ROWS}) AS t(n)`;

function series(): { key: Int32Array; value: Float64Array } {
  return {
    key: new Int32Array(ROWS).map((_, n) => keyAt(n)),
    value: new Float64Array(ROWS).map((_, n) => valueAt(n)),
  };
}

type Series = Iterable<{ key: number; value: number }>;

function moving(
  source: Series,
  last: number,
): sheaf.Columns<Record<string, unknown>> {
  const spec = { mean: sheaf.mean("value"), max: sheaf.max("value") };
  return sheaf.running(source, "key", spec, { last });
}

/** A sum that changes if a value moves to another row, rounded so that all agree. */
function checksum(values: Iterable<unknown>): string {
  let total = 0;
  let n = 0;
  for (const value of values) total += (value as number) * (n++ % 97);
  return total.toPrecision(10);
}

function answerOf(table: { column(name: string): unknown }): string[] {
  return ["mean", "max"].map((name) =>
    checksum(table.column(name) as Iterable<unknown>)
  );
}

async function raceDuckDB(): Promise<void> {
  const work = `running mean and max of the last ${LAST}, beside DuckDB`;
  if (!selected(work)) return;
  const table = sheaf.columns(series());
  const instance = await DuckDBInstance.create(":memory:", { threads: "1" });
  const connection = await instance.connect();
  await connection.run(`CREATE TABLE t AS ${SAME_ROWS}`);
  await race({
    work,
    contestants: {
      Sheaf: () => moving(table, LAST),
      // It keeps its answer in a table, and need not put it in the source's order.
      DuckDB: () =>
        connection.run(`CREATE OR REPLACE TEMP TABLE answer AS
          SELECT n, avg(value) OVER w AS mean, max(value) OVER w AS max FROM t
          WINDOW w AS (PARTITION BY key ORDER BY n ROWS ${
          LAST - 1
        } PRECEDING)`),
    },
    async answer(run, name) {
      const result = await run();
      if (name === "Sheaf") return answerOf(result as never);
      const reader = await connection.runAndReadAll("FROM answer ORDER BY n");
      const columns = reader.getColumnsObjectJS();
      return answerOf({ column: (name) => columns[name] });
    },
    goals: [{ speedup: 3 }],
  });
  connection.closeSync();
  instance.closeSync();
}

async function raceArquero(): Promise<void> {
  const work = `running mean and max of the last ${LAST}, beside Arquero`;
  if (!selected(work)) return;
  const ours = sheaf.columns(series());
  const theirs = aq.table(series());
  const frame = [1 - LAST, 0];
  await race({
    work,
    contestants: {
      Sheaf: () => moving(ours, LAST),
      Arquero: () =>
        theirs.groupby("key").derive({
          mean: aq.rolling(aq.op.mean("value"), frame),
          max: aq.rolling(aq.op.max("value"), frame),
        }),
    },
    answer: (run) => answerOf(run() as never),
    goals: [{ speedup: 3 }],
  });
}

async function raceLongWindow(): Promise<void> {
  const work = "running mean and max of the last 10,000";
  if (!selected(work)) return;
  const table = sheaf.columns(series());
  const rival = `the last ${LAST}`;
  await race({
    work,
    contestants: {
      Sheaf: () => moving(table, 10_000),
      [rival]: () => moving(table, LAST),
    },
    answer: (run) => run(),
    unchecked: [rival],
    goals: [{ overhead: 1.5 }],
  });
}

/** Three keys, with these many values each. */
async function raceSubtotals(sizes: number[]): Promise<void> {
  const work = `subtotals of sums and means, ${sizes.join(" x ")} groups`;
  if (!selected(work)) return;
  const random = seeded();
  const [a, b, c] = sizes.map((size) => ({
    codes: new Int32Array(ROWS).map(() => random() * size),
    values: Array.from({ length: size }, (_, n) => `name ${n}`),
  }));
  const [x, y] = [0, 1].map(() =>
    new Float64Array(ROWS).map(() => 100 * random())
  );
  const table = sheaf.columns({ a, b, c, x, y });
  const spec = {
    sumX: sheaf.sum("x"),
    sumY: sheaf.sum("y"),
    meanX: sheaf.mean("x"),
    meanY: sheaf.mean("y"),
  };
  const rollup = (subtotals: boolean): unknown =>
    sheaf.rollup(table, ["a", "b", "c"], spec, { subtotals });
  await race({
    work,
    contestants: { Sheaf: () => rollup(true), without: () => rollup(false) },
    answer: (run) =>
      checksum(
        [...run() as Iterable<{ c: unknown; sumX: number }>]
          .filter(({ c }) => c !== null).map(({ sumX }) => sumX),
      ),
    goals: [{ overhead: 1.5 }],
  });
}

/** Times in order, over `days`. Both contestants make as many groups of them. */
async function raceStep(timeZone: string): Promise<void> {
  const work = `period of 15 minutes against that of an hour, in ${timeZone}`;
  if (!selected(work)) return;
  const timesOver = (days: number): sheaf.Columns<{ at: number }> =>
    sheaf.columns({
      at: new Float64Array(ROWS).map((_, n) =>
        Date.UTC(2024, 2) + Math.floor(n / ROWS * days * 864e5)
      ),
    });
  const [short, long] = [timesOver(60), timesOver(240)];
  const spec = { n: sheaf.count() };
  await race({
    work,
    contestants: {
      Sheaf: () =>
        sheaf.rollup(short, {
          at: sheaf.period("at", "minute", { step: 15, timeZone }),
        }, spec),
      "no step": () =>
        sheaf.rollup(
          long,
          { at: sheaf.period("at", "hour", { timeZone }) },
          spec,
        ),
    },
    answer: (run) => (run() as { length: number }).length,
    goals: [{ overhead: 1.1 }],
  });
}

await raceDuckDB();
await raceLongWindow();
await raceSubtotals([10, 12, 20]);
await raceSubtotals([100, 100, 100]);
await raceStep("UTC");
await raceStep("Europe/Berlin");
// Last, since the collection of its garbage would slow the others.
await raceArquero();
