// Quantile methods, skipMissing, bottomK, regression, skewness and kurtosis.
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertThrows,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as s from "@sheaf/sheaf/iter";
import { comparable, rowAt } from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { batchesOf } from "../_sources.ts";
import { moreByParity, moreStatistics, STORED_ROWS } from "../_statistics.ts";
import {
  arrayColumns,
  arrowTable,
  rowLists,
  typedColumns,
} from "../_tables.ts";

const fixture = (name: string) =>
  Deno.readTextFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const rows = Array.from({ length: 600 }, (_, n) => rowAt(n));
const skip = { skipMissing: true } as const;

Deno.test("each quantile method gives NumPy's answers", () => {
  const cases = fixture("numpy.jsonl").trim().split("\n")
    .map((line) => JSON.parse(line)).filter(({ kind }) => kind === "quantile");
  assertEquals(new Set(cases.map(({ method }) => method)).size, 5);
  for (const { values, ps, method, answer } of cases) {
    const spec = s.quantile(ps as number[], undefined, { method });
    s.summarize(values as number[], spec).forEach((actual, at) =>
      assertAlmostEquals(actual!, answer.values[at], 1e-12)
    );
  }
});

Deno.test("a quantile method that picks a value is not upset by an infinite neighbour", () => {
  const at = (method: s.QuantileOptions["method"]) =>
    s.summarize([1, Infinity], s.quantile(0.5, undefined, { method }));
  assertEquals([at("lower"), at("nearest"), at("higher")], [1, 1, Infinity]);
  assertThrows(() => at("toString" as never), TypeError, "method must be");
});

Deno.test("skipMissing leaves out null and undefined, and nothing else", () => {
  const values = [null, undefined, 0, "", NaN, null];
  assertEquals(
    s.summarize(values, {
      first: s.first(undefined, skip),
      last: s.last(undefined, skip),
      all: s.collect(undefined, skip),
      kept: s.last(undefined, { skipMissing: false }),
    }),
    { first: 0, last: NaN, all: [0, "", NaN], kept: null },
  );
  assertEquals(s.summarize([null], s.first(undefined, skip)), undefined);
  const bad = { skipMissing: 1 as never };
  assertThrows(() => s.collect("x", bad), TypeError, "must be a boolean");
});

Deno.test("a state is not merged into an accumulator with other options", () => {
  const pairs: s.Accumulator<number, unknown>[][] = [
    [s.first(), s.first(undefined, skip)],
    [s.collect(), s.collect(undefined, skip)],
    [s.quantile(0.5), s.quantile(0.5, undefined, { method: "lower" })],
    [s.topK(2), s.bottomK(2)],
  ];
  for (const pair of pairs) {
    const [a, b] = pair.map((spec) => new s.Aggregator(() => 0, spec));
    assertThrows(() => a.merge(b.state()), TypeError, "expected the spec");
  }
});

Deno.test("bottomK is the start of a stable sort, with NaN first", () => {
  const sizes = fc.constantFrom(0, 1, 3, 9);
  const names = fc.constantFrom("float", "small", "big", "word" as const);
  fc.assert(fc.property(rowLists, sizes, names, (rows, k, name) => {
    const expected = rows.filter((row) => row[name] !== null).sort((a, b) => {
      const [x, y] = [a[name]!, b[name]!];
      return Number(Number.isNaN(y)) - Number(Number.isNaN(x)) ||
        Number(x > y) - Number(x < y);
    }).slice(0, k);
    const spec = s.bottomK(k, name);
    assertEquals(s.summarize(rows, spec), expected);
    assertEquals(s.summarize(arrayColumns(rows), spec), expected);
    const merged = new s.Aggregator(() => 0, spec);
    for (const batch of batchesOf(rows, 25)) {
      merged.merge(new s.Aggregator(() => 0, spec).addAll(batch).state());
    }
    assertEquals(merged.result().get(0) ?? [], expected);
  }));
});

Deno.test("bottomK goes on adding after a merge", () => {
  const make = () => new s.Aggregator(() => 0, s.bottomK(2));
  const merged = make().merge(make().addAll([-5, -3, 9]).state());
  assertEquals(merged.addAll([-2, -4, 8]).result().get(0), [-5, -4]);
});

Deno.test("regression needs an x that varies, and propagates NaN", () => {
  const line = (...points: [number | null, number | null][]) =>
    s.summarize(points, s.regression((p) => p[0], (p) => p[1]));
  assertEquals([line(), line([1, 2]), line([1, 2], [1, 3], [2, null])], [
    undefined,
    undefined,
    undefined,
  ]);
  assertEquals(line([1, 7], [2, 7]), { slope: 0, intercept: 7 });
  assertEquals(line([1e15, 1], [1e15 + 2, 5])?.slope, 2);
  const unknown = { slope: NaN, intercept: NaN };
  assertEquals(line([1, 2], [2, NaN]), unknown);
  assertEquals(line([-1e200, 1], [1e200, 2]), unknown);
});

Deno.test("skewness and kurtosis keep their digits under a large offset", () => {
  const spec = { skewness: s.skewness(), kurtosis: s.kurtosis() };
  const values = [1, 2, 2, 3, 9, 40];
  const expected = s.summarize(values, spec);
  assert(expected.skewness! > 2 && expected.kurtosis! > 5);
  assertEquals(s.summarize(values.map((n) => n + 1e15), spec), expected);
  const bigints = values.map((n) => BigInt(n) + 10n ** 30n);
  assertEquals(s.summarize(bigints, spec), expected);
});

Deno.test("skewness and kurtosis give no number where there is none to give", () => {
  const both = (values: number[]) =>
    Object.values(s.summarize(values, { a: s.skewness(), b: s.kurtosis() }));
  assertEquals(both([1, 2]), [undefined, undefined]);
  assertEquals(both([1, 2, 3]), [0, undefined]);
  assertEquals(both([0.1, 0.1, 0.1, 0.1]), [undefined, undefined]);
  assertEquals(both([1, 2, 3, Infinity]), [NaN, NaN]);
  for (const scale of [1e120, 1e-120]) {
    assertEquals(both([1, 2, 3, 9].map((n) => n * scale)), [NaN, NaN]);
  }
  assertThrows(() => both(["1" as never]), TypeError, "item 0 to skewness");
});

Deno.test("the statistics give the same answer on rows and on columns", () => {
  const spec = {
    higher: s.quantile([0.3, 1], "float", { method: "higher" }),
    first: s.first("float", skip),
    last: s.last("word", skip),
    collect: s.collect("big", skip),
    regression: s.regression("small", "float"),
    skewness: s.skewness("big"),
    kurtosis: s.kurtosis("small"),
  };
  fc.assert(fc.property(rowLists, (rows) => {
    const expected = [...s.rollup(rows, "flag", spec)];
    for (
      const table of [
        typedColumns(rows),
        s.columns(arrowTable(batchesOf(rows, 40))),
      ]
    ) {
      assertEquals([...s.rollup(table, "flag", spec)], expected);
    }
  }));
});

Deno.test("splitting and merging equals one pass", () => {
  const expected = comparable(moreByParity().addAll(rows).result());
  for (const size of [1, 7, 250]) {
    const merged = moreByParity();
    for (const batch of batchesOf(rows, size)) {
      merged.merge(moreByParity().addAll(batch).state());
    }
    assertEquals(comparable(merged.result()), expected);
  }
});

Deno.test("their stored text of version 1 opens, and carries on as one pass would", () => {
  const state = fixture("more_statistics_state_v1.txt");
  const resumed = moreByParity().merge(s.decodeState(state)).addAll(
    rows.slice(STORED_ROWS),
  );
  assertEquals(
    comparable(resumed.result()),
    comparable(s.aggregate(rows, (row) => row.n % 2, moreStatistics)),
  );
});

Deno.test("the results have the types of their values and options", () => {
  type Row = { x: number | null; note?: string };
  const flag: boolean = rows.length > 0;
  const result = s.summarize([] as Row[], {
    kept: s.collect("x"),
    byName: s.collect("x", { skipMissing: true }),
    byCallback: s.collect((row) => row.note, { skipMissing: true }),
    either: s.collect("x", { skipMissing: flag }),
    first: s.first("x", { skipMissing: true }),
    last: s.last((row) => row.x, { skipMissing: false }),
    lower: s.quantile([0.5], (row) => row.x, { method: "lower" }),
    bottom: s.bottomK(1, (row) => row.note),
    line: s.regression("x", (row) => row.note?.length),
    kurtosis: s.kurtosis((row) => row.x),
  });
  assertType<
    IsExact<typeof result, {
      kept: (number | null)[];
      byName: number[];
      byCallback: string[];
      either: (number | null)[];
      first: number | undefined;
      last: number | null | undefined;
      lower: [number | undefined];
      bottom: Row[];
      line: s.Regression | undefined;
      kurtosis: number | undefined;
    }>
  >(true);
});
