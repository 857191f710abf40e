// Arrow's bytes, intervals and nested cells, which compare by their contents.
import { assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import * as f from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { Buffer } from "node:buffer";
import { streamOf } from "../_sources.ts";
import { bytesOf, cellsOf, COUNTS, type Table, tablesOf } from "./_arrow.ts";

const bytes = (...values: number[]) => Uint8Array.from(values);
const map = (record: object) => new Map(Object.entries(record));
const { DAY_TIME, MONTH_DAY_NANO, YEAR_MONTH } = f.IntervalUnit;
const OPTIONS = { useMap: true, useProxy: true };

/** A type, some of its values in ascending order, and what they mean if that differs. */
const TYPES: Record<string, [f.DataType, unknown[], unknown[]?]> = {
  binary: [f.binary(), [
    bytes(),
    bytes(0),
    bytes(1, 17),
    bytes(2),
    bytes(17, 1),
  ]],
  largeBinary: [f.largeBinary(), [bytes(1), bytes(1, 0)]],
  fixedBinary: [f.fixedSizeBinary(2), [bytes(0, 9), bytes(0, 10)]],
  binaryInDictionary: [f.dictionary(f.binary()), [bytes(1), bytes(2)]],
  list: [f.list(f.int32()), [[], [1, 2], [12], [null]]],
  words: [f.list(f.utf8()), [["a", "b"], ['a","b'], ["a,b"], ["null"], [null]]],
  largeList: [f.largeList(f.list(f.bool())), [[], [[]], [[true]]]],
  fixedList: [f.fixedSizeList(f.float64(), 2), [[0.5, 1], [1, NaN]]],
  struct: [f.struct({ b: f.utf8(), a: f.binary() }), [{ b: "x", a: bytes(2) }, {
    b: "x",
    a: null,
  }, { b: "y", a: bytes(1) }]],
  methodNames: [f.struct({ size: f.int8(), then: f.int8() }), [{
    size: 1,
    then: 1,
  }, { size: 1, then: 2 }]],
  prices: [f.list(f.struct({ p: f.decimal128(10, 2) })), [[{ p: 136n }], [{
    p: 150n,
  }]], [[{ p: 1.36 }], [{ p: 1.5 }]]],
  map: [f.map(f.utf8(), f.list(f.int32())), [
    map({}),
    map({ a: [1], b: [] }),
    map({ a: [2] }),
  ]],
  union: [
    f.union(
      f.UnionMode.Dense,
      [f.int32(), f.binary()],
      [0, 1],
      (value) => typeof value === "number" ? 0 : 1,
    ),
    [1, bytes(2), bytes(3)],
  ],
  months: [f.interval(YEAR_MONTH), [-13, 14]],
  days: [f.interval(DAY_TIME), [[1, 2], [2, 1]]],
  nanoseconds: [f.interval(MONTH_DAY_NANO), [[1, 2, -3], [1, 2, 3]]],
};

for (const [name, [type, values, meant = values]] of Object.entries(TYPES)) {
  const twice = bytesOf([...values, ...values], type, 3);

  Deno.test(`equal cells are one key, which is plain data: ${name}`, async () => {
    const sliced = s.columns(
      arrow.tableFromIPC(twice).slice(1),
    ) as unknown as Table;
    assertEquals(cellsOf(sliced), [...meant, ...meant].slice(1));
    for (const table of tablesOf(twice, OPTIONS)) {
      assertEquals(cellsOf(table), [...meant, ...meant]);
      for (const key of ["x" as const, s.derive("x", (x: unknown) => x)]) {
        const counts = s.countByMap(table, key as "x");
        assertEquals([...counts], meant.map((value) => [value, 2]));
        assertEquals(
          meant.map((value) => counts.get(value)),
          meant.map(() => 2),
        );
      }
      for (const [way, count] of Object.entries(COUNTS)) {
        assertEquals([way, await count([table, table])], [way, meant.length]);
      }
      const sorted = s.rollup(table.orderBy("x", { descending: true }), "x", {
        n: s.count(),
      }, { sort: true });
      assertEquals([...sorted.column("x")], meant);
      assertEquals(
        s.countByMap([sorted, sorted], "x", { batched: true }).size,
        meant.length,
      );
    }
  });

  Deno.test(`keys and values survive every stored form: ${name}`, () => {
    const [one, other] = tablesOf(twice);
    const spec = {
      distinct: s.countDistinct("x"),
      approx: s.approxDistinct("x"),
      common: s.mostCommon(1, "x"),
      sketch: s.approxMostCommon(1, ["x"]),
      inner: s.grouped("x", s.count()),
    };
    for (const key of ["x", ["n", "x"]] as const) {
      const make = () => new s.Aggregator(key as "x", spec);
      const first = make().addAll(one);
      const expected = [...make().addAll(one).addAll(other).result()];
      for (
        const state of [
          first.state(),
          s.decodeState(s.encodeState(first.state())),
          first.toBytes(),
        ]
      ) {
        assertEquals(
          [...make().merge(state as never).addAll(other).result()],
          expected,
        );
        assertEquals(
          [...make().addAll(other).merge(state as never).result()],
          expected,
        );
      }
    }
  });
}

Deno.test("a stream resumes with the keys of its checkpoint", async () => {
  const [table] = tablesOf(
    bytesOf([{ a: 1 }, { a: 2 }], f.struct({ a: f.int8() })),
  );
  const run = (options: object) =>
    Array.fromAsync(
      streamOf([table]).pipeThrough(
        new s.CountByStream("x", { batched: true, ...options }),
      ),
    );
  const saved: unknown[] = [];
  await run({
    checkpoint: {
      every: 2,
      save: (state: unknown) => void saved.push(s.encodeState(state)),
    },
  });
  assertEquals(await run({ resume: s.decodeState(saved[0] as string) }), [[{
    a: 1,
  }, 2], [{ a: 2 }, 2]]);
});

Deno.test("the hashes of cells never change, as stored sketches hold them", () => {
  const marksOf = (name: string) => {
    const [table] = tablesOf(bytesOf(TYPES[name][1], TYPES[name][0]));
    const { states } = new s.Aggregator("n", s.approxDistinct("x")).addAll(
      table,
    ).state();
    return (states[0][0] as { marks: number[] }).marks;
  };
  assertEquals(["fixedBinary", "prices", "map"].map(marksOf), [
    [269434626, 971345730],
    [190033603, 468567809],
    [634285061, 786580993, 1056340161],
  ]);
});

Deno.test("the values of runs, which only flechette reads, are what their type means", () => {
  const type = f.runEndEncoded(f.int32(), f.decimal128(10, 2));
  const runs = s.columns(
    f.tableFromIPC(bytesOf([150n, 150n, 136n], type)),
  ) as unknown as Table;
  assertEquals([...s.countByMap(runs, "x")], [[1.5, 2], [1.36, 1]]);
});

Deno.test("a map's entries may come in any order, and a struct loses no field", () => {
  const maps = bytesOf(
    [map({ a: 1, b: 2 }), map({ b: 2, a: 1 })],
    f.map(f.utf8(), f.int8()),
  );
  for (const table of tablesOf(maps)) {
    assertEquals(s.countByMap(table, "x").size, 1);
  }

  const structOf = (...names: string[]) => {
    const type = new arrow.Struct(
      names.map((name) => new arrow.Field(name, new arrow.Int8())),
    );
    const children = names.map((_, n) =>
      arrow.makeVector(Int8Array.of(n)).data[0]
    );
    const x = arrow.makeVector(arrow.makeData({ type, children, length: 1 }));
    return cellsOf(s.columns({ x }) as unknown as Table);
  };
  assertEquals(structOf("a", "a"), [[0, 1]]);
  assertEquals(structOf("__proto__"), [JSON.parse('{"__proto__":0}')]);
  assertEquals(structOf(), [{}]);
});

Deno.test("get finds a key by a row's own cell, and by a Buffer or other fields' order", () => {
  for (const name of ["binary", "list", "struct", "map", "days"]) {
    const [theirs, , proxied] = tablesOf(
      bytesOf(TYPES[name][1], TYPES[name][0], 2),
      OPTIONS,
    );
    for (const table of [theirs, proxied]) {
      const counts = s.countByMap(table, "x");
      for (const { x } of table) assertEquals([name, counts.get(x)], [name, 1]);
    }
  }
  const counts = s.countByMap(
    tablesOf(bytesOf(TYPES.struct[1], TYPES.struct[0]))[0],
    "x",
  );
  assertEquals(counts.get({ a: Buffer.of(2), b: "x" }), 1);
  const cycle: Record<string, unknown> = {};
  cycle.a = cycle.b = cycle;
  for (
    const absent of [
      { b: "x" },
      { a: [2], b: "x" },
      { a: undefined, b: "x" },
      cycle,
      new Set(),
    ]
  ) {
    assertEquals(counts.has(absent), false);
  }
  assertEquals([counts.delete({ a: null, b: "x" }), counts.size], [true, 2]);
});

Deno.test("a key shares nothing with its table or with another result", () => {
  const x = f.columnFromArray([{ a: bytes(1) }], f.struct({ a: f.binary() }));
  const aggregator = new s.Aggregator("x", s.count()).addAll(s.columns({ x }));
  (x.at(0) as { a: Uint8Array }).a[0] = 7;
  ([...aggregator.result().keys()][0] as { a: Uint8Array }).a[0] = 8;
  assertEquals([...aggregator.result()], [[{ a: bytes(1) }, 1]]);
});

Deno.test("a user's own objects still compare by identity", () => {
  const keys = [{ a: 1 }, { a: 1 }, bytes(1), bytes(1), [1], Int8Array.of(1)];
  assertEquals(s.countByMap(s.columns({ x: keys }), "x").size, 6);
  assertThrows(
    () => new s.Aggregator(() => ({ a: 1 }), s.count()).add(0).state(),
    TypeError,
    "keys must be",
  );
});

Deno.test("byValue takes the nested cells of both libraries", () => {
  for (const name of ["words", "largeList", "struct", "methodNames", "map"]) {
    const [type, values] = TYPES[name];
    const [theirs, , proxied] = tablesOf(bytesOf(values, type), OPTIONS);
    for (const table of name === "map" ? [theirs] : [theirs, proxied]) {
      assertEquals(
        [...table.column("x")].map(s.byValue),
        values.map(s.byValue),
      );
    }
  }
});

Deno.test("a list whose offsets are damaged is refused at once", () => {
  const x = arrow.vectorFromArray([[1], [2]]).unmemoize();
  x.data[0].valueOffsets[2] = 2 ** 30;
  assertThrows(
    () => s.countByMap(s.columns({ x }), "x"),
    RangeError,
    '"x": the list at 1 must lie in its 2 elements',
  );
});
