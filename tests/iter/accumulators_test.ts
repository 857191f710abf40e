import {
  assertAlmostEquals,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  type Accumulator,
  aggregate,
  approxDistinct,
  approxQuantile,
  collect,
  count,
  countDistinct,
  first,
  grouped,
  last,
  max,
  maxBy,
  mean,
  median,
  min,
  minBy,
  quantile,
  stdev,
  sum,
  summarize,
  topK,
  variance,
} from "@sheaf/sheaf/iter";
import {
  comparable,
  everyAccumulator,
  type Row,
  rowAt,
} from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { everySource, naturals } from "../_sources.ts";

const of = (accumulator: Accumulator<never, unknown>, ...items: unknown[]) =>
  summarize(items as never[], accumulator);
const statistics = [
  mean(),
  variance(),
  stdev(),
  min(),
  max(),
  median(),
  approxQuantile(0.5),
];
const rows = fc.array(fc.nat(5000).map(rowAt), { size: "medium" });

Deno.test("aggregate gives the same answer on every source", async () => {
  const items = [...naturals(700)].map(rowAt);
  const key = (row: Row) => row.key;
  const expected = comparable(aggregate(items.values(), key, everyAccumulator));
  for (const [source, options] of everySource(items, 300)) {
    const result = await aggregate(source, key, everyAccumulator, options);
    assertEquals(comparable(result), expected);
  }
});

Deno.test("the statistics agree with their definitions", () => {
  const numbers = fc.array(fc.integer({ min: -50, max: 50 }), {
    minLength: 2,
    size: "medium",
  });
  fc.assert(fc.property(numbers, fc.nat(12), (values, k) => {
    const n = values.length, total = values.reduce((a, b) => a + b);
    const squares = values.reduce((a, b) => a + (b - total / n) ** 2, 0);
    const sorted = values.toSorted((a, b) => a - b);
    const indexed = [...values.entries()];
    const ranked = indexed.toSorted((a, b) => b[1] - a[1]);
    assertEquals(
      summarize(values, {
        s: sum(),
        m: mean(),
        lo: min(),
        hi: max(),
        mid: median(),
        d: countDistinct(),
      }),
      {
        s: total,
        m: total / n,
        lo: sorted[0],
        hi: sorted[n - 1],
        mid: (sorted[n - 1 >> 1] + sorted[n >> 1]) / 2,
        d: new Set(values).size,
      },
    );
    assertAlmostEquals(summarize(values, variance())!, squares / (n - 1), 1e-9);
    const population = stdev(undefined, { population: true });
    assertAlmostEquals(
      summarize(values, population)!,
      Math.sqrt(squares / n),
      1e-9,
    );
    assertEquals(summarize(indexed, topK(k, (e) => e[1])), ranked.slice(0, k));
    assertEquals(summarize(indexed, maxBy((e) => e[1])), ranked[0]);
    assertEquals(
      summarize(indexed, minBy((e) => e[1]))![0],
      values.indexOf(sorted[0]),
    );
  }));
});

Deno.test("splitting the input anywhere and merging equals one pass", () => {
  fc.assert(
    fc.property(rows, fc.nat(), (items, cut) => {
      cut %= items.length + 1;
      for (
        const accumulator of Object.values<Accumulator<Row, unknown>>(
          everyAccumulator,
        )
      ) {
        const fold = (items: Row[], state = accumulator.create()) =>
          items.reduce((s, item, i) => accumulator.add(s, item, i), state);
        const right = structuredClone(fold(items.slice(cut)));
        const before = structuredClone(right);
        const left = structuredClone(fold(items.slice(0, cut)));
        const merged = accumulator.merge(left, right);
        const result = accumulator.result(merged);
        const expected = comparable(accumulator.result(fold(items)));
        assertEquals(comparable(result), expected);
        // Later items reach neither the result nor the right-hand state.
        fold([...naturals(30)].map(rowAt), merged);
        assertEquals(comparable(result), expected);
        assertEquals(right, before);
      }
    }),
    { numRuns: 40 },
  );
});

Deno.test("an iterator that yields one reused object aggregates correctly", () => {
  const { minBy: _a, maxBy: _b, topK: _c, ...spec } = everyAccumulator;
  function* reused() {
    const row = rowAt(0);
    for (const n of naturals(600)) {
      const { date, key, ...fields } = rowAt(n);
      row.date.setTime(+date);
      row.key.splice(0, 2, ...key);
      yield Object.assign(row, fields);
    }
  }
  assertEquals(
    comparable(aggregate(reused(), (row) => row.key, spec)),
    comparable(
      aggregate([...naturals(600)].map(rowAt), (row) => row.key, spec),
    ),
  );
});

Deno.test("statistics skip null and undefined, and need enough values", () => {
  for (const statistic of statistics) {
    assertStrictEquals(of(statistic, null, undefined), undefined);
    assertEquals(of(statistic, null, 2, undefined, 4), of(statistic, 2, 4));
  }
  assertEquals(
    [of(sum(), null), of(countDistinct(), null), of(count(), null)],
    [0, 0, 1],
  );
  assertEquals(of(variance(), 1), undefined);
  assertEquals(of(variance(undefined, { population: true }), 1), 0);
  assertEquals([of(first(), null, 1), of(last(), 1, undefined)], [
    null,
    undefined,
  ]);
  assertEquals(of(collect(), null, undefined), [null, undefined]);
  assertEquals(of(topK(2), null, 1), [1]);
});

Deno.test("NaN propagates from any position", () => {
  for (
    const statistic of [...statistics, sum(), minBy(Number), maxBy(Number)]
  ) {
    for (const items of [[NaN, 1, 2], [1, NaN, 2], [1, 2, NaN]]) {
      assertEquals(of(statistic, ...items), NaN);
    }
  }
  assertEquals(of(topK(2), 1, NaN, 2), [NaN, 2]);
  assertEquals(Number(of(min(), new Date(0), new Date(NaN), new Date(1))), NaN);
});

Deno.test("sums are compensated, exact for bigints, and keep infinities", () => {
  assertEquals(of(sum(), ...new Array(10).fill(0.1)), 1);
  assertEquals(of(sum(), 2n ** 70n, 1n), 2n ** 70n + 1n);
  assertEquals(of(sum(), 1, Infinity, 1), Infinity);
  assertEquals(of(mean(), -Infinity, 1), -Infinity);
  assertEquals(of(sum(), Infinity, -Infinity), NaN);
  assertEquals(of(sum(), 1e308, 1e308), Infinity);
  assertEquals(of(sum(), 1e308, 1e308, -1e308), 1e308);
  assertEquals(of(sum(), -3e307, Number.MAX_VALUE), Number.MAX_VALUE - 3e307);
  assertEquals(of(sum(), 5e307, 1, -5e307), 1);
  assertEquals(of(mean(), 1e308, 1e308), 1e308);
});

Deno.test("the variance is stable for large offsets", () => {
  assertEquals(of(variance(), ...[4, 7, 13, 16].map((n) => 1e15 + n)), 30);
  assertEquals(
    of(variance(), ...[4n, 7n, 13n, 16n].map((n) => 10n ** 20n + n)),
    30,
  );
  assertEquals(of(variance(), 1, Infinity), NaN);
  assertEquals(of(variance(undefined, { population: true }), NaN), NaN);
});

Deno.test("quantiles interpolate, also beside infinities", () => {
  assertEquals([0, 0.5, 1].map((p) => of(quantile(p), 3n, 1, 2, 10)), [
    1,
    2.5,
    10,
  ]);
  assertEquals(of(median(), Infinity, Infinity), Infinity);
  assertEquals(of(median(), -Infinity, 1), -Infinity);
  assertEquals(of(median(), -1e308, 1e308), 0);
});

Deno.test("min and max order strings, Dates and mixed numbers", () => {
  assertEquals(of(min(), "b", "a"), "a");
  assertEquals(of(max(), new Date(1), new Date(2)), new Date(2));
  assertEquals(of(max(), 1, 2n, 1.5), 2n);
});

Deno.test("a value of the wrong kind is a TypeError with the value and the index", () => {
  assertThrows(
    () => of(sum(), 1, "12"),
    TypeError,
    'Cannot add item 1 to sum: expected a number, received the string "12"',
  );
  for (const statistic of [...statistics, topK(1)]) {
    const items = [...naturals(300), "12"];
    for (const source of [items, items.values()]) {
      const run = () => summarize(source as number[], statistic);
      assertThrows(run, TypeError, "item 300");
    }
    assertThrows(() => of(statistic, {}), TypeError, "received an Object");
  }
  assertThrows(
    () => of(sum(), 1, 2n),
    TypeError,
    "like those before it, received 2n",
  );
  assertThrows(
    () => of(sum(), 1n, 2),
    TypeError,
    "a bigint like those before it",
  );
  assertThrows(
    () => of(count(() => Promise.resolve()), 1),
    TypeError,
    "a Promise",
  );
  assertThrows(
    () => of(grouped(() => Promise.resolve(), count()), 1),
    TypeError,
    "a Promise",
  );
});

Deno.test("a bad accumulator argument is refused when it is made", () => {
  const makers = [
    count,
    sum,
    mean,
    variance,
    min,
    minBy,
    first,
    collect,
    countDistinct,
    median,
    approxDistinct,
  ];
  for (const make of makers) {
    assertThrows(
      () => (make as (v: unknown) => unknown)(5),
      TypeError,
      "must be a function",
    );
  }
  assertThrows(
    () => quantile(95),
    RangeError,
    "p must lie in 0..1, received 95",
  );
  assertThrows(() => approxQuantile(NaN), RangeError, "p must lie");
  assertThrows(
    () => approxQuantile(1, undefined, { relativeError: 0 }),
    RangeError,
  );
  assertThrows(() => topK(1.5), RangeError, "k must be");
  assertThrows(
    () => variance(undefined, { population: 1 as never }),
    TypeError,
  );
});

Deno.test("a bad spec is refused, by the name of its field", () => {
  assertThrows(
    () => summarize([], { n: count } as never),
    TypeError,
    '"n" must be an accumulator',
  );
  for (const spec of [undefined, null, count, [count()]]) {
    assertThrows(
      () => summarize([], spec as never),
      TypeError,
      '"spec" must be',
    );
  }
});

Deno.test("a result has the fields of its spec, in their order", () => {
  assertEquals(Object.keys(summarize([], { z: count(), a: count() })), [
    "z",
    "a",
  ]);
  assertEquals([...aggregate([1], (n) => n, {})], [[1, {}]]);
});

Deno.test("a user's accumulator works anywhere, also one built on a built-in", () => {
  class Join {
    separator = "-";
    create = () => "";
    add(text: string, n: number, index: number) {
      return this.merge(text, `${index}:${n}`);
    }
    merge(left: string, right: string) {
      return left ? left + this.separator + right : right;
    }
    result = (text: string) => text;
  }
  const plain = sum();
  const doubled: typeof plain = {
    ...plain,
    add: (s, n, i) => plain.add(s, 2 * n, i),
  };
  const spec = { join: new Join(), doubled };
  const expected = { join: "0:5-1:6", doubled: 22 };
  assertEquals(summarize([5, 6], spec), expected);
  assertEquals(summarize([5, 6], grouped(() => 0, spec)).get(0), expected);
});

Deno.test("an accumulator that lacks a method is told which", () => {
  const { merge: _, ...partial } = count();
  assertThrows(
    () => of(partial as never, 1),
    TypeError,
    '"spec" must be an accumulator with merge',
  );
});

Deno.test("countDistinct refuses a promise, and does not count it", () => {
  const distinct = countDistinct((n) => Promise.resolve(n));
  assertThrows(() => of(distinct, 1, 1), TypeError, "a Promise");
});

Deno.test("the mean of bigints loses nothing to their size", () => {
  const large = 2n ** 60n;
  assertEquals(of(mean(), large + 6n, -large), 3);
  assertEquals(of(mean(), large ** 2n + 9n, -(large ** 2n), 0.75, null), 3.25);
  const rest = mean(), left = rest.add(rest.create(), large + 6n, 0);
  assertEquals(
    rest.result(rest.merge(left, rest.add(rest.create(), -large, 1))),
    3,
  );
  assertEquals(of(collect(), 2n ** 64n + 5n, 2n ** 31n, -1n), [
    2n ** 64n + 5n,
    2n ** 31n,
    -1n,
  ]);
  assertEquals(of(max(), 2 ** 53, 2n ** 53n + 1n, 2n ** 53n), 2n ** 53n + 1n);
});

Deno.test("an error names the field of the spec, at any depth", () => {
  assertThrows(
    () => summarize(["7"] as never[], { delay: mean() }),
    TypeError,
    'Cannot add item 0 to mean in the field "delay": expected a number',
  );
  for (const inner of [max(), topK(1), approxDistinct(), median(), stdev()]) {
    assertThrows(
      () => summarize([{}] as never[], { a: grouped(() => 0, { b: inner }) }),
      TypeError,
      'in the field "a.b"',
    );
  }
});

Deno.test("a reducer in place of an accumulator is told what to use", () => {
  const length = (group: unknown[]) => group.length;
  for (const spec of [length, { n: length }]) {
    assertThrows(
      () => aggregate([1], String, spec as never),
      TypeError,
      "count()",
    );
  }
});
