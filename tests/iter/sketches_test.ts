import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertThrows,
} from "@std/assert";
import {
  type Accumulator,
  approxDistinct,
  approxQuantile,
  countDistinct,
  quantile,
  summarize,
} from "@sheaf/sheaf/iter";
import { fc } from "../_property.ts";
import { batchesOf, naturals } from "../_sources.ts";

const range = (length: number) => [...naturals(length)];

function stateOf<T>(accumulator: Accumulator<T, unknown>, items: T[]) {
  return items.reduce(
    (s, item, i) => accumulator.add(s, item, i),
    accumulator.create(),
  );
}

/** The result of one pass, once it is seen to equal that of merged shards. */
function sketched<T, R>(accumulator: Accumulator<T, R>, items: T[]) {
  const merged = batchesOf(items, Math.ceil(items.length / 7))
    .map((shard) => structuredClone(stateOf(accumulator, shard)))
    .reduce((a, b) => accumulator.merge(a, b), accumulator.create());
  const whole = accumulator.result(stateOf(accumulator, items));
  assertEquals(accumulator.result(merged), whole);
  return whole;
}

Deno.test("approxQuantile is within its error on skewed, negative and constant data", () => {
  const skewed = range(3001).map((n) => (3002 / (n + 1)) ** 4);
  const data = [
    skewed,
    skewed.map((n) => -n),
    range(3001).map((n) => n - 1500),
    range(99).fill(-7.3),
    range(9).fill(0),
  ];
  for (const values of data) {
    for (const relativeError of [0.05, 0.01, 0.0001]) {
      for (const p of [0, 0.01, 0.25, 0.5, 0.9, 0.999, 1]) {
        const exact = summarize(values, quantile(p))!;
        const estimate = sketched(
          approxQuantile(p, undefined, { relativeError }),
          values,
        )!;
        assertAlmostEquals(estimate, exact, Math.abs(exact) * relativeError);
      }
    }
  }
});

Deno.test("approxQuantile is within 1% for doubles of any size", () => {
  const double = fc.double({ min: 1e-300, max: Number.MAX_VALUE, noNaN: true });
  const values = fc.array(fc.oneof(double, fc.constantFrom(0, 1)), {
    minLength: 1,
  });
  fc.assert(fc.property(values, fc.nat(100), (values, percent) => {
    const exact = summarize(values, quantile(percent / 100))!;
    assertAlmostEquals(
      sketched(approxQuantile(percent / 100), values)!,
      exact,
      exact / 100,
    );
  }));
  assertEquals(
    summarize([1, Infinity, Infinity], approxQuantile(0.5)),
    Infinity,
  );
});

Deno.test("approxQuantile's state follows the range of the values, not their number", () => {
  const state = stateOf(approxQuantile(0.5), range(100_000));
  assert((state as { positive: Map<number, number> }).positive.size < 600);
});

Deno.test("approxDistinct has a standard error under 1% at every size", () => {
  const kinds: ((n: number) => unknown)[] = [
    (n: number) => n,
    (n: number) => -n / 8,
    (n: number) => `user-${n}`,
    (n: number) => [n % 300, Math.floor(n / 300)],
    (n: number) => new Date(n * 86_400_000),
    BigInt,
  ];
  const errors = kinds.flatMap((kind) =>
    [1, 100, 1024, 1100, 5000, 40_000, 150_000].map((size) => {
      const error =
        sketched<unknown, number>(approxDistinct(), range(size).map(kind)) /
          size - 1;
      assertAlmostEquals(error, 0, size <= 100 ? 0 : 0.03);
      return error;
    })
  );
  assert(Math.hypot(...errors) / Math.sqrt(errors.length) < 0.01);
});

Deno.test("approxDistinct is not misled by skewed or constant data", () => {
  const skewed = range(100_000).map((n) => Math.floor(1e8 / (n + 1)));
  const exact = new Set(skewed).size;
  assertAlmostEquals(sketched(approxDistinct(), skewed), exact, exact * 0.03);
  assertEquals(sketched(approxDistinct(), range(5000).fill(3)), 1);
});

Deno.test("approxDistinct follows key equality", () => {
  const otherNaN =
    new Float64Array(BigUint64Array.of(0xfff8000000000001n).buffer)[0];
  const values = [
    0,
    -0,
    NaN,
    otherNaN,
    1,
    "1",
    1n,
    true,
    "true",
    null,
    new Date(1),
    new Date(1),
    [1],
    [1],
    [[1]],
    [null],
    [undefined],
    ["a:b", "c"],
    ["a", "b:c"],
    [],
    "",
  ];
  assertEquals(
    summarize(values, { exact: countDistinct(), approx: approxDistinct() }),
    { exact: 16, approx: 16 },
  );
  for (const value of [{}, Symbol(), [1, {}], () => {}]) {
    assertThrows(
      () => summarize([1, value], approxDistinct()),
      TypeError,
      "item 1",
    );
  }
});

Deno.test("approxDistinct takes 16 KiB for a large group, and little for a small one", () => {
  const size = (count: number) => {
    const { marks, registers } = stateOf(approxDistinct(), range(count)) as {
      marks: number[];
      registers?: Uint8Array;
    };
    return marks.length * 8 + (registers?.byteLength ?? 0);
  };
  assertEquals([10, 1000, 50_000].map(size), [80, 8000, 16_384]);
});
