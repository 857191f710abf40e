import { assert, assertEquals, assertThrows } from "@std/assert";
import * as sheaf from "../../iter/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import {
  anyArray,
  anyArrayOfAnyShape,
  anyShape,
  combinations,
  counting,
  forAll,
  range,
  valuesOf,
} from "./_model.ts";

type Numbers = nd.NDArray<"float64">;
type Statistic = sheaf.Accumulator<number, unknown>;

/** The elements behind each cell of the result, both in row-major order. */
function lanesOf(x: nd.NDArray, axes: number[]): unknown[][] {
  const { shape } = x;
  const cells = combinations(
    shape.map((n, axis) => axes.includes(axis) ? [0] : range(n)),
  );
  const lanes = cells.map((cell) =>
    combinations(shape.map((n, a) => axes.includes(a) ? range(n) : [cell[a]]))
  );
  const values = valuesOf(x, lanes.flat());
  return lanes.map(({ length }, n) =>
    values.slice(n * length, (n + 1) * length)
  );
}

function withAxes(arrays: fc.Arbitrary<nd.NDArray>) {
  return arrays.chain((x) =>
    fc.tuple(fc.constant(x), fc.shuffledSubarray(range(x.ndims)))
  );
}

/** Holds each cell to what `summarize` gives for its lane, bit for bit. */
function assertSummarizes(
  x: nd.NDArray,
  axes: number[],
  statistics: Statistic[],
): void {
  const lanes = lanesOf(x, axes) as number[][];
  for (const statistic of statistics) {
    const y = nd.reduce(x as Numbers, statistic, { axes, dtype: "generic" });
    const expected = lanes.map((lane) =>
      sheaf.summarize(lane, statistic) ?? NaN
    );
    assertEquals(valuesOf(y), expected);
  }
}

const TUNED: Statistic[] = [
  sheaf.sum(),
  sheaf.mean(),
  sheaf.min(),
  sheaf.max(),
  sheaf.count(),
];

const OTHERS: Statistic[] = [
  sheaf.variance(),
  sheaf.median(),
  sheaf.first(),
  sheaf.last(),
  sheaf.collect(),
  sheaf.countDistinct(),
  sheaf.approxDistinct(),
  sheaf.approxQuantile(0.3),
  sheaf.topK(2, (value) => value),
  sheaf.maxBy((value, index) => Number(value) % 5 + index),
  sheaf.grouped((value) => Number(value) % 2, sheaf.sum()),
];

const listing: sheaf.Accumulator<unknown, unknown[], unknown[]> = {
  create: () => [],
  add: (list, item, index) => [...list, [index, item]],
  merge: (left, right) => [...left, ...right],
  result: (list) => list,
};

Deno.test("a user's accumulator gets each lane in row-major order, counted from 0", () => {
  const arrays = withAxes(anyArrayOfAnyShape({ repeats: true }));
  forAll(fc.tuple(arrays, fc.boolean()), ([[x, axes], keepDims]) => {
    const y = nd.reduce(x, listing, { axes, keepDims, dtype: "generic" });
    const shape = x.shape.flatMap((n, axis) =>
      !axes.includes(axis) ? [n] : keepDims ? [1] : []
    );
    assertEquals([y.shape, y.order], [shape, x.order]);
    assertEquals(
      valuesOf(y),
      lanesOf(x, axes).map((lane) => [...lane.entries()]),
    );
  });
});

Deno.test("built-in accumulators give what summarize gives for each lane", () => {
  const dtype = fc.constantFrom<nd.DType>(
    "float64",
    "float32",
    "float16",
    "int32",
    "uint32",
    "int8",
    "uint8c",
    "int64",
    "generic",
  );
  const arrays = fc.tuple(anyShape(), dtype)
    .chain(([shape, dtype]) => anyArray(shape, dtype, { repeats: true }));
  forAll(
    withAxes(arrays),
    ([x, axes]) => assertSummarizes(x, axes, [...TUNED, ...OTHERS]),
    150,
  );
});

Deno.test("the kernels for whole lanes agree with the plain ones on odd values", () => {
  const odd = fc.constantFrom(
    NaN,
    Infinity,
    -Infinity,
    0,
    -0,
    1e100,
    -1e100,
    2 ** 53,
    0.1,
  );
  const value = fc.oneof(odd, fc.double({ min: -1e300, max: 1e300 }), fc.nat());
  forAll(fc.array(value, { minLength: 27, maxLength: 27 }), (values) => {
    const x = nd.array(values, { shape: [3, 9] });
    for (const axes of [[0], [1], [0, 1]]) assertSummarizes(x, axes, TUNED);
  });
});

Deno.test("a sum that overflows on the way still comes out right", () => {
  const big = Number.MAX_VALUE;
  const x = nd.array([[big, big, -big, -big, 0], [big, big, big, big, big]]);
  assertEquals([...nd.reduce(x, sheaf.sum(), { axes: 1 })], [0, Infinity]);
  assertEquals(nd.reduce(nd.slice(x, "1, :4"), sheaf.mean()).get(), big);
});

Deno.test("lanes that span blocks, and blocks that span lanes, lose nothing", () => {
  const cases: [shape: number[], dtype: nd.DType, axes: number[]][] = [
    [[17, 2051], "float64", [0]],
    [[17, 2000], "float64", [0]],
    [[2, 33_001], "int16", [1]],
    [[11_001, 3], "int16", [0]],
    [[35_001, 1], "float32", [1]],
    [[3, 5, 130], "float64", [0, 2]],
  ];
  const lastIndex = sheaf.last((_: number, index) => index);
  for (const [shape, dtype, axes] of cases) {
    const x = nd.zeros(shape, { dtype });
    let n = 0;
    nd.fillBy(x, () => n++ * 7919 % 10_007 / 7 - 700);
    assertSummarizes(x, axes, [sheaf.mean(), sheaf.max(), lastIndex]);
  }
});

Deno.test("sums of integers stay exact past 2^53", () => {
  const most = nd.scalar2ndarray(2 ** 32 - 1, { dtype: "uint32" });
  const n = 2 ** 22 + 1;
  const y = nd.reduce(nd.broadcastTo(most, [n]), sheaf.sum());
  assertEquals(y.get(), Number(BigInt(2 ** 32 - 1) * BigInt(n)));
});

Deno.test("results fit the dtype as in crosstab", () => {
  const x = nd.array([[1n, 2n]], { dtype: "int64" });
  assertEquals(nd.reduce(x, sheaf.sum()).get(), 3);
  assertEquals(nd.reduce(x, sheaf.sum(), { dtype: "int64" }).get(), 3n);
  assertThrows(
    () => nd.reduce(x, sheaf.mean(), { dtype: "int8" }),
    TypeError,
    "received 1.5",
  );
  const none = nd.zeros([0, 2]);
  assertEquals([...nd.reduce(none, sheaf.sum(), { axes: 0 })], [0, 0]);
  assertEquals([...nd.reduce(none, sheaf.max(), { axes: 0 })], [NaN, NaN]);
  assertEquals(nd.reduce(none, sheaf.max(), { missing: -1 }).get(), -1);
  assertThrows(
    () => nd.reduce(none, sheaf.max(), { dtype: "int8" }),
    TypeError,
    "the option missing",
  );
  const lists = nd.reduce(none, sheaf.collect(), { axes: 0, dtype: "generic" });
  assert(lists.get(0) !== lists.get(1));
});

Deno.test("reduce refuses bad arguments and bad elements", () => {
  const x = counting([2, 3]);
  const call = (options: unknown) => () =>
    nd.reduce(x, sheaf.sum(), options as never);
  assertThrows(call({ axes: [2] }), RangeError, "axes[0] must lie in -2..1");
  assertThrows(call({ axes: [1, -1] }), RangeError, "different axes");
  assertThrows(call({ axes: null }), TypeError, "axes must be an array");
  assertThrows(call({ dims: [0] }), TypeError, "must be called axes");
  assertThrows(call({ keepdims: true }), TypeError, "must be called keepDims");
  assertThrows(call({ keepDims: 1 }), TypeError, "keepDims must be a boolean");
  assertThrows(call({ dtype: "int" }), TypeError, "dtype must be one of");
  assertThrows(call([0]), TypeError, "options must be an object");
  assertThrows(call(0), TypeError, "options must be an object");
  assertThrows(() => nd.reduce(x, sheaf.sum as never), TypeError, "call it");
  const mixed = nd.array([[1, 2], [3, "4"]], { dtype: "generic" });
  assertThrows(
    () => nd.reduce(mixed as never as Numbers, sheaf.sum(), { axes: 1 }),
    TypeError,
    'add item 1 to sum: expected a number, received the string "4"',
  );
});

Deno.test("a buffer that goes away in a callback stops reduce, and no element is made up", () => {
  for (const shape of [[1, 3], [3, 3], [1, 40_000]]) {
    const x = nd.full(shape, 1);
    const buffer = x.data.buffer as ArrayBuffer;
    const seen = new Set<unknown>();
    const detaching = sheaf.sum((value: number) => {
      if (seen.size === 0) structuredClone(buffer, { transfer: [buffer] });
      seen.add(value);
      return value;
    });
    assertThrows(
      () => nd.reduce(x, detaching, { axes: 1 }),
      RangeError,
      "the data must keep",
    );
    assertEquals([...seen], [1]);
  }
});
