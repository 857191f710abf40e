// The methods of `Columns`, held to those of an array of rows.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import * as arrow from "apache-arrow";
import { compareKeys } from "../../internal/keys/order.ts";
import { fc } from "../_property.ts";
import { naturals } from "../_sources.ts";
import { NAMES, type Row, rowLists } from "../_tables.ts";
import { everyForm, plain } from "./_forms.ts";

const cutLists = fc.array(fc.nat(), { maxLength: 4 });
const name = fc.constantFrom(...NAMES);

/** Holds `method` to `expected`: as rows, as columns, and as the source of a query. */
function assertGives(
  rows: Row[],
  cuts: number[],
  method: (table: s.Columns<Row>) => s.Columns<Row>,
  expected: Row[],
) {
  const spec = {
    n: s.count("big"),
    sum: s.sum("float"),
    flags: s.collect("flag"),
    top: s.topK(1, "small"),
  };
  const query = (source: Iterable<Row>) =>
    plain(
      s.aggregate(source, ["word", "small"], spec, {
        where: s.derive("time", (time) => time !== 0),
      }),
    );
  for (const [source, { batched }] of everyForm(rows, cuts)) {
    if (batched || Array.isArray(source)) continue;
    const table = method(source);
    assertEquals([table.length, [...table]], [expected.length, expected]);
    assertEquals([...s.columns(table.toRecord())], expected);
    assertEquals(
      Array.from(table.column("big")),
      expected.map((row) => row.big),
    );
    assertEquals(query(table), query(expected));
    assertEquals([...source as Row[]], rows);
  }
}

function ordered<T>(rows: T[], by: (keyof T)[], descending: boolean[]) {
  return rows.toSorted((a, b) => {
    const orders = by.map((name, n) => {
      const missing = Number(a[name] == null) - Number(b[name] == null);
      return missing ||
        compareKeys(a[name], b[name]) * (descending[n] ? -1 : 1);
    });
    return orders.find((order) => order !== 0) ?? 0;
  });
}

Deno.test("filter and slice give the rows that an array's do, in either order", () => {
  const bound = fc.option(fc.integer({ min: -70, max: 70 }), {
    nil: undefined,
  });
  fc.assert(
    fc.property(rowLists, cutLists, bound, bound, (rows, cuts, start, end) => {
      const test = (row: Row, index: number) => index % 3 && row.word;
      assertGives(
        rows,
        cuts,
        (t) => t.filter("flag").slice(start, end),
        rows.filter((row) => row.flag).slice(start, end),
      );
      assertGives(
        rows,
        cuts,
        (t) => t.slice(start, end).filter(test),
        rows.slice(start, end).filter(test),
      );
      assertGives(
        rows,
        cuts,
        (t) => t.slice(start).slice(1, end),
        rows.slice(start).slice(1, end),
      );
    }),
    { numRuns: 40 },
  );
});

Deno.test("orderBy is a stable sort with missing values last", () => {
  const keys = fc.array(fc.tuple(name, fc.boolean()), { maxLength: 3 });
  fc.assert(
    fc.property(rowLists, cutLists, keys, (rows, cuts, keys) => {
      const by = keys.map(([name]) => name),
        descending = keys.map(([, flag]) => flag);
      assertGives(
        rows,
        cuts,
        (t) => t.orderBy(by, { descending }),
        ordered(rows, by, descending),
      );
    }),
    { numRuns: 40 },
  );
});

Deno.test("orderBy puts long columns of any kind in the order of sort: true", () => {
  const pools = fc.oneof(...[
    fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, -NaN, 1, -1)),
    fc.option(fc.oneof(fc.integer(), fc.bigInt({ min: -9n, max: 9n }))),
    fc.option(fc.date(), { nil: undefined }),
    fc.constantFrom(2n ** 53n, 2n ** 53n + 1n, 2 ** 53, null),
    fc.option(fc.string()),
    fc.constantFrom(
      true,
      1,
      "1",
      new Date(1),
      [1],
      [1, null],
      NaN,
      null,
      undefined,
    ),
  ].map((value) =>
    fc.array<unknown>(value, { minLength: 1, maxLength: 40, size: "max" })
  ));
  fc.assert(fc.property(pools, fc.boolean(), (pool, descending) => {
    const rows = [...naturals(600)].map((n) => ({
      n,
      x: pool[n * 31 % pool.length],
    }));
    const table = s.columns({
      n: rows.map(({ n }) => n),
      x: rows.map(({ x }) => x),
    });
    assertEquals(
      table.orderBy("x", { descending }).column("n"),
      ordered(rows, ["x"], [descending]).map(({ n }) => n),
    );
  }));
  const table = s.columns({ x: [null, 1, NaN, 3] });
  assertEquals(table.orderBy((row) => row.x).column("x"), [1, 3, NaN, null]);
  assertEquals(table.orderBy("x", { descending: true }).column("x"), [
    NaN,
    3,
    1,
    null,
  ]);
});

Deno.test("filter and orderBy keep the type of every typed array, and copy it", () => {
  const kinds = [
    Int8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint32Array,
    Float32Array,
    Float64Array,
  ];
  for (
    const x of [
      ...kinds.map((kind) => kind.of(9, 3, 1, 2).subarray(1)),
      BigInt64Array.of(3n, -1n, 2n),
    ]
  ) {
    const sorted = s.columns({ x }).orderBy("x").filter(() => true);
    const expected = x.slice().sort();
    x.reverse();
    assertEquals(sorted.column("x"), expected);
  }
});

Deno.test("with adds and replaces columns, and select picks them without a copy", () => {
  const price = Float64Array.of(10, 20);
  const table = s.columns({ price, units: [3, null] });
  const wider = table.with({
    total: s.derive(["price", "units"], (price, units) => price * units),
    price: (row, index) => row.price + index,
    old: "price",
  });
  assertEquals(wider.names, ["price", "units", "total", "old"]);
  assertEquals(wider.toRecord(), {
    price: Float64Array.of(10, 21),
    units: [3, null],
    total: [30, null],
    old: price,
  });
  assert(wider.select("old", "total").column("old") === price);
  assertEquals([...table.with(s.columns({ units: [1, 2], n: [5, 6] }))][1], {
    price: 20,
    units: 2,
    n: 6,
  });
  assertEquals([table.names, table.select().length, [...table.select()]], [
    ["price", "units"],
    2,
    [{}, {}],
  ]);
  const odd = table.with({ ["__proto__"]: "units" }).toRecord();
  assertEquals(Object.keys(odd), ["price", "units", "__proto__"]);
  const long = s.columns({ n: Int32Array.from(naturals(5000)) }).with({
    m: ({ n }) => n < 3000 ? n : `${n}`,
  });
  assertEquals([long.at(2999)?.m, long.at(3000)?.m], [2999, "3000"]);
});

Deno.test("at counts from either end", () => {
  const table = s.columns({ n: [1, 2] });
  assertEquals([0, -1, 2, -3].map((i) => table.at(i)), [
    { n: 1 },
    { n: 2 },
    undefined,
    undefined,
  ]);
});

Deno.test("toRecord travels where a table cannot", () => {
  const table = s.rollup([{ k: "a" }, { k: "b" }], "k", { n: s.count() });
  assertThrows(() => structuredClone(table), Error, "toRecord()");
  assertEquals([...s.columns(structuredClone(table.toRecord()))], [...table]);
  assertEquals([...s.columns(arrow.tableFromArrays(table.toRecord()))], [
    ...table,
  ]);
});

Deno.test("a bad argument to a method is refused by name", () => {
  const table = s.columns({ n: [1, 2] });
  const cases: [() => unknown, ErrorConstructor, string][] = [
    [() => table.at(0.5), RangeError, "index must be an integer"],
    [() => table.slice(NaN), RangeError, "start must be an integer"],
    [() => table.slice(0, "1" as never), TypeError, "end must be an integer"],
    [
      () => table.filter(undefined as never),
      TypeError,
      "the predicate must be",
    ],
    [
      () => table.filter("n" as never),
      TypeError,
      'by "n": a name must stand for a boolean',
    ],
    [() => table.orderBy("m" as never), RangeError, '"m"'],
    [
      () => table.orderBy("n", { descending: "yes" as never }),
      TypeError,
      "descending must be a boolean",
    ],
    [
      () => table.orderBy("n", { descending: [true, true] }),
      RangeError,
      "a flag for each of 1",
    ],
    [() => table.select("n", "n"), RangeError, "only once"],
    [() => table.select("m" as never), RangeError, '"m"'],
    [
      () => table.with(s.columns({ m: [1] })),
      RangeError,
      "given to with must have 2 rows, received 1",
    ],
    [() => table.with({ m: [1, 2] as never }), TypeError, 'add the column "m"'],
    [() => table.with([] as never), TypeError, "a record of selectors"],
    [() => table.with({ m: () => Promise.resolve(1) }), TypeError, "a Promise"],
  ];
  for (const [call, type, message] of cases) assertThrows(call, type, message);
});
