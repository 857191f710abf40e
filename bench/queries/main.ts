// Queries with a filter and derived values, and the methods of `Columns`.
import { DuckDBInstance } from "@duckdb/node-api";
import * as aq from "arquero";
import { type Columns, columns, derive } from "../../mod.ts";
import { type Goal, race, scaled, selected } from "../harness/race.ts";
import { columnsFor, type Line, sqlFor, type Variant } from "./_data.ts";
import {
  BY_MAIL_OR_SHIP,
  type Filter,
  Q1,
  q1OnRows,
  Q6,
  type Query,
  shippedBy,
  SMALL_DISCOUNTED,
} from "./_queries.ts";

const ROWS = scaled(6_000_000);
const TABLE_ROWS = scaled(1_000_000);
/** The share of the rows that Q1's own filter keeps. */
const MOST = 0.98;

type Heat = [work: string, query: Query, filter: Filter, goal?: Goal];

const linesFor = (rows: number, variant: Variant): Columns<Line> =>
  columns(columnsFor(rows, variant) as never) as never;

/** The cells of each row. Sums in another order differ in their last digits. */
async function answer(run: () => unknown): Promise<unknown> {
  return Array.from(
    await run() as Iterable<object>,
    (row) =>
      Object.values(row).map((cell) =>
        typeof cell === "string" || cell === null
          ? cell
          : Number(cell).toPrecision(8)
      ),
  );
}

async function besideDuckDB(variant: Variant, all: Heat[]): Promise<void> {
  const heats = all.filter(([work]) => selected(work));
  if (heats.length === 0) return;
  const lines = linesFor(ROWS, variant);
  const instance = await DuckDBInstance.create(":memory:");
  const connection = await instance.connect();
  for (const sql of sqlFor(ROWS, variant)) await connection.run(sql);
  await connection.run("SET threads = 1");
  for (const [work, query, filter, goal = {}] of heats) {
    const contestants = {
      Sheaf: () => query.sheaf(lines, filter.sheaf()),
      DuckDB: async () =>
        (await connection.runAndReadAll(query.sql(filter.sql))).getRowsJS(),
    };
    await race({ work, contestants, answer, goals: [goal] });
  }
  connection.closeSync();
  instance.closeSync();
}

async function besideArquero(): Promise<void> {
  const lines = linesFor(ROWS, "dictionaries");
  const table = aq.table(columnsFor(ROWS, "plain strings"));
  const q1 = (): unknown =>
    Q1.arquero(shippedBy(MOST).arquero!(table)).objects();
  await race({
    work: "Q6 beside Arquero",
    contestants: {
      Sheaf: () => Q6.sheaf(lines, SMALL_DISCOUNTED.sheaf()),
      Arquero: () => Q6.arquero(SMALL_DISCOUNTED.arquero!(table)).objects(),
    },
    answer,
    goals: [{ speedup: 1 }],
  });
  await race({
    work: "Q1 beside Arquero, with callbacks on whole rows",
    contestants: { Sheaf: () => q1OnRows(lines, MOST), Arquero: q1 },
    answer,
    goals: [{ speedup: 2 }],
  });
}

/** Arquero's `filter` and `orderby` only mark rows, so `reify` makes its table. */
async function methods(): Promise<void> {
  const lines = linesFor(TABLE_ROWS, "dictionaries");
  const table = aq.table(columnsFor(TABLE_ROWS, "plain strings"));
  const works: [string, () => unknown, () => unknown][] = [
    [
      "filter, keeping half",
      () => lines.filter(derive("quantity", (quantity) => quantity > 25)),
      () => table.filter((d) => d.quantity > 25).reify(),
    ],
    [
      "orderBy a number",
      () => lines.orderBy("price"),
      () => table.orderby("price").reify(),
    ],
    [
      "orderBy text, then a number descending",
      () => lines.orderBy(["mode", "price"], { descending: [false, true] }),
      () => table.orderby("mode", aq.desc("price")).reify(),
    ],
    [
      "with a derived column",
      () =>
        lines.with({
          net: derive(["price", "discount"], (price, discount) =>
            price * (1 - discount)),
        }),
      () => table.derive({ net: (d) => d.price * (1 - d.discount) }),
    ],
  ];
  for (const [work, Sheaf, Arquero] of works) {
    await race({
      work: `table: ${work}`,
      contestants: { Sheaf, Arquero },
      answer: (run) =>
        Array.from(
          run() as Iterable<Line & { net?: number }>,
          ({ price, mode, net }) => price + mode + net,
        ).join(),
      goals: [{ speedup: 1 }],
    });
  }
}

const both = (
  how: string,
  filter: Filter,
): Heat[] => [[`Q1 ${how}`, Q1, filter], [`Q6 ${how}`, Q6, filter]];

await besideDuckDB("dictionaries", [
  ["Q1 as it is", Q1, shippedBy(MOST), { speedup: 0.6 }],
  ["Q6 as it is", Q6, SMALL_DISCOUNTED, { speedup: 0.4 }],
  ...[1, 50, 99].flatMap((n) => both(`keeping ${n}%`, shippedBy(n / 100))),
  ...both("filtered on a dictionary", BY_MAIL_OR_SHIP),
]);
await besideDuckDB("5% nulls", [
  ["Q1 with 5% nulls", Q1, shippedBy(MOST)],
  ["Q6 with 5% nulls", Q6, SMALL_DISCOUNTED],
]);
await besideDuckDB(
  "plain strings",
  both("on plain strings, filtered on one", BY_MAIL_OR_SHIP),
);
// Arquero comes last, since DuckDB would wait for its garbage to be collected.
await methods();
await besideArquero();
