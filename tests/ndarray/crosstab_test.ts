import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { inspect } from "node:util";
import {
  collect,
  columns as columnsOf,
  count,
  max,
  mean,
  sum,
} from "@sheaf/sheaf/iter";
import { type Crosstab, crosstab, ndarray2array } from "@sheaf/sheaf/ndarray";
import { fc } from "../_property.ts";
import { everySource, streamOf } from "../_sources.ts";

type Sale = [shop: string, day: number, amount: bigint | null];
const sales: Sale[] = [["a", 1, 2n], ["b", 2, 3n], ["a", 1, 5n], [
  "a",
  2,
  null,
]];
const shop = (sale: Sale) => sale[0],
  day = (sale: Sale) => sale[1],
  amount = (sale: Sale) => sale[2];

Deno.test("crosstab counts each pair of labels, on every source", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(3), fc.nat(3))),
      async (pairs) => {
        const labels = (
          side: number,
        ) => [...new Set(pairs.map((pair) => pair[side]))];
        const counts = labels(0).map((r) =>
          labels(1).map((c) =>
            pairs.filter((p) => p[0] === r && p[1] === c).length
          )
        );
        for (const [source, options] of everySource(pairs)) {
          const { rows, columns, table } = await crosstab(
            source,
            (p) => [p[0]],
            (p) => p[1],
            undefined,
            options,
          );
          assertEquals([rows.flat(), columns], [labels(0), labels(1)]);
          assertEquals(table.shape, [rows.length, columns.length]);
          assertEquals(ndarray2array(table), counts);
        }
      },
    ),
  ));

Deno.test("a cell with no result holds missing, the empty result, or NaN", () => {
  const cells = ({ table }: Crosstab<string, number>) => ndarray2array(table);
  assertEquals(cells(crosstab(sales, shop, day, sum(amount))), [[7, 0], [
    0,
    3,
  ]]);
  assertEquals(cells(crosstab(sales, shop, day, mean(amount))), [[3.5, NaN], [
    NaN,
    3,
  ]]);
  assertEquals(
    cells(crosstab(sales, shop, day, max(amount), { missing: -1 })),
    [[5, -1], [-1, 3]],
  );
});

Deno.test("the table has the dtype that was asked for", () => {
  const big = crosstab(sales, (s) => s[0], (s) => s[1], sum((s) => s[2]), {
    dtype: "int64",
  });
  assertType<IsExact<typeof big, Crosstab<string, number, "int64">>>(true);
  assertEquals(ndarray2array(big.table), [[7n, 0n], [0n, 3n]]);
  const { table } = crosstab([0, 1], (n) => n, (n) => n, collect(), {
    dtype: "generic",
  });
  assertEquals(table.data, [[0], [], [], [1]]);
  assert(table.get(0, 1) !== table.get(1, 0));
});

Deno.test("both keys are awaited on an async source, and get thisArg", async () => {
  function later(this: number, sale: Sale) {
    return Promise.resolve(sale[this]);
  }
  const { rows, columns } = await crosstab(
    streamOf(sales),
    later,
    later,
    count(),
    { thisArg: 1 },
  );
  assertEquals([rows, columns], [[1, 2], [1, 2]]);
  assertThrows(
    () => crosstab(sales, shop, later, count(), { thisArg: 1 }),
    TypeError,
    "a Promise",
  );
});

Deno.test("crosstab refuses bad arguments, and results that do not fit", async () => {
  assertThrows(
    () => crosstab(sales, shop, day, mean(amount), { dtype: "int8" }),
    TypeError,
    "received 3.5",
  );
  assertThrows(
    () => crosstab(sales, shop, day, max(amount), { dtype: "int8" }),
    TypeError,
    "the option missing",
  );
  assertThrows(
    () => crosstab([], shop, day, count(), { dtype: "int8", missing: 300 }),
    TypeError,
    "received 300",
  );
  assertThrows(
    () => crosstab([], shop, day, count(), { dtype: "int" as never }),
    TypeError,
    "dtype",
  );
  assertThrows(
    () => crosstab(sales, shop, day, count(), { maxGroups: 2 }),
    RangeError,
    "maxGroups",
  );
  await assertRejects(
    () => crosstab(streamOf(sales), shop, 1 as never),
    TypeError,
    "columnKey",
  );
});

Deno.test("rows, columns, sort and square choose the labels, on every source", () => {
  const list = fc.option(
    fc.shuffledSubarray([0, 1, 2, 3, 10, 11], { minLength: 6 }),
    { nil: undefined, freq: 2 },
  );
  const pair = fc.record({
    r: fc.constantFrom<number>(2, 10, 0),
    c: fc.constantFrom<number>(2, 3, 1, 10),
  });
  const anyOptions = fc.record({
    rows: list,
    columns: list,
    sort: fc.boolean(),
    square: fc.boolean(),
  }).filter(({ rows, columns, square }) => !(square && rows && columns));
  return fc.assert(
    fc.asyncProperty(fc.array(pair), anyOptions, async (pairs, chosen) => {
      const [rs, cs] = [pairs.map(({ r }) => r), pairs.map(({ c }) => c)];
      const ordered = (keys: number[]) =>
        [...new Set(keys)].sort((a, b) => chosen.sort ? a - b : 0);
      const both = chosen.rows ?? chosen.columns ?? ordered([...rs, ...cs]);
      const rows = chosen.square ? both : chosen.rows ?? ordered(rs);
      const columns = chosen.square ? both : chosen.columns ?? ordered(cs);
      const counts = rows.flatMap((r) =>
        columns.map((c) => pairs.filter((p) => p.r === r && p.c === c).length)
      );
      const table = columnsOf({ r: new Int32Array(rs), c: new Uint8Array(cs) });
      const results = [crosstab(table, "r", "c", undefined, chosen)];
      for (const [source, options] of everySource(pairs)) {
        const all = { ...options, ...chosen };
        results.push(await crosstab(source, "r", "c", undefined, all));
      }
      for (const result of results) {
        assertEquals([result.rows, result.columns], [rows, columns]);
        assertEquals([...result.table], counts);
      }
    }),
  );
});

Deno.test("labels compare as keys do, and missing ones sort last", () => {
  const days = [new Date(5), null, new Date(1)];
  const sorted = crosstab(days, (d) => d, (d) => [d], count(), { sort: true });
  assertEquals(sorted.rows, [new Date(1), new Date(5), null]);
  const columns = [[null], [new Date(1)], [new Date(5)]] as const;
  const listed = crosstab(days, () => 0, (d) => [d], count(), { columns });
  assertEquals([listed.columns, [...listed.table]], [[...columns], [1, 1, 1]]);
});

Deno.test("the first key outside the listed labels is refused, and ends the source", async () => {
  const options = { rows: ["a", "b"], columns: [1] };
  const message =
    "item 1: its column key must be in the option columns, received 2";
  const more: Sale[] = [...sales, ["c", 1, null]];
  for (const [source, batching] of everySource(more)) {
    const all = { ...batching, ...options };
    await assertRejects(
      async () => await crosstab(source, shop, day, count(), all),
      RangeError,
      message,
    );
  }
  function* endless() {
    for (let n = 0;; n++) yield n;
  }
  assertThrows(
    () =>
      crosstab(endless(), () => 0, (n) => n, count(), {
        rows: [0, 1],
        square: true,
      }),
    RangeError,
    "item 2: its column key must be in the option rows, received 2",
  );
});

Deno.test("crosstab refuses bad options for its labels", () => {
  const call = (options: object) => () =>
    crosstab([], shop, day, count(), options);
  assertThrows(call({ rows: "ab" }), TypeError, "rows must be an array");
  assertThrows(
    call({ columns: [1, 2, 1] }),
    RangeError,
    "columns[2] must differ",
  );
  assertThrows(call({ sort: 1 }), TypeError, "sort must be a boolean");
  assertThrows(call({ square: 1 }), TypeError, "square must be a boolean");
  assertThrows(
    () => crosstab([], shop, day, { sort: true } as never),
    TypeError,
    "options must follow the accumulator",
  );
  const square = { square: true, rows: [1, 2] };
  assertThrows(
    call({ ...square, columns: [2, 1] }),
    RangeError,
    "equal to rows",
  );
  assertEquals(call({ ...square, columns: [1, 2] })().table.shape, [2, 2]);
});

Deno.test("the result prints with its labels, and is still a plain record", () => {
  const result = crosstab(sales, shop, day, mean(amount));
  const text = "     1    2\na  3.5  NaN\nb  NaN    3";
  assertEquals([`${result}`, inspect(result), Deno.inspect(result)], [
    text,
    text,
    text,
  ]);
  const { rows, columns, table } = result;
  assertEquals(result, { rows, columns, table });
  assertEquals(Object.keys(JSON.parse(JSON.stringify(result))), [
    "rows",
    "columns",
    "table",
  ]);
  assertEquals(String(crosstab([], shop, day)), "");
});
