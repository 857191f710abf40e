import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { fc } from "../_property.ts";
import { streamOf } from "../_sources.ts";
import { NAMES, rowLists, typedColumns } from "../_tables.ts";

const sorted = (...keys: unknown[]) =>
  s.rollup(keys, { key: (key) => key }, {}, { sort: true }).column("key");

Deno.test("rollup has a row for each group of aggregate: the keys, then the fields", () => {
  const names = fc.uniqueArray(fc.constantFrom(...NAMES), { maxLength: 3 });
  fc.assert(fc.property(rowLists, names, (rows, by) => {
    const spec = { z: s.mean("float"), a: s.count(), top: s.max("word") };
    const table = s.rollup(typedColumns(rows), by, spec);
    assertEquals(table.names, [...by, "z", "a", "top"]);
    assertEquals(
      [...table].map(Object.values),
      [...s.aggregate(rows, (row) => by.map((name) => row[name]), spec)]
        .map(([key, result]) => [...key, ...Object.values(result)]),
    );
  }));
});

Deno.test("sort orders the rows by each key in turn, with missing keys last", () => {
  const names = fc.shuffledSubarray(["word", "small", "big", "flag"] as const);
  fc.assert(fc.property(rowLists, names, (rows, by) => {
    const spec = { n: s.count() };
    const expected = [...s.rollup(rows, by, spec)].sort((a, b) => {
      const name = by.find((name) => a[name] !== b[name])!;
      const x = a[name], y = b[name];
      return x === null ? 1 : y === null || x < y ? -1 : 1;
    });
    assertEquals([...s.rollup(rows, by, spec, { sort: true })], expected);
  }));
});

Deno.test("sort puts keys of every kind in one order", () => {
  const day = Temporal.PlainDate.from, object = {};
  const order = [
    false,
    true,
    -Infinity,
    2n,
    2.5,
    10,
    "10",
    "9",
    "a",
    new Date(0),
    new Date(1),
    day("0999-01-01"),
    day("2020-01-01"),
    [1],
    [1, null],
    [2, 0],
    object,
    NaN,
    undefined,
  ];
  assertEquals(sorted(...order.toReversed()), order);
  assertEquals(sorted(null, 1, undefined), [1, null, undefined]);
});

Deno.test("a record of selectors names the keys, and the result is a source", async () => {
  const words = ["ant", "Ape", "bee", "wasp"];
  const table = await s.rollup(
    streamOf(words),
    {
      initial: (word) => Promise.resolve(word[0]),
      size: "length",
    },
    { words: s.collect() },
    {
      normalizeKey: (key) => `${key}`.toLowerCase(),
    },
  );
  assertEquals([...table], [
    { initial: "a", size: 3, words: ["ant", "Ape"] },
    { initial: "b", size: 3, words: ["bee"] },
    { initial: "w", size: 4, words: ["wasp"] },
  ]);
  assertEquals([...s.rollup(table, "size", { n: s.count() })], [
    { size: 3, n: 2 },
    { size: 4, n: 1 },
  ]);
});

Deno.test("rollup refuses bad arguments before it reads", async () => {
  const n = s.count();
  const cases = [
    [
      "a",
      { a: n },
      {},
      RangeError,
      'only once in by and spec together, received the string "a"',
    ],
    [["a", "a"], {}, {}, RangeError, "only once"],
    [
      () => 0,
      {},
      {},
      TypeError,
      "by must be a name, a list of names or a record",
    ],
    [["a", 1], {}, {}, TypeError, "a list must hold only names, received 1"],
    [{ k: 5 }, {}, {}, TypeError, 'by "k"'],
    ["a", n, {}, TypeError, "spec must be a record"],
    ["a", {}, { sort: "asc" }, TypeError, "sort must be a boolean"],
  ] as unknown as [never, never, never, ErrorConstructor, string][];
  for (const [by, spec, options, type, text] of cases) {
    assertThrows(() => s.rollup([{ a: 1 }], by, spec, options), type, text);
    await assertRejects(
      () => s.rollup(streamOf([{ a: 1 }]), by, spec, options),
      type,
      text,
    );
  }
  assertThrows(
    () => s.rollup([{ a: 1 }, null!], "a", {}),
    TypeError,
    'Cannot read item 1: expected an item with "a", received null',
  );
});

Deno.test("a KeyMap's JSON is its entries, with bigints kept exact at any depth", () => {
  const rows = [{
    id: 2n ** 53n,
    at: new Date(0),
    more: new Set([BigInt64Array.of(-1n)]),
  }];
  const groups = s.aggregate(rows, ["id"], {
    g: s.grouped(() => 1n, s.first()),
  });
  assertEquals(JSON.parse(JSON.stringify(groups)), [[["9007199254740992"], {
    g: [[1, {
      id: "9007199254740992",
      at: "1970-01-01T00:00:00.000Z",
      more: [[-1]],
    }]],
  }]]);
  const cycle: unknown[] = [];
  cycle.push(cycle);
  assertThrows(
    () => JSON.stringify(new s.KeyMap([[0, cycle]])),
    TypeError,
    "contain itself",
  );
});
