// `subtotals` and `complete` of rollup, and `margins` of crosstab.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as s from "@sheaf/sheaf";
import { everyAccumulator, rowAt } from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { batchesOf, streamOf } from "../_sources.ts";
import { moreStatistics } from "../_statistics.ts";
import { arrowTable, type Row, rowLists, typedColumns } from "../_tables.ts";

const { nd } = s;
const n = { n: s.count() };
const cellsOf = (table: Iterable<object>) => Array.from(table, Object.values);

/** Depends on the order of the items and on their indices, and cannot be merged. */
const trail: s.Accumulator<unknown, string, string> = {
  create: () => "",
  add: (state, _, index) => `${state} ${index}`,
  merge() {
    throw new Error("merged");
  },
  result: (state) => state,
};

/** What `subtotals` must give: a rollup by each prefix, one after another. */
function byEachPrefix<T>(
  rows: T[],
  keys: string[],
  spec: Record<string, s.Accumulator<T, unknown>>,
): object[] {
  const blank = Object.fromEntries(keys.map((key) => [key, null]));
  const subtotals = keys.flatMap((_, left) => {
    const level = keys.length - left;
    const table = s.rollup(rows, keys.slice(0, level) as never, spec as never);
    return Array.from(
      table as Iterable<object>,
      (row) => ({ ...blank, ...row, level }),
    );
  });
  return [...subtotals, {
    ...blank,
    ...s.summarize(rows, spec as never) as object,
    level: 0,
  }];
}

Deno.test("each subtotal is what grouping by its prefix gives, on rows and on columns", () => {
  const merged = {
    n: s.count("big"),
    sum: s.sum("big"),
    mean: s.mean("small"),
  };
  const ordered = {
    ...merged,
    first: s.first("float"),
    all: s.collect("small"),
    spread: s.variance("small"),
    mode: s.mode("word"),
    trail,
  };
  const keyLists = fc.shuffledSubarray(
    ["word", "flag", "time"] as const as never as ("word")[],
  );
  fc.assert(fc.property(rowLists, keyLists, (rows, keys) => {
    for (const spec of [merged, ordered]) {
      const expected = byEachPrefix<Row>(rows, keys, spec);
      const tables = [
        rows,
        typedColumns(rows),
        s.columns(arrowTable(batchesOf(rows, 50))),
      ];
      for (const table of tables as Iterable<Row>[]) {
        const actual: object[] = [
          ...s.rollup(table, keys, spec, { subtotals: true }),
        ];
        assertEquals(actual, expected);
      }
    }
  }));
});

Deno.test("subtotals take every built-in accumulator", () => {
  const rows = Array.from(
    { length: 700 },
    (_, n) => ({ ...rowAt(n), shop: n % 3 }),
  );
  for (const spec of [everyAccumulator, moreStatistics]) {
    const actual: object[] = [
      ...s.rollup(rows, ["shop", "word"], spec, { subtotals: true }),
    ];
    assertEquals(actual, byEachPrefix(rows, ["shop", "word"], spec));
  }
});

Deno.test("subtotals read an async source once, and run each callback once an item", async () => {
  const calls: number[] = [];
  const table = await s.rollup(
    streamOf([1, 2, 3]),
    { odd: (n) => Promise.resolve(n % 2), big: (n) => n > 2 },
    { last: s.last((n) => (calls.push(n), n)) },
    { subtotals: true },
  );
  assertEquals([...table.column("last")], [1, 2, 3, 3, 2, 3]);
  assertEquals(calls, [1, 2, 3]);
});

Deno.test("with where, subtotals, complete and margins are those of the items that pass", () => {
  const spec = { top: s.bottomK(2, "small"), sum: s.sum("big") };
  const options = { subtotals: true, complete: true };
  const margins = { margins: true, dtype: "generic" } as const;
  fc.assert(fc.property(rowLists, (rows) => {
    const kept = rows.filter((row) => row.flag);
    for (const source of [rows, typedColumns(rows)] as Iterable<Row>[]) {
      assertEquals(
        [...s.rollup(source, ["word", "time"], spec, {
          ...options,
          where: "flag",
        })],
        [...s.rollup(kept, ["word", "time"], spec, options)],
      );
      assertEquals(
        [
          ...nd.crosstab(source, "word", "time", spec.top, {
            ...margins,
            where: "flag",
          }).rowTotals,
        ],
        [...nd.crosstab(kept, "word", "time", spec.top, margins).rowTotals],
      );
    }
  }));
});

Deno.test("with sort, each subtotal follows its own rows, also those of a missing key", () => {
  const rows = [[null, 1], ["b", null], [undefined, 2], ["b", 1], [null, 3]];
  const by = { a: (row: unknown[]) => row[0], b: (row: unknown[]) => row[1] };
  assertEquals(
    cellsOf(s.rollup(rows, by, n, { subtotals: true, sort: true })),
    [
      ["b", 1, 1, 2],
      ["b", null, 1, 2],
      ["b", null, 2, 1],
      [null, 1, 1, 2],
      [null, 3, 1, 2],
      [null, null, 2, 1],
      [undefined, 2, 1, 2],
      [undefined, null, 1, 1],
      [null, null, 5, 0],
    ],
  );
});

Deno.test("one name has a grand total, which may follow normalizeKey", () => {
  const table = s.rollup([{ k: "a" }, { k: "A" }, { k: "b" }], "k", n, {
    subtotals: true,
    normalizeKey: (key) => key.toLowerCase(),
  });
  assertEquals(cellsOf(table), [["a", 2, 1], ["b", 1, 1], [null, 3, 0]]);
});

Deno.test("subtotals and complete refuse by name what they cannot do", () => {
  const rows = [{ level: 1, k: 2 }];
  const subtotals = { subtotals: true };
  const clash = 'subtotals adds the column "level"';
  assertThrows(() => s.rollup(rows, "level", n, subtotals), RangeError, clash);
  assertThrows(
    () => s.rollup(rows, "k", { level: s.count() }, subtotals),
    RangeError,
    clash,
  );
  assertEquals(s.rollup(rows, "level", n, { complete: true }).names, [
    "level",
    "n",
  ]);
  for (const name of ["subtotals", "complete"]) {
    const call = (options: object) => () => s.rollup(rows, ["k"], n, options);
    assertThrows(call({ [name]: 1 }), TypeError, `${name} must be a boolean`);
    assertThrows(
      call({ [name]: true, normalizeKey: String }),
      TypeError,
      `${name} cannot take a normalizeKey`,
    );
  }
});

Deno.test("a subtotal over values of two kinds is an error, as grouping by its prefix is", () => {
  const rows = [{ k: 1, x: 1 }, { k: 2, x: "1" }, { k: 3, x: 1n }];
  const top = { top: s.max("x") };
  assertThrows(
    () => s.rollup(rows, "k", top, { subtotals: true }),
    TypeError,
    'item 1 to max in the field "top"',
  );
  const numeric = [{ k: 1, x: 1 }, { k: 3, x: 1n }];
  assertThrows(
    () => s.rollup(numeric, "k", { sum: s.sum("x") }, { subtotals: true }),
    TypeError,
    "like those before it",
  );
});

Deno.test("complete gives every combination, with the result for no items", () => {
  const rows = [{ a: "y", b: 2, x: 5 }, { a: "x", b: null, x: 7 }];
  const spec = { sum: s.sum("x"), mean: s.mean("x"), all: s.collect("x") };
  const table = [...s.rollup(rows, ["a", "b"], spec, { complete: true })];
  assertEquals(cellsOf(table), [
    ["x", 2, 0, undefined, []],
    ["x", null, 7, 7, [7]],
    ["y", 2, 5, 5, [5]],
    ["y", null, 0, undefined, []],
  ]);
  assert(table[0].all !== table[3].all);
  assertEquals(
    s.rollup(rows.slice(2), ["a", "b"], n, { complete: true }).length,
    0,
  );
});

Deno.test("complete steps through bins, whose edges stay decimal", () => {
  const values = [0.41, NaN, -0.1, null, Infinity];
  const rows = values.map((x) => ({ x }));
  const width = { width: 0.1 };
  const expected = [-0.1, 0, 0.1, 0.2, 0.3, 0.4, Infinity, NaN, null];
  for (const source of [rows, s.columns({ x: values })]) {
    for (
      const from of [
        s.bin("x", width),
        s.bin((row: { x: number | null }) => row.x, width),
      ]
    ) {
      const table = s.rollup(source, { from }, n, { complete: true });
      assertEquals([...table.column("from")], expected);
      assertEquals([...table.column("n")], [1, 0, 0, 0, 0, 1, 1, 1, 1]);
    }
  }
});

Deno.test("complete gives the periods that items at every time would, across daylight saving", () => {
  const minutes = Array.from({ length: 4 * 24 * 12 }, (_, n) => 5 * 60_000 * n);
  const changes = [
    ["Europe/Berlin", "2024-03-29"],
    ["Europe/Berlin", "2024-10-25"],
    ["Australia/Lord_Howe", "2024-04-05"],
    ["Australia/Lord_Howe", "2024-10-04"],
    ["Pacific/Apia", "2011-12-28"],
  ];
  const steps = [["minute", 20], ["hour", 1], ["hour", 2], ["day", 1]] as const;
  for (const [timeZone, day] of changes) {
    const times = minutes.map((ms) => Date.parse(day) + ms);
    for (const [unit, step] of steps) {
      const by = {
        start: s.period((ms: number) => ms, unit, { step, timeZone }),
      };
      const ends = [times.at(-1)!, times[0]];
      assertEquals(
        [...s.rollup(ends, by, {}, { complete: true })],
        [...s.rollup(times, by, {}, { sort: true })],
      );
    }
  }
});

Deno.test("with subtotals, a step that has no items has its subtotal too", () => {
  const rows = [{ x: 25, k: "b" }, { x: 5, k: "a" }];
  const by = { from: s.bin("x", { width: 10 }), k: "k" } as const;
  assertEquals(
    cellsOf(s.rollup(rows, by, n, { complete: true, subtotals: true })),
    [
      [0, "a", 1, 2],
      [0, "b", 0, 2],
      [0, null, 1, 1],
      [10, "a", 0, 2],
      [10, "b", 0, 2],
      [10, null, 0, 1],
      [20, "a", 0, 2],
      [20, "b", 1, 2],
      [20, null, 1, 1],
      [null, null, 2, 0],
    ],
  );
});

Deno.test("complete refuses more rows than maxGroups, however many they would be", () => {
  const stepped = (last: number, maxGroups?: number) => () =>
    s.rollup([0, last], { from: s.bin((x) => x, { width: 1 }) }, n, {
      complete: true,
      maxGroups,
    });
  assertEquals(stepped(2999, 3000)().length, 3000);
  assertThrows(
    stepped(3000, 3000),
    RangeError,
    "maxGroups is 3000, and complete",
  );
  assertThrows(
    stepped(1e15, 1e12),
    RangeError,
    "complete would give more rows",
  );
  const unique = Array.from(
    { length: 1000 },
    (_, a) => ({ a, b: a, c: a, d: a }),
  );
  assertThrows(
    () => s.rollup(unique, ["a", "b", "c", "d"], n, { complete: true }),
    RangeError,
    "would give 1000000000000 rows",
  );
});

Deno.test("rows and labels that have equal keys do not share a Date or a tuple", () => {
  const items = ["x", "y"].map((k) => ({
    k,
    at: new Date(0),
    pair: [1, new Date(0)],
  }));
  for (const options of [{}, { subtotals: true }, { normalizeKey: String }]) {
    const table = s.rollup(items, ["at", "pair", "k"], n, options);
    const [first, second] = table;
    first.at!.setTime(5);
    (first.pair![1] as Date).setTime(5);
    first.pair!.push(2);
    table.column("at")[0]!.setTime(6);
    for (const { at, pair } of [second, ...[...table].slice(0, 2)]) {
      assertEquals([at, pair], [new Date(0), [1, new Date(0)]]);
    }
  }
  const [first, second] = s.aggregate(items, ["at", "k"], n).keys();
  assert(first[0] !== second[0]);
  const { rows, columns } = nd.crosstab(
    items,
    ["at", "k"],
    ["at", "k"],
    undefined,
    { square: true },
  );
  const dates = [...rows, ...columns].map(([at]) => at);
  assertEquals(new Set([...dates, items[0].at]).size, 5);
});

Deno.test("margins are what grouping by one key, and by none, gives", () => {
  fc.assert(fc.property(rowLists, fc.boolean(), (rows, sort) => {
    const accumulators: s.Accumulator<Row, unknown>[] = [
      s.sum("small"),
      s.collect("float"),
      trail,
    ];
    for (const accumulator of accumulators) {
      for (const source of [rows, typedColumns(rows)] as Iterable<Row>[]) {
        const result = nd.crosstab(source, "word", "time", accumulator, {
          margins: true,
          dtype: "generic",
          sort,
        });
        const byRow = s.aggregate(rows, "word", accumulator);
        const byColumn = s.aggregate(rows, "time", accumulator);
        assertEquals(
          [...result.rowTotals],
          result.rows.map((key) => byRow.get(key)),
        );
        assertEquals(
          [...result.columnTotals],
          result.columns.map((key) => byColumn.get(key)),
        );
        assertEquals(result.total, s.summarize(rows, accumulator));
      }
    }
  }));
});

Deno.test("margins are printed, and follow rows, dtype and missing", () => {
  const items = [{ day: new Date(0), k: "a", x: 3 }, {
    day: new Date(1),
    k: "a",
    x: 8,
  }];
  const result = nd.crosstab(items, "k", "day", s.max("x"), {
    margins: true,
    rows: ["b", "a"],
    dtype: "int8",
    missing: -1,
  });
  assertEquals(String(result).split("\n"), [
    "       1970-01-01  1970-01-01T00:00:00.001Z  Total",
    "b              -1                        -1     -1",
    "a               3                         8      8",
    "Total           3                         8      8",
  ]);
  assertEquals(result.rowTotals.dtype, "int8");
  assertEquals(Object.keys(nd.crosstab(items, "k", "day")), [
    "rows",
    "columns",
    "table",
  ]);
  const misplaced = { margins: true } as never;
  assertThrows(
    () => nd.crosstab(items, "k", "day", misplaced),
    TypeError,
    "options must follow",
  );
});

Deno.test("only subtotals make keys nullable, and only margins add totals", () => {
  const rows = [{ k: "a", x: 1 }];
  const options: s.RollupOptions<string, false> = {};
  const plain = s.rollup(rows, "k", n, options);
  const complete = s.rollup(rows, "k", n, { complete: true });
  const totals = s.rollup(rows, { key: (row) => row.k }, n, {
    subtotals: true,
  });
  const either = s.rollup(rows, ["k"], n, { subtotals: rows.length > 0 });
  assertType<IsExact<typeof plain, s.Columns<{ k: string; n: number }>>>(true);
  assertType<IsExact<typeof complete, typeof plain>>(true);
  assertType<
    IsExact<
      typeof totals,
      s.Columns<{ key: string | null; n: number; level: number }>
    >
  >(true);
  assertType<
    IsExact<
      typeof either,
      s.Columns<{ k: string | null; n: number; level?: number }>
    >
  >(true);
  const bare = nd.crosstab(rows, "k", "x");
  const big = nd.crosstab(rows, "k", "x", s.sum(() => 1n), {
    margins: true,
    dtype: "int64",
  });
  assertType<IsExact<typeof bare, s.nd.Crosstab<string, number>>>(true);
  assertType<IsExact<typeof big.total, bigint>>(true);
});
