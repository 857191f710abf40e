import { assert, assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf/iter";
import { fc } from "../_property.ts";
import { naturals } from "../_sources.ts";

Deno.test("mostCommon and mode go by count, and then by who came first", () => {
  const values = fc.array(fc.option(fc.nat(12)), {
    maxLength: 99,
    size: "max",
  });
  fc.assert(fc.property(values, fc.nat(15), fc.nat(99), (values, k, cut) => {
    const present = values.filter((value) => value !== null);
    const ranked = [...new Set(present)]
      .map((
        value,
      ): [number, number] => [value, present.filter((v) => v === value).length])
      .sort((a, b) => b[1] - a[1]);
    const expected = {
      top: ranked.slice(0, k),
      mode: ranked.at(0)?.[0],
      approx: ranked.slice(0, k).map((entry) => [...entry, 0]),
    };
    const spec = {
      top: s.mostCommon(k),
      mode: s.mode(),
      approx: s.approxMostCommon(k),
    };
    assertEquals<unknown>(s.summarize(values, spec), expected);
    const make = () => new s.Aggregator(() => 0, spec).add(null);
    const right = make().addAll(values.slice(cut)).state();
    const both = make().addAll(values.slice(0, cut)).merge(right);
    assertEquals<unknown>(both.result().get(0), expected);
  }));
});

const COUNTERS: s.Accumulator<unknown, unknown[][]>[] = [
  s.mostCommon(9),
  s.approxMostCommon(9),
];
const pairs = (entries: unknown[][]) =>
  entries.map((entry) => entry.slice(0, 2));

Deno.test("common values compare as keys do", () => {
  const thing = {};
  const twice = () => [NaN, new Date(1), [1, ["a"]], thing, 1n];
  const items = [-0, 0, ...twice(), undefined, 1, "1", ...twice()];
  const expected = [...[0, ...twice()].map((key) => [key, 2]), [1, 1], [
    "1",
    1,
  ]];
  for (const counter of COUNTERS) {
    assertEquals(pairs(s.summarize(items, counter)), expected);
    const aggregator = new s.Aggregator(() => 0, counter).add(thing);
    assertThrows(
      () => aggregator.state(),
      TypeError,
      "keys must be primitives",
    );
  }
  const flights = [{ a: "X", b: 1 }, { a: "X", b: null }, { a: "X", b: null }];
  assertEquals(s.summarize(flights, s.mode(["a", "b"])), ["X", null]);
});

Deno.test("a common value shares nothing with the item or with a result", () => {
  for (const counter of COUNTERS) {
    const aggregator = new s.Aggregator(() => 0, counter);
    const reused = [new Date(1)];
    aggregator.add(reused);
    reused[0].setTime(2);
    aggregator.add(reused).add(reused);
    (aggregator.result().get(0)![0][0] as Date[])[0].setTime(3);
    assertEquals(pairs(aggregator.result().get(0)!), [
      [[new Date(2)], 2],
      [[new Date(1)], 1],
    ]);
  }
});

const uniform = fc.array(fc.nat(120), { maxLength: 600, size: "max" });
const skewed = uniform.map((list) =>
  list.map((n) => Math.floor(121 / (n + 1)))
);
const ascending = (list: number[]) => list.toSorted((a, b) => a - b);
const INPUTS = {
  uniform,
  skewed,
  sorted: fc.oneof(uniform, skewed).map(ascending),
  "late-rising": skewed.map((list) => ascending(list).reverse()),
};

for (const [shape, inputs] of Object.entries(INPUTS)) {
  Deno.test(`approxMostCommon keeps its bound on ${shape} input, split and merged anywhere`, () => {
    const capacities = fc.integer({ min: 1, max: 12 });
    const cuts = fc.array(fc.nat(), { maxLength: 12 });
    let inexact = 0;
    fc.assert(
      fc.property(
        inputs,
        capacities,
        cuts,
        fc.boolean(),
        (values, capacity, cuts, asTuple) => {
          const sketch = s.approxMostCommon(
            capacity,
            (n: number) => asTuple ? [n] : n,
            { capacity },
          );
          const turns = [...cuts];
          // Each part is a merge of two, to which its last few items are then added.
          function stateOf(part: number[]): unknown {
            const turn = turns.pop();
            if (turn === undefined) {
              return part.reduce(sketch.add, sketch.create());
            }
            const cut = turn % (part.length + 1);
            const end = Math.max(cut, part.length - turn % 30);
            const left = stateOf(part.slice(0, cut));
            const right = s.decodeState(
              s.encodeState(stateOf(part.slice(cut, end))),
            );
            return part.slice(end).reduce(
              sketch.add,
              sketch.merge(left, right),
            );
          }
          const state = stateOf(values) as { keys: unknown[]; floor: number };
          const result = sketch.result(state);
          const truth = s.countByMap(values, (n) => n);
          const bound = values.length / capacity;
          assert(state.keys.length <= 2 * capacity && state.floor <= bound);
          assertEquals(result.length, Math.min(capacity, truth.size));
          for (const [value, count, error] of result) {
            const actual = truth.get(Number(value))!;
            assert(
              count <= actual && actual <= count + error && error <= bound,
            );
            if (actual > count) inexact++;
          }
          const listed = new Set(result.map(([value]) => Number(value)));
          const held = new Set(state.keys.map(Number));
          for (const [value, count] of truth) {
            assert(held.has(value) || count <= state.floor);
            assert(listed.has(value) || count <= result.at(-1)![1] + bound);
          }
        },
      ),
      { numRuns: 60 },
    );
    assert(
      inexact > 0,
      "No count was ever an estimate",
    );
  });
}

Deno.test("approxMostCommon finds a value that turns common late, among many", () => {
  const urls = [...naturals(60_000)].map((n) =>
    n > 50_000 && n % 4 === 0 ? "/hot" : `/${n}`
  );
  const [[url, count, error]] = s.summarize(
    urls,
    s.approxMostCommon(1, undefined, { capacity: 100 }),
  );
  assertEquals(url, "/hot");
  assert(count <= 2499 && 2499 <= count + error && error <= 600);
});

Deno.test("approxMostCommon allows for a value that both sides of a merge dropped", () => {
  const sketch = s.approxMostCommon(1, undefined, { capacity: 1 });
  const make = () => new s.Aggregator(() => 0, sketch).addAll(["a", "b", "c"]);
  const both = make().merge(make().state()).addAll(["c", "c", "c"]);
  assertEquals(both.result().get(0), [["c", 3, 2]]);
});
