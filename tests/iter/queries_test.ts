// `where`, `derive`, `filtered`, and booleans in the statistics.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { fc } from "../_property.ts";
import { asyncOf, batchesOf, everySource, naturals } from "../_sources.ts";
import { arrayColumns, NAMES, type Row, rowLists } from "../_tables.ts";
import { assertAllAgree, everyForm, outcome, plain } from "./_forms.ts";

type Test = (row: Row, index: number) => unknown;
type Fields = Record<string, s.Accumulator<Row, unknown>>;

const cutLists = fc.array(fc.nat(), { maxLength: 4 });
const name = fc.constantFrom(...NAMES);
const key = fc.oneof(
  name,
  fc.uniqueArray(name, { minLength: 1, maxLength: 3 }),
);

/** A predicate, and a plain callback that means the same. */
const predicates = fc.constantFrom<[s.Predicate<Row>, Test]>(
  ["flag", (row) => row.flag],
  [
    (row, index) => index % 3 && row.word,
    (row, index) => index % 3 && row.word,
  ],
  [() => false, () => false],
  [() => 1, () => true],
  [
    s.derive("word", (word: string) => word < "b"),
    (row) => row.word !== null && row.word < "b",
  ],
  [
    s.derive("word", (word: unknown) => !word, { keepMissing: true }),
    (row) => !row.word,
  ],
  [s.derive("float", (x: number) => x), (row) => row.float],
  [
    s.derive(["small", "big"], (small: number, big: bigint) => small < big),
    ({ small, big }) => small !== null && big !== null && small < big,
  ],
);

const own: s.Accumulator<Row, unknown, unknown[]> = {
  create: () => [],
  add: (words, row) => [...words, row.word],
  merge: (left, right) => [...left, ...right],
  result: (words) => words,
};

const spec: Fields = {
  n: s.count(),
  present: s.count("float"),
  sum: s.sum("float"),
  big: s.sum("big"),
  share: s.mean("flag"),
  any: s.max("flag"),
  least: s.min("word"),
  minBy: s.minBy("small"),
  top: s.topK(2, "small"),
  many: s.topK(9, "big"),
  words: s.collect("word"),
  times: s.collect("time"),
  rows: s.collect(),
  distinct: s.countDistinct(["big", "flag"]),
  bins: s.grouped(s.bin("small", { width: 5 }), s.count()),
  inner: s.grouped("word", { top: s.topK(1, "small"), own }),
  byCallback: s.max((row: Row) => row.time),
  own,
};

Deno.test("where equals filtering first, for any source and key", () => {
  fc.assert(
    fc.property(
      rowLists,
      cutLists,
      key,
      predicates,
      (rows, cuts, by, [where, test]) => {
        const queries: ((source: Row[], options: object) => unknown)[] = [
          (source, options) => s.aggregate(source, by, spec, options),
          (source, options) => s.summarize(source, spec, options),
          (source, options) => s.rollup(source, by, { n: s.count() }, options),
          (source, options) =>
            s.countByMap(source, s.bin("small", { width: 2 }), options),
          (source, options) => s.groupByMap(source, by, options),
          (source, options) => s.groupBy(source, (row) => row.word, options),
          (source, options) => s.tabulateBy(source, by, options),
          (source, options) => s.partition(source, (row) => row.flag, options),
          (source, options) =>
            `${s.nd.crosstab(source, "word", "flag", undefined, options)}`,
        ];
        for (const query of queries) {
          const answer = assertAllAgree(
            rows,
            cuts,
            (source, options) => query(source, { ...options, where }),
          );
          assertEquals(answer, plain(query(rows.filter(test), {})));
        }
      },
    ),
    { numRuns: 30 },
  );
});

Deno.test("filtered equals filtering each group first, however it is nested", () => {
  fc.assert(
    fc.property(
      rowLists,
      cutLists,
      predicates,
      predicates,
      (rows, cuts, [a, testA], [b, testB]) => {
        const answer = assertAllAgree(
          rows,
          cuts,
          (source, options) =>
            s.aggregate(source, "word", {
              a: s.filtered(a as Test, spec),
              all: s.sum("float"),
              both: s.filtered(a as Test, s.filtered(b as Test, spec)),
            }, options),
        );
        const expected = [...new Set(rows.map((row) => row.word))].map(
          (word) => {
            const over = (...tests: Test[]) =>
              s.summarize(
                rows.filter((row, n) =>
                  row.word === word && tests.every((test) => test(row, n))
                ),
                spec,
              );
            return [word, {
              a: over(testA),
              all: over().sum,
              both: over(testA, testB),
            }];
          },
        );
        assertEquals(answer, plain(expected));
      },
    ),
    { numRuns: 30 },
  );
});

Deno.test("derive equals the plain callback, wherever a callback serves", () => {
  const formulas = fc.constantFrom<(...values: unknown[]) => unknown>(
    (...values) => values.length + Number(values[0]),
    (...values) => values.at(-1),
    (...values) => values.map(String).join(),
    (...values) => values[0] ? values : undefined,
    (...values) => Number(values.at(-1)) > 0,
    (...values) => {
      if (values[0] === 17) throw new Error("seventeen");
      return 1;
    },
  );
  const uses = fc.constantFrom<
    (f: never, source: Row[], options: object) => unknown
  >(
    (f, source, options) => s.aggregate(source, f, s.count(), options),
    (f, source, options) =>
      s.rollup(source, { f, word: "word" }, { n: s.count() }, options),
    (f, source, options) =>
      s.countByMap(source, s.bin(f, { width: 2 }), options),
    (f, source, options) => s.countByMap(source, s.period(f, "day"), options),
    (f, source, options) => s.partition(source, f, options),
    (f, source, options) => s.summarize(source, s.sum(f), options),
    (f, source, options) =>
      s.summarize(source, s.weightedMean("small", f), options),
    (f, source, options) =>
      s.summarize(source, s.collect(), { ...options, where: f }),
    (f, source, options) =>
      s.summarize(source, {
        a: s.filtered("flag", s.collect(f)),
        b: s.filtered((_, index) => index % 2, {
          all: s.collect(f),
          n: s.countDistinct(f),
        }),
        c: s.collect(f),
        d: s.grouped(f, s.count(f)),
      }, options),
  );
  const names = fc.array(name, { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(
      rowLists,
      cutLists,
      names,
      formulas,
      fc.boolean(),
      uses,
      fc.boolean(),
      (rows, cuts, names, fn, keepMissing, use, filters) => {
        const callback = (row: Row) => {
          const values = names.map((name) => row[name]);
          return !keepMissing && values.includes(null) ? null : fn(...values);
        };
        const derived = s.derive(names, fn, { keepMissing });
        const where = filters ? "flag" : undefined;
        assertEquals(
          assertAllAgree(
            rows,
            cuts,
            (source, options) =>
              use(derived as never, source, { where, ...options }),
          ),
          outcome(() => use(callback as never, rows, { where })),
        );
      },
    ),
    { numRuns: 250 },
  );
});

Deno.test("a state that is saved at any point under where resumes to one pass", () => {
  const { rows: _, ...storable } = spec;
  const full = {
    ...storable,
    late: s.filtered("flag", storable),
    at: s.collect((_, index) => index),
  } as Fields;
  fc.assert(
    fc.property(rowLists, fc.nat(), predicates, (rows, at, [where]) => {
      const cut = at % (rows.length + 1);
      const make = () =>
        new s.Aggregator((row: Row) => row.word, full, { where });
      const state = make().addAll(arrayColumns(rows.slice(0, cut))).state();
      assertEquals(state.count, cut);
      const resumed = make().merge(s.decodeState(s.encodeState(state)) as never)
        .addAll(rows.slice(cut));
      assertEquals(
        plain(resumed.result()),
        plain(s.aggregate(rows, "word", full, { where })),
      );
    }),
    { numRuns: 25 },
  );
});

Deno.test("the error under where is that of the first bad item, by its number in the source", () => {
  const failsAt = (bad: number, what: string) => (_: Row, index: number) => {
    if (index === bad) throw new Error(`${what} ${index}`);
    return index % 2;
  };
  const at = fc.nat(40);
  fc.assert(
    fc.property(
      rowLists,
      cutLists,
      at,
      at,
      at,
      at,
      (rows, cuts, inWhere, inKey, inFilter, inValue) => {
        const make = (batched = false) =>
          new s.Aggregator(failsAt(inKey, "key"), {
            n: s.count(),
            own,
            part: s.filtered(failsAt(inFilter, "filter"), {
              own,
              sum: s.sum((_: Row, index) =>
                index === inValue ? "x" as never : 1
              ),
            }),
          }, { where: failsAt(inWhere, "where"), batched });
        const bad = Math.min(
          rows.length,
          inWhere,
          ...[inKey, inFilter, inValue].filter((n) => n % 2),
        );
        for (const [source, { batched }] of everyForm(rows, cuts)) {
          const aggregator = make(batched);
          const error = outcome(() => void aggregator.addAll(source as never));
          assertEquals(error === undefined, bad === rows.length);
          if (error) {
            assert(
              new RegExp(`\\b${bad}\\b`).test(`${error}`),
              `${error}`,
            );
          }
          assertEquals(
            aggregator.state(),
            make().addAll(rows.slice(0, bad) as never).state(),
          );
        }
      },
    ),
    { numRuns: 60 },
  );
});

Deno.test("an item that fails where is never read, and keeps its place in the count", async () => {
  const items = [null, { k: "a", x: 1 }, { k: "b", x: "bad" }, {
    k: "a",
    x: 2,
  }] as { k: string; x: number }[];
  const where = (item: { k: string }) => item?.k === "a";
  for (const [source, options] of everySource(items)) {
    const totals = await s.aggregate(source, "k", s.sum("x"), {
      ...options,
      where,
      maxGroups: 1,
    });
    assertEquals([...totals], [["a", 3]]);
  }
  assertEquals(s.groupBy(items, "k", { where, returns: "indices" }).a, [1, 3]);
  assertEquals(
    s.partition(items, (item) => item.x > 1, { where, returns: "indices" }),
    [[3], [1]],
  );
  assertEquals(
    s.filterOut(Int8Array.of(1, 2, 3), (n) => n > 2, { where: (n) => n > 1 }),
    Int8Array.of(2),
  );
});

Deno.test("where is asked once for each item, though keys are awaited", async () => {
  const items = [...naturals(600)].map((n) => n * 7 % 200);
  const seen = new Set<number>();
  const groups = await s.groupBy(
    asyncOf(batchesOf(items, 300)),
    (n) => n % 5 ? "rest" : Promise.resolve("fives"),
    { batched: true, where: (n) => !seen.has(n) && seen.add(n) },
  );
  assertEquals({ ...groups }, {
    ...s.groupBy(items.slice(0, 200), (n) => n % 5 ? "rest" : "fives"),
  });
});

Deno.test("a derive that stands several times in a spec is computed once", () => {
  const rows = [...naturals(5000)].map((n) => ({
    x: n,
    odd: n % 2 === 1,
    third: n % 3 === 0,
  }));
  const table = s.columns({
    x: Float64Array.from(rows, (row) => row.x),
    odd: rows.map((row) => row.odd),
    third: rows.map((row) => row.third),
  });
  for (const source of [rows, table, rows.values()] as (typeof rows)[]) {
    let calls = 0;
    const double = s.derive("x", (x: number) => (calls++, 2 * x));
    const result = s.summarize(source, {
      a: s.filtered("odd", s.sum(double)),
      b: s.filtered("third", s.max(double)),
      c: s.sum(double),
      d: s.countDistinct(double),
      e: s.filtered(double, s.count(double)),
    }, { where: (row) => row.x < 4000 });
    assertEquals(result, {
      a: 8_000_000,
      b: 7998,
      c: 15_996_000,
      d: 4000,
      e: 3999,
    });
    assertEquals(calls, 4000);
  }
});

Deno.test("derive on columns reads only its own, and a dictionary's values once", () => {
  const trap = { length: 3000, get: () => assert(false, "a row was made") };
  const word = {
    codes: new Uint8Array(3000).map((_, n) => n % 3),
    values: ["a", "b", "c"],
  };
  const table = s.columns({ trap, word, x: new Int16Array(3000).fill(2) });
  const asked: string[] = [];
  const result = s.aggregate(
    table,
    s.derive("word", (word) => word.toUpperCase()),
    s.sum(s.derive("x", (x: number) => x * x)),
    {
      where: s.derive("word", (word) => asked.push(word) && word !== "b"),
    },
  );
  assertEquals([[...result], asked], [[["A", 4000], ["C", 4000]], [
    "a",
    "b",
    "c",
  ]]);
});

Deno.test("each of more callbacks than there are loops gives its own values", () => {
  const table = s.columns({ x: new Float64Array(60_000).fill(1) });
  for (const n of naturals(40)) {
    const times = s.derive(
      "x",
      new Function("x", `return x * ${n}`) as (x: number) => number,
    );
    assertEquals(s.summarize(table, s.sum(times)), 60_000 * n);
  }
});

Deno.test("a derive may reuse a tuple for its keys, and keeps a value's identity", () => {
  const tags = [["a"], ["b"], ["a"]];
  const tuple = [""];
  const reused = s.derive(
    "tags",
    (tags: string[]) => Object.assign(tuple, tags),
  );
  const same = s.derive("tags", (tags: string[]) => tags);
  for (const source of [s.columns({ tags }), tags.map((tags) => ({ tags }))]) {
    const result = s.summarize(source, {
      a: s.countDistinct(same),
      b: s.collect(same),
      c: s.countDistinct(reused),
      d: s.grouped(reused, s.count()),
    });
    assertEquals([result.a, result.c, result.d.size], [2, 2, 2]);
    assert(result.b.every((kept, n) => kept === tags[n]));
    assertEquals(s.countByMap(source, reused).size, 2);
  }
});

Deno.test("a key from derive is awaited, and any other promise is refused", async () => {
  const table = s.columns({
    x: [1, 2],
    word: { codes: Uint8Array.of(0, 0), values: ["a"] },
  });
  const slow = s.derive("x", (x: number) => Promise.resolve(x % 2));
  assertEquals([
    ...await s.countByMap(asyncOf([table]), slow, { batched: true }),
  ], [[1, 1], [0, 1]]);
  const rejected = s.derive("word", () => Promise.reject(new Error("unseen")));
  for (const source of [table, [...table]]) {
    for (
      const value of [
        s.first(slow),
        s.sum(slow as never),
        s.countDistinct(slow),
        s.filtered(slow, s.count()),
      ]
    ) {
      assertThrows(
        () => s.summarize(source, value as never),
        TypeError,
        'Cannot derive from ["x"] for item 0: only a key may be a promise',
      );
    }
    assertThrows(
      () => s.summarize(source, s.count(), { where: rejected }),
      TypeError,
      '["word"] for item 0',
    );
  }
  await assertRejects(
    () =>
      s.summarize(asyncOf([1]), s.count(), {
        where: () => Promise.resolve(false),
      }),
    TypeError,
    "a Promise",
  );
});

Deno.test("a bad predicate or derive is refused by name", () => {
  const word = { codes: Uint8Array.of(0, 1), values: [true, "no"] };
  const table = s.columns({ late: [false, 1], word });
  for (const source of [table, [...table]] as never[]) {
    for (const name of ["late", "word"] as never[]) {
      const message =
        `Cannot filter item 1 by "${name}": a name must stand for a boolean`;
      assertThrows(
        () => s.summarize(source, s.count(), { where: name }),
        TypeError,
        message,
      );
      assertThrows(
        () => s.summarize(source, s.filtered(name, s.count())),
        TypeError,
        message,
      );
    }
  }
  for (const where of ["soon", s.derive("soon", Boolean)] as never[]) {
    assertThrows(
      () => s.tabulate(table.slice(0, 0), { where }),
      RangeError,
      '"soon"',
    );
  }
  for (const where of [false, true, ["late"], { late: true }] as never[]) {
    assertThrows(
      () => s.tabulate([], { where }),
      TypeError,
      "where must be a function or the name",
    );
    assertThrows(
      () => s.filtered(where, s.count()),
      TypeError,
      "the predicate must be",
    );
  }
  assertThrows(() => s.derive([], Number), RangeError, "at least one name");
  assertThrows(
    () => s.derive([Number] as never, Number),
    TypeError,
    "names must be",
  );
  assertThrows(
    () => s.derive("x", "y" as never),
    TypeError,
    "fn must be a function",
  );
  assertThrows(
    () => s.derive("x", Number, { keepMissing: 1 as never }),
    TypeError,
    "keepMissing",
  );
  assertThrows(
    () => s.summarize([null as never], s.sum(s.derive("x", Number))),
    TypeError,
    'item 0: expected an item with "x"',
  );
});

Deno.test("sum and mean take booleans as 0 and 1, and min and max give them back", () => {
  const spec = {
    sum: s.sum("b"),
    mean: s.mean("b"),
    all: s.min("b"),
    any: s.max("b"),
  };
  const over = (...b: (boolean | null)[]) =>
    Object.values(s.summarize(s.columns({ b }), spec));
  assertEquals(over(true, null, false, true, true), [3, 0.75, false, true]);
  assertEquals(over(true, true), [2, 1, true, true]);
  assertEquals(over(false), [0, 0, false, false]);
  assertEquals(over(null), [0, undefined, undefined, undefined]);
  assertEquals(s.summarize([true, 2n ** 60n] as never[], s.mean()), 2 ** 59);
  assertThrows(
    () => s.summarize([1n, true] as never[], s.sum()),
    TypeError,
    "a bigint like those",
  );
  assertThrows(
    () => s.summarize([true, 1] as never[], s.max()),
    TypeError,
    "a boolean like those",
  );
  const numeric = [
    s.variance(),
    s.median(),
    s.approxQuantile(0.5),
    s.weightedMean((x: number) => x, () => 1),
  ];
  for (const statistic of numeric) {
    assertThrows(
      () => s.summarize([true] as never[], statistic),
      TypeError,
      "received true",
    );
  }
  assertThrows(
    () =>
      s.countByMap(s.columns({ b: [true] }), s.bin("b" as never, { width: 1 })),
    TypeError,
    "received true",
  );
});

Deno.test("a sum of bigints takes the 0 of a group that had no values", () => {
  const rows = [{ k: "a", n: null }, { k: "b", n: 2n ** 60n }, {
    k: "c",
    n: null,
  }, { k: "d", n: 1n }];
  const totals = s.rollup(rows, "k", { n: s.sum("n") });
  assertEquals(s.summarize(totals, s.sum("n")), 2n ** 60n + 1n);
  const value = fc.constantFrom(0, 1, -1, 2n, null);
  fc.assert(fc.property(fc.array(value, { maxLength: 6 }), (values) => {
    const total = (source: Iterable<unknown>) =>
      outcome(() => s.summarize(source as number[], s.sum()));
    assertEquals(total(values), total(values.values()));
    if (typeof total(values) === "string") return;
    assertEquals(
      Number(total(values)),
      values.map(Number).reduce((a, b) => a + b, 0),
    );
  }));
  const stateOf = (value: unknown) =>
    new s.Aggregator(() => 0, s.sum()).add(value as number);
  assertEquals(
    stateOf(0).merge(stateOf(5n).state()).merge(stateOf(0).state()).get(0),
    5n as never,
  );
  assertThrows(
    () => stateOf(1).merge(stateOf(5n).state()),
    TypeError,
    "a number like those",
  );
  assertThrows(
    () => stateOf(1).merge(stateOf(0).state()).add(5n as never),
    TypeError,
    "a number like those",
  );
  assertThrows(
    () => stateOf(0).merge(stateOf(5n).state()).add(1),
    TypeError,
    "a bigint like those",
  );
});

Deno.test("filtered asks its predicate once an item, in every field and at every level", () => {
  const seen = new Set<number>();
  const isNew = ({ id }: { id: number }) => !seen.has(id) && seen.add(id);
  const rows = [{ k: "a", id: 1 }, { k: "a", id: 1 }, { k: "b", id: 2 }];
  const spec = {
    n: s.filtered(isNew, s.count()),
    ids: s.filtered(isNew, s.collect("id")),
  };
  const table = s.rollup(rows, "k", spec, { subtotals: true });
  assertEquals([[...table.column("n")], table.column("ids")], [[1, 1, 2], [
    [1],
    [2],
    [1, 2],
  ]]);
});

Deno.test("an error in one field cuts short the others that share its predicate", () => {
  const rows = [0, 1, 2, 3].map((n) => ({
    odd: n % 2 === 1,
    x: n === 2 ? "bad" as never : n,
    y: n === 3 ? "worse" as never : n,
  }));
  const aggregator = new s.Aggregator(() => 0, {
    a: s.filtered("odd", s.count()),
    b: s.sum("x"),
    c: s.filtered("odd", s.sum("y")),
  });
  assertThrows(() => aggregator.addAll(rows), TypeError, "item 2");
  assertEquals([aggregator.state().count, aggregator.get(0)], [2, {
    a: 1,
    b: 1,
    c: 1,
  }]);
});
