// Rows, columns, both Arrow libraries and any split into batches give one answer.
import { assertEquals } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { fc } from "../_property.ts";
import { assertAllAgree, outcome, plain } from "./_forms.ts";
import { streamOf } from "../_sources.ts";
import { cutAt, NAMES, type Row, rowLists, typedColumns } from "../_tables.ts";

const cutLists = fc.array(fc.nat(), { maxLength: 4 });
const name = fc.constantFrom(...NAMES);
const key = fc.oneof(
  name,
  fc.uniqueArray(name, { minLength: 1, maxLength: 4 }),
);

const numeric = (value: "small" | "float" | "big") => ({
  present: s.count(value),
  sum: s.sum(value),
  mean: s.mean(value),
  variance: s.variance(value),
  min: s.min(value),
  max: s.max(value),
  minBy: s.minBy(value),
  top: s.topK(2, value),
  many: s.topK(9, value),
  median: s.median(value),
  sketch: s.approxQuantile(0.3, value),
  covariance: s.covariance(value, "small"),
  correlation: s.correlation("big", value),
  first: s.first(value),
  last: s.last(value),
  all: s.collect(value),
  distinct: s.countDistinct([value, "flag"]),
  approx: s.approxDistinct(value),
  inner: s.grouped("word", { top: s.topK(1, value), sum: s.sum(value) }),
  byCallback: s.max((row: Row) => row.time),
});

Deno.test("every accumulator gives one answer, by any key", () => {
  const value = fc.constantFrom("small", "float", "big");
  fc.assert(
    fc.property(rowLists, cutLists, key, value, (rows, cuts, by, value) => {
      const spec = numeric(value) as Record<
        string,
        s.Accumulator<Row, unknown>
      >;
      const answer = assertAllAgree(
        rows,
        cuts,
        (source, options) => s.aggregate(source, by, spec, options),
      );
      assertEquals(typeof answer, "object");
    }),
    { numRuns: 60 },
  );
});

Deno.test("names give what the callbacks that they stand for give", () => {
  fc.assert(fc.property(rowLists, key, name, (rows, by, value) => {
    const keyOf = (row: Row) =>
      Array.isArray(by) ? by.map((name) => row[name]) : row[by];
    assertEquals(
      plain(s.aggregate(typedColumns(rows), by, {
        n: s.count(value),
        all: s.collect(value),
      })),
      plain(s.aggregate(rows, keyOf, {
        n: s.count((row) => row[value] !== null),
        all: s.collect((row) => row[value]),
      })),
    );
  }));
});

Deno.test("every grouping function gives one answer", () => {
  fc.assert(
    fc.property(rowLists, cutLists, key, name, (rows, cuts, by, one) => {
      const normalizeKey = (key: unknown) => `${key}`.slice(0, 1);
      const spec = { n: s.count(), top: s.max("word") };
      const works: Parameters<typeof assertAllAgree>[2][] = [
        (source, options) => s.groupBy(source, one, options),
        (source, options) => s.countBy(source, one, options),
        (source, options) => s.groupByMap(source, by, options),
        (source, options) => s.tabulateBy(source, by, options),
        (source, options) => s.partition(source, (row) => row[one], options),
        (source, options) => s.summarize(source, spec, options),
        (source, options) => s.rollup(source, by, spec, options),
        (source, options) =>
          s.rollup(source, { by, odd: (_, i) => i % 2 }, spec, options),
        (source, options) =>
          s.countByMap(source, by, { ...options, normalizeKey }),
        (source, options) => {
          const cells = s.nd.crosstab(
            source,
            by as "big",
            one,
            undefined,
            options,
          );
          return [cells.rows, cells.columns, cells.table];
        },
      ];
      for (const work of works) {
        assertEquals(typeof assertAllAgree(rows, cuts, work), "object");
      }
    }),
    { numRuns: 20 },
  );
});

Deno.test("the first bad item gives one error, and those before it stay added", () => {
  const picky = {
    create: () => 0,
    add(total: number, row: Row) {
      if (row.small === 17 && row.flag) throw new Error(`after ${total}`);
      return total + 1;
    },
    merge: (left: number, right: number) => left + right,
    result: (total: number) => total,
  };
  const mixed = (row: Row) => row.small === 2 ? row.big : row.float;
  const fields = {
    text: s.mean((row: Row) => (row.time === -5 ? row.word : 1) as number),
    mixed: s.sum(mixed),
    order: s.max((row: Row) => row.small === -1 ? row.word : row.float),
    nested: s.grouped("small", { picky, n: s.count() }, { maxGroups: 5 }),
    picky,
  };
  const chosen = fc.subarray(Object.entries(fields), { maxLength: 2 });
  const limit = fc.constantFrom(3, 12, 1000);
  const errors = new Set<string>();
  fc.assert(
    fc.property(rowLists, cutLists, key, chosen, limit, (...args) => {
      const [rows, cuts, by, chosen, maxGroups] = args;
      const spec = {
        ...Object.fromEntries(chosen),
        all: s.collect((_: Row, index) => index),
        top: s.topK(2, "small"),
      } as Record<string, s.Accumulator<Row, unknown>>;
      assertAllAgree(rows, cuts, (source, options) => {
        const make = () =>
          new s.Aggregator<Row, unknown, typeof spec>(by as never, spec, {
            ...options,
            maxGroups,
          });
        const aggregator = make();
        const error = outcome(() => void aggregator.addAll(source));
        errors.add(`${error}`.replace(/\d+|received.*|\(the next.*/g, ""));
        // It goes on as one that was never given the bad item.
        const clean = make();
        for (const row of rows.slice(0, aggregator.state().count)) {
          clean.add(row);
        }
        const [used, unused] = [aggregator, clean].map((each) => {
          for (const row of rows.slice(-5)) outcome(() => void each.add(row));
          return plain(each.result());
        });
        assertEquals(used, unused);
        return [error, used];
      });
    }),
    { numRuns: 60 },
  );
  assertEquals(errors.size >= 6, true, [...errors].join("\n"));
});

Deno.test("the streams give one answer for batches of rows and of columns", () => {
  const emit = fc.constantFrom<s.Emit>("end", "run", { every: 7 });
  return fc.assert(
    fc.asyncProperty(rowLists, cutLists, key, emit, async (...args) => {
      const [rows, cuts, by, emit] = args;
      const spec = { sum: s.sum("float"), top: s.topK(2, "small") };
      const through = (chunks: unknown[], batched: boolean) =>
        Array.fromAsync(
          streamOf(chunks).pipeThrough(
            new s.AggregateStream(by as never, spec, {
              emit,
              batched,
            }) as never,
          ),
        );
      const expected = await through(rows, false);
      const batches = cutAt(rows, cuts);
      assertEquals(await through(batches, true), expected);
      assertEquals(await through(batches.map(typedColumns), true), expected);
    }),
    { numRuns: 30 },
  );
});
