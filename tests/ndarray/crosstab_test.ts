import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { collect, count, max, mean, sum } from "@sheaf/sheaf/iter";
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
