import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertThrows,
} from "@std/assert";
import * as s from "@sheaf/sheaf/iter";
import { comparable, type Row, rowAt } from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { batchesOf, naturals } from "../_sources.ts";
import { byParity, statistics, STORED_ROWS } from "../_statistics.ts";

type Pair = [s.Numeric, s.Numeric];
const x = (pair: Pair) => pair[0];
const y = (pair: Pair) => pair[1];
const covariance = s.covariance(x, y);
const correlation = s.correlation(x, y);
const weightedMean = s.weightedMean(x, y);

/** The result for `items`, by way of a state for each run of `size` of them. */
function merged<T, R>(
  accumulator: s.Accumulator<T, R>,
  items: T[],
  size: number,
): R {
  const { create, add, merge, result } = accumulator;
  const states = batchesOf(items, size).map((part) =>
    part.reduce(add, create())
  );
  return result(states.reduce((left, right) => merge(left, right), create()));
}

/** Checks the result of one pass, and of merges, to 14 digits. */
function assertGives(
  accumulator: s.Accumulator<Pair, number | undefined>,
  pairs: Pair[],
  expected: number | undefined,
): void {
  const results = [1, 2, 3].map((size) => merged(accumulator, pairs, size));
  for (const actual of [s.summarize(pairs, accumulator), ...results]) {
    if (!Number.isFinite(expected)) assertEquals(actual, expected);
    else assertAlmostEquals(actual!, expected!, 1e-14 * Math.abs(expected!));
  }
}

Deno.test("covariance and correlation lose nothing to large offsets", () => {
  const pairs = [[1, 2], [2, 1], [3, 7], [6, 10]];
  const shifts: ((n: number) => s.Numeric)[] = [
    (n) => n,
    (n) => n + 1e15,
    (n) => BigInt(n),
    (n) => BigInt(n) + 2n ** 53n,
    (n) => BigInt(n) - 10n ** 30n,
    (n) => n % 2 ? BigInt(n) : n,
  ];
  for (const shiftX of shifts) {
    for (const shiftY of shifts) {
      const shifted = pairs.map(([a, b]): Pair => [shiftX(a), shiftY(b)]);
      assertGives(covariance, shifted, 25 / 3);
      assertGives(s.covariance(x, y, { population: true }), shifted, 25 / 4);
      assertGives(correlation, shifted, 25 / Math.sqrt(14 * 54));
    }
  }
});

Deno.test("covariance and correlation need whole pairs, and correlation variance", () => {
  const gaps: Pair[] = [[null, 9], [1, 10], [9, undefined], [3, 20]];
  assertGives(covariance, gaps, 10);
  assertGives(correlation, gaps, 1);
  assertGives(covariance, [], undefined);
  assertGives(covariance, [[1, 2]], undefined);
  assertGives(s.covariance(x, y, { population: true }), [[1, 2]], 0);
  assertGives(correlation, [[1, 2]], undefined);
  assertGives(covariance, [[0.1, 1], [0.1, 2], [0.1, 4]], 0);
  assertGives(correlation, [[0.1, 1], [0.1, 2], [0.1, 4]], undefined);
  assertGives(correlation, [[1, 0.1], [2, 0.1], [4, 0.1]], undefined);
  for (const odd of [NaN, Infinity]) {
    assertGives(covariance, [[1, 2], [odd, 3], [2, 5]], NaN);
    assertGives(correlation, [[1, odd], [4, 3], [2, 5]], NaN);
  }
});

Deno.test("covariance is that of exact arithmetic, however it is merged", () => {
  const small = fc.bigInt(-1000n, 1000n);
  const lists = fc.array(fc.tuple(small, small), {
    minLength: 2,
    maxLength: 40,
  });
  fc.assert(
    fc.property(lists, fc.integer({ min: 1, max: 40 }), (pairs, size) => {
      const total = (term: (pair: [bigint, bigint]) => bigint) =>
        pairs.reduce((sum, pair) => sum + term(pair), 0n);
      const n = BigInt(pairs.length);
      const top = n * total(([a, b]) => a * b) -
        total(([a]) => a) * total(([, b]) => b);
      const far = pairs.map((
        [a, b],
      ): Pair => [Number(a) + 1e14, b + 10n ** 20n]);
      const exact = Number(top) / Number(n * (n - 1n));
      assertAlmostEquals(merged(covariance, far, size)!, exact, 1e-8);
    }),
  );
});

Deno.test("weightedMean takes the items that have a value and some weight", () => {
  assertGives(weightedMean, [[10, 3], [null, 5], [7, null], [20n, 1n]], 12.5);
  assertGives(weightedMean, [[NaN, 0], [Infinity, -0], [4, 0.5]], 4);
  assertGives(weightedMean, [], undefined);
  assertGives(weightedMean, [[1, 0], [2, 0]], undefined);
  assertGives(weightedMean, [[1, 1], [NaN, 1]], NaN);
  assertGives(weightedMean, [[1, NaN], [2, 1]], NaN);
  assertGives(weightedMean, [[1, Infinity], [2, 1]], NaN);
  assertGives(weightedMean, [[-Infinity, 1], [2, 8]], -Infinity);
  const negative = () => s.summarize([[null, -2n]] as Pair[], weightedMean);
  assertThrows(negative, RangeError, "must not be negative, received -2n");
});

Deno.test("weightedMean survives cancellation, and huge and tiny numbers", () => {
  assertGives(weightedMean, [[1e100, 1], [4, 2], [-1e100, 1]], 2);
  for (const value of [1e-300, 1, 4e307]) {
    for (const weight of [5e-324, 1e-200, 1, 1e200, 5e307]) {
      const pairs: Pair[] = [[4 * value, weight], [2 * value, 3 * weight]];
      assertGives(weightedMean, pairs, 2.5 * value);
      assertGives(weightedMean, pairs.toReversed(), 2.5 * value);
    }
  }
  assertGives(weightedMean, [[1e308, Number.MAX_VALUE]], 1e308);
  assertGives(weightedMean, [[1, Infinity], [1, 1e-200], [1, 1e200]], NaN);
  assertGives(weightedMean, [[Infinity, 1e-200], [1, 1e200]], Infinity);
  assertGives(weightedMean, [[1, 1e200], [Infinity, 1e-200]], Infinity);
});

Deno.test("a whole weight counts as that many items", () => {
  const pair = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.nat(40));
  fc.assert(fc.property(fc.array(pair), (pairs) => {
    const repeated = pairs.flatMap(([value, n]) =>
      Array<number>(n).fill(value)
    );
    assertGives(weightedMean, pairs, s.summarize(repeated, s.mean()));
  }));
});

Deno.test("a list of p gives what a sort gives, in the order of the list", () => {
  const p = fc.oneof(
    fc.constantFrom(0, 0.5, 1),
    fc.double({ min: 0, max: 1, noNaN: true }),
  );
  const values = fc.constantFrom(3, 1e6).chain((most) =>
    fc.array(fc.nat(most), { minLength: 1, maxLength: 500, size: "max" })
  );
  fc.assert(fc.property(values, fc.array(p, { minLength: 1 }), (values, ps) => {
    const sorted = values.toSorted((a, b) => a - b);
    const expected = ps.map((p) => {
      const at = p * (sorted.length - 1);
      const low = sorted[Math.floor(at)];
      return low + (sorted[Math.ceil(at)] - low) * (at % 1);
    });
    for (const order of [values, sorted, [...sorted].reverse()]) {
      assertEquals(s.summarize(order, s.quantile(ps)), expected);
    }
    const signed = values.map((value) => value % 2 ? -value : value);
    assertEquals(
      s.summarize(signed, s.approxQuantile(ps)),
      ps.map((p) => s.summarize(signed, s.approxQuantile(p))),
    );
  }));
});

Deno.test("a list of p is copied, and always gives a list from one state", () => {
  for (const make of [s.quantile, s.approxQuantile as typeof s.quantile]) {
    const ps = [0, 1];
    const ends = make(ps);
    ps.pop();
    assertEquals(s.summarize([3, 1, 2], ends), [1, 3]);
    assertEquals(s.summarize([null], ends), [undefined, undefined]);
    assertEquals(s.summarize([1, NaN], ends), [NaN, NaN]);
    assertEquals(s.summarize([7], make([0.5])), [7]);
    const stateOf = (spec: s.Accumulator<number, unknown>) =>
      new s.Aggregator(() => 0, spec).addAll([3, 1, 2]).state();
    assertEquals(stateOf(ends).states, stateOf(make(0.5)).states);
    const other = new s.Aggregator(() => 0, make([1, 0]));
    assertThrows(
      () => other.merge(stateOf(ends) as never),
      TypeError,
      "expected the spec",
    );
  }
});

Deno.test("settings out of range are refused when the accumulator is made", () => {
  for (const make of [s.quantile, s.approxQuantile as typeof s.quantile]) {
    assertThrows(() => make([0.5, 95]), RangeError, "0..1, received 95");
    assertThrows(() => make([NaN]), RangeError, "p must lie");
    assertThrows(() => make([]), RangeError, "at least one p");
    assertThrows(() => make(["0.5"] as never), TypeError, "p must lie");
    assertThrows(() => make(Array<number>(2)), TypeError, "p must lie");
  }
  for (const k of [-1, 1.5, NaN, Infinity]) {
    assertThrows(() => s.mostCommon(k), RangeError, "k must be");
    assertThrows(() => s.approxMostCommon(k), RangeError, "k must be");
  }
  assertThrows(() => s.mostCommon("url" as never), TypeError, "k must be");
  for (const capacity of [0, 2, 3.5, NaN, Infinity, 4e6 + 1]) {
    const make = () => s.approxMostCommon(3, "url", { capacity });
    assertThrows(make, RangeError, "capacity must be");
  }
  assertThrows(
    () => s.approxMostCommon(1, "url", 9 as never),
    TypeError,
    "options",
  );
  assertThrows(() => s.mode(1 as never), TypeError, "make mode");
  assertThrows(
    () => s.weightedMean("x", undefined as never),
    TypeError,
    "make weightedMean",
  );
});

const rows = [...naturals(2500)].map(rowAt);

function columnsOf<R extends object>(part: R[]) {
  const names = Object.keys(part[0]) as (keyof R)[];
  const entries = names.map((name) => [name, part.map((row) => row[name])]);
  return s.columns(Object.fromEntries(entries)) as unknown as s.Columns<R>;
}

Deno.test("rows, columns and any batches give the very same answer", () => {
  const expected = [...s.aggregate(rows, "word", statistics)];
  assertEquals([...s.aggregate(columnsOf(rows), "word", statistics)], expected);
  assertEquals([...s.aggregate(rows.values(), "word", statistics)], expected);
  for (const size of [1, 7, 257, 2049]) {
    const batches = batchesOf(rows, size)
      .map((batch, n): Row[] | s.Columns<Row> =>
        n % 2 ? batch : columnsOf(batch)
      );
    const actual = s.aggregate(batches, "word", statistics, { batched: true });
    assertEquals([...actual], expected);
  }
});

Deno.test("a refused item leaves an Aggregator with the items before it", () => {
  const spec = { ...statistics, z: s.mostCommon(2, "date") };
  const make = () => new s.Aggregator((row: Row) => row.word, spec);
  const cycle: unknown[] = [];
  cycle.push(cycle);
  const faults: [object, ErrorConstructor, string][] = [
    [
      { n: -1 },
      RangeError,
      'item 300 to weightedMean in the field "weightedMean": a weight must not be negative, received -1',
    ],
    [{ n: "3" }, TypeError, "item 300 to correlation"],
    [{ value: "3" }, TypeError, "item 300 to approxQuantile"],
    [{ date: Promise.resolve(1) }, TypeError, "read item 300"],
    [{ date: cycle }, RangeError, "tuples nest at most"],
  ];
  const expected = make().addAll(rows.slice(0, 300)).state();
  for (const [fault, type, text] of faults) {
    const bad = { ...rows[300], ...fault };
    const items = [...rows.slice(0, 300), bad, ...rows.slice(301, 400)];
    for (const source of [items, columnsOf(items), items.values()]) {
      const aggregator = make();
      assertThrows(() => aggregator.addAll(source), type, text);
      assertEquals(aggregator.state(), expected);
    }
  }
});

Deno.test("the accumulators of a CombineFn travel as text", () => {
  const fn = s.toCombineFn<Row, typeof statistics>(statistics);
  const travel = (state: unknown) => JSON.parse(JSON.stringify(state));
  const start = travel(
    rows.slice(0, 99).reduce(fn.addInput, fn.createAccumulator()),
  );
  const whole = rows.slice(99).reduce(fn.addInput, start);
  const result = fn.extractOutput(
    travel(fn.mergeAccumulators([travel(whole)])),
  );
  assertEquals(comparable(result), comparable(s.summarize(rows, statistics)));
});

const stored = Deno.readTextFileSync(
  new URL("../fixtures/statistics_state_v1.txt", import.meta.url),
);

Deno.test("the stored text of version 1 opens, and carries on as one pass would", () => {
  const resumed = byParity().merge(s.decodeState(stored));
  const direct = byParity().addAll(rows.slice(0, STORED_ROWS));
  assertEquals(comparable(resumed.result()), comparable(direct.result()));
  const rest = rows.slice(STORED_ROWS);
  assertEquals(
    comparable(resumed.addAll(rest).result()),
    comparable(direct.addAll(rest).result()),
  );
});

Deno.test("a state with parts missing is refused, and changes nothing", () => {
  type Parts = Record<string, unknown>;
  const damages: [keyof typeof statistics, Parts][] = [
    ["mode", { counts: [] }],
    ["mostCommon", { keys: [null], counts: [1] }],
    ["mostCommon", { keys: ["a"], counts: ["1"] }],
    ["approxMostCommon", { errors: [] }],
    ["approxMostCommon", { floor: 0 }],
    ["weightedMean", { weights: {} }],
    ["weightedMean", { unit: 0 }],
  ];
  const aggregator = byParity().addAll(rows.slice(0, 9));
  const before = aggregator.state();
  for (const [name, parts] of damages) {
    const state = s.decodeState<typeof before>(stored);
    const field = Object.keys(statistics).sort().indexOf(name);
    assert(field >= 0);
    Object.assign(state.states[field][1] as Parts, parts);
    assertThrows(() => aggregator.merge(state), TypeError, `intact ${name}`);
    assertEquals(aggregator.state(), before);
  }
});

Deno.test("an overflowed variance or covariance is still infinite after a merge", () => {
  const itself = (x: number) => x;
  for (const spec of [s.variance(), s.covariance(itself, itself)]) {
    const make = () => new s.Aggregator(() => 0, spec);
    const state = make().addAll([1e308, -1e308]).state();
    assertEquals(make().merge(state).get(0), Infinity);
  }
});

Deno.test("a correlation whose squares overflow is NaN, and not 0", () => {
  const points = [{ x: -1e200, y: 1 }, { x: 1e200, y: 2 }];
  assertEquals(s.summarize(points, s.correlation("x", "y")), NaN);
  assertEquals(s.summarize(points, s.correlation("y", "x")), NaN);
});
