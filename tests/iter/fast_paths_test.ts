// Each fast path of the engine, held to a plain way of getting the same answer.
import { assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import * as arrow from "apache-arrow";
import { fc } from "../_property.ts";
import { naturals } from "../_sources.ts";

/** Counts by text, first seen first. */
function countsOf(keys: unknown[][]) {
  return [...Map.groupBy(keys, String).values()].map((
    all,
  ) => [all[0], all.length]);
}

Deno.test("tuples keep their groups as a table goes between direct and hashed", () => {
  const ranges = fc.array(fc.constantFrom(1, 3, 40, 700, 1e5), {
    minLength: 1,
    maxLength: 6,
  });
  fc.assert(
    fc.property(ranges, fc.integer({ min: 1, max: 1e6 }), (ranges, seed) => {
      const next = () => seed = seed * 48271 % 0x7fffffff;
      // The ranges open up as the rows go by.
      const keys = [...naturals(6000)].map((n) =>
        ranges.map((range) => next() % Math.min(range, 1 + (n >> 2)))
      );
      const names = ranges.map((_, p) => `k${p}`);
      const table = s.columns(Object.fromEntries(
        names.map((name, p) => [name, Int32Array.from(keys, (key) => key[p])]),
      ));
      const expected = countsOf(keys);
      for (
        const counts of [
          s.countByMap(table, names),
          s.countByMap(keys, (key) => key),
        ]
      ) {
        assertEquals<unknown>([...counts], expected);
        assertEquals(
          counts.get(keys[5999]),
          expected.find(([key]) => `${key}` === `${keys[5999]}`)![1],
        );
        assertEquals(counts.has(ranges.map(() => 1e6)), false);
      }
    }),
    { numRuns: 15 },
  );
});

Deno.test("keys that are nearly all new keep their groups, up to maxGroups", () => {
  const length = 150_000;
  const a = Int32Array.from(naturals(length), (n) => n % 140_000 * 7919);
  const table = s.columns({ a, b: a.map((n) => n % 5), x: a.map(() => 2) });
  const sums = s.rollup(table, ["a", "b"], { sum: s.sum("x") }).column("sum");
  assertEquals([sums.length, sums[9999], sums[10_000]], [140_000, 4, 2]);
  for (const source of [table, table[Symbol.iterator]()]) {
    assertThrows(
      () => s.countByMap(source, ["a", "b"], { maxGroups: 139_999 }),
      RangeError,
      "maxGroups is 139999",
    );
  }
});

Deno.test("a result goes on finding its keys as it and its aggregator change", () => {
  const aggregator = new s.Aggregator(["a", "b"], s.count()).add({
    a: 1,
    b: 2,
  });
  const result = aggregator.result() as s.KeyMap<unknown, number>;
  aggregator.add({ a: 3, b: 4 });
  assertEquals([result.get([1, 2]), result.has([3, 4]), result.has(1)], [
    1,
    false,
    false,
  ]);
  result.set([3, 4], 7).set([3], 8).set([1, 2], 9);
  assertEquals([...result], [[[1, 2], 9], [[3, 4], 7], [[3], 8]]);
  assertEquals([...aggregator.result()], [[[1, 2], 1], [[3, 4], 1]]);
});

Deno.test("quantiles of long lists agree with a sort", () => {
  const shapes = [
    (n: number) => n,
    (n: number) => -n,
    (n: number) => n % 3,
    (n: number) => n * 7919 % 1009 / 7,
    (n: number) => Math.abs(n - 2500),
  ];
  const p = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(
      fc.constantFrom(...shapes),
      fc.nat(5000),
      p,
      (shape, length, p) => {
        const values = [...naturals(length + 1)].map(shape);
        const sorted = values.toSorted((a, b) => a - b);
        const rank = Math.floor(p * length), share = p * length - rank;
        const expected = sorted[rank] +
          (share && (sorted[rank + 1] - sorted[rank]) * share);
        const aggregator = new s.Aggregator(() => 0, s.quantile(p)).addAll(
          values.slice(0, 700),
        );
        aggregator.state();
        const results = [
          s.summarize(values, s.quantile(p)),
          aggregator.addAll(values.slice(700)).result().get(0),
        ];
        assertEquals(results.map((result) => result! + 0), [
          expected + 0,
          expected + 0,
        ]);
      },
    ),
  );
});

Deno.test("a built-in accumulator's own add works in place, and inside itself", () => {
  type Tree = { size: number; children: Tree[] };
  const total: s.Accumulator<Tree, number> = s.sum((tree: Tree) =>
    tree.size + sizeOf(tree.children)
  );
  function sizeOf(trees: Tree[]) {
    const state = total.create();
    trees.forEach((tree, index) => total.add(state, tree, index));
    return total.result(state);
  }
  const leaf = { size: 1, children: [] };
  assertEquals(sizeOf([{ size: 10, children: [leaf, leaf] }, leaf]), 13);

  const nested = s.grouped(
    (n: unknown) => typeof n,
    { a: s.count(), b: s.sum() } as never,
  );
  const state = nested.add(nested.create(), 1, 0),
    before = structuredClone(state);
  assertThrows(() => nested.add(state, "2", 1), TypeError, "item 1 to sum");
  assertEquals(structuredClone(state), before);
});

Deno.test("a copy of a built-in with another create or result is obeyed", () => {
  const spec = {
    from: { ...s.count(), create: () => 100 },
    text: { ...s.sum(), result: () => "mine" },
  };
  assertEquals(s.summarize([1, 2], spec), { from: 102, text: "mine" });
});

Deno.test("a callback may reuse one Date for its values", () => {
  const date = new Date(0), at = (time: number) => (date.setTime(time), date);
  const spec = {
    first: s.first(at),
    max: s.max(at),
    distinct: s.countDistinct(at),
  };
  assertEquals(s.summarize([2, 9, 4], spec), {
    first: new Date(2),
    max: new Date(9),
    distinct: 3,
  });
});

Deno.test("an aggregator can be read, but not changed, from its own callbacks", () => {
  const sizes: number[] = [];
  const aggregator = new s.Aggregator((n: number): number => {
    sizes.push(aggregator.result().size);
    if (n === 2) aggregator.add(0);
    return n;
  }, s.count());
  assertThrows(
    () => aggregator.addAll([0, 1, 2]),
    TypeError,
    "its own callbacks",
  );
  assertEquals([sizes, [...aggregator.result()]], [[0, 1, 2], [[0, 1], [
    1,
    1,
  ]]]);
});

Deno.test("numbers of any size keep their groups, also after a refused item", () => {
  const number = fc.oneof(
    fc.double(),
    fc.maxSafeInteger(),
    fc.constantFrom(0, -0, NaN, 1e6),
  );
  fc.assert(
    fc.property(fc.array(number, { size: "large" }), (keys) => {
      const aggregator = new s.Aggregator("key", s.sum("value"));
      for (const key of [...keys, ...keys]) {
        assertThrows(() => aggregator.add({ key, value: "bad" }), TypeError);
        aggregator.add({ key, value: 1 });
      }
      assertEquals(
        [...aggregator.result()],
        [...Map.groupBy(keys, (key) => key)].map((
          [key, all],
        ) => [key, 2 * all.length]),
      );
    }),
    { numRuns: 20 },
  );
});

Deno.test("topK with no room compares nothing, in a block as one at a time", () => {
  const mixed = [1, "a", new Date(0)];
  for (const source of [mixed, mixed.values()]) {
    assertEquals(s.summarize(source, s.topK(0)), []);
  }
});

Deno.test("pairs of small codes keep their groups, whatever comes late in a long batch", () => {
  const length = 70_001;
  for (const late of [2, 255, 256, 65_538, -1, 0.5, NaN]) {
    const a = Float64Array.from(naturals(length), (n) => n % 2);
    const b = Int32Array.from(naturals(length), (n) => n % 7);
    a[66_001] = late;
    a[length - 1] = 3;
    const expected = countsOf([...naturals(length)].map((n) => [a[n], b[n]]));
    const table = s.columns({ a, b });
    assertEquals<unknown>([...s.countByMap(table, ["a", "b"])], expected);
    assertEquals<unknown>(
      [...s.countByMap(table, ["b", "a"])],
      countsOf([...naturals(length)].map((n) => [b[n], a[n]])),
    );
  }
});

Deno.test("pairs of codes are forgotten when a dictionary changes", () => {
  const length = 70_000;
  const b = new Int32Array(length);
  const texts = (text: string) =>
    arrow.vectorFromArray(new Array(length / 2).fill(text));
  const chunked = s.columns({ a: texts("x").concat(texts("y")), b });
  assertEquals<unknown>([...s.countByMap(chunked, ["a", "b"])], [
    [["x", 0], length / 2],
    [["y", 0], length / 2],
  ]);

  const values = ["x"];
  const reused = s.columns({ a: { codes: b, values }, b });
  const aggregator = new s.Aggregator(["a", "b"], s.count());
  aggregator.addAll(reused);
  values[0] = "y";
  aggregator.addAll(reused);
  assertEquals<unknown>([...aggregator.result()], [
    [["x", 0], length],
    [["y", 0], length],
  ]);
});

Deno.test("a dictionary that is sorted but repeats a value has one key for it", () => {
  const a = { codes: Int32Array.of(2, 1, 0, 3), values: ["a", "b", "b", "c"] };
  assertEquals([...s.countByMap(s.columns({ a }), "a")], [
    ["b", 2],
    ["a", 1],
    ["c", 1],
  ]);
});
