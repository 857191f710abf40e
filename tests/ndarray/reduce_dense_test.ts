// Holds the SIMD kernels, the scalar loops and the general path to each other.
import { assert, assertEquals } from "@std/assert";
import { Plan } from "../../internal/fold/plan.ts";
import { wasm } from "../../internal/wasm/instance.ts";
import * as sheaf from "../../iter/mod.ts";
import { viewOf } from "../../ndarray/_ndarray.ts";
import { denseStatisticOf } from "../../ndarray/reduction/dense.ts";
import { simdReducer } from "../../ndarray/reduction/simd.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import { forAll, range } from "./_model.ts";

type Numbers = nd.NDArray<"float64">;
type Statistic = sheaf.Accumulator<number, unknown>;

const NAMES = ["sum", "mean", "min", "max"] as const;
const FLOATS: nd.DType[] = ["float64", "float32"];
const INTEGERS: nd.DType[] = [
  "int32",
  "uint8",
  "uint32",
  "int16",
  "uint16",
  "int8",
  "uint8c",
];

function withoutWasm<T>(run: () => T): T {
  wasm.isEnabled = false;
  try {
    return run();
  } finally {
    wasm.isEnabled = true;
  }
}

function assertPathsAgree(
  x: nd.NDArray,
  axes: number[],
  names: readonly typeof NAMES[number][] = NAMES,
): void {
  for (const name of names) {
    const dense = (sheaf[name] as () => Statistic)();
    const general = {
      ...dense,
      result: (state: unknown) => dense.result(state),
    };
    const run = (statistic: Statistic) =>
      nd.reduce(x as Numbers, statistic, { axes }).data;
    const expected = run(general);
    const paths = { simd: run(dense), scalar: withoutWasm(() => run(dense)) };
    for (const [path, actual] of Object.entries(paths)) {
      const at = expected.findIndex((value, i) => !Object.is(value, actual[i]));
      const where =
        `${path} ${name} of ${x.dtype} [${x.shape}] along [${axes}]`;
      assert(
        at < 0,
        `${where}: cell ${at} is ${actual[at]}, not ${expected[at]}`,
      );
    }
  }
}

/** Numbers in [0, 1), as fast-check is too slow to draw each element. */
function randomFrom(seed: number): () => number {
  return () => (seed = Math.imul(seed, 1664525) + 1013904223 >>> 0) / 2 ** 32;
}

type Draw = (random: () => number) => number;

const oneOf = (...values: number[]): Draw => (random) =>
  values[Math.floor(random() * values.length)];
const anyInteger: Draw = (random) => Math.floor(random() * 2 ** 32);
const anyMagnitude: Draw = (random) =>
  (random() - 0.5) * 2 ** Math.floor(random() * 200 - 100);

const COMMON: Draw[] = [
  (random) => random() - 0.5,
  anyMagnitude,
  // These cancel, so that the order of the additions shows in the sum.
  oneOf(2 ** 120, -(2 ** 120), 2 ** 60, -(2 ** 60), 0.1),
  oneOf(0, -0, 1, 1, 1),
  oneOf(0, -0, -1, -1, -1),
  oneOf(-0),
  oneOf(5e-324, -1e-320, 1e-308),
];
const RARE: Draw[] = [
  anyMagnitude,
  oneOf(NaN),
  oneOf(Infinity, -Infinity),
  oneOf(NaN, Infinity, -Infinity, 1e308, -1e308),
  oneOf(Number.MAX_VALUE, -Number.MAX_VALUE, 1.1e308, -0.7e308),
  // These pass the limit at which `sum` guards against overflow, but do not overflow.
  oneOf(4.1e307, -4.1e307, 1.3e307, -1.3e307),
];

function filled(
  shape: number[],
  dtype: nd.DType,
  next: () => number,
): nd.NDArray {
  const x = nd.zeros(shape, { dtype });
  const data = x.data as Float64Array;
  for (let i = 0; i < data.length; i++) data[i] = next();
  return x;
}

const between = (min: number, max: number) => fc.integer({ min, max });

/** Large enough for the kernels, even after slicing. */
const anyShape = fc.oneof(
  fc.tuple(between(66, 140), between(66, 140)),
  fc.tuple(between(4200, 4400), between(1, 9)),
  fc.tuple(between(1, 9), between(4200, 4400)),
  fc.tuple(between(3, 6), between(20, 40), between(70, 80)),
);

const VIEWS: ((x: nd.NDArray) => nd.NDArray)[] = [
  (x) => x,
  (x) => x,
  (x) => nd.transpose(x),
  (x) => nd.slice(x, "..., ::-1"),
  (x) => nd.slice(x, "::-1, ..."),
  (x) => nd.slice(x, "..., 1:"),
  (x) => nd.slice(x, "..., ::2"),
  (x) => nd.broadcastTo(x, [2, ...x.shape]),
];

function forAllLayouts(
  dtypes: nd.DType[],
  draws: fc.Arbitrary<Draw>,
  runs: number,
): void {
  const cases = fc.record({
    shape: anyShape,
    dtype: fc.constantFrom(...dtypes),
    view: fc.constantFrom(...VIEWS),
    axes: fc.subarray(range(4)),
    draw: draws,
    seed: fc.nat(),
  });
  forAll(cases, ({ shape, dtype, view, axes, draw, seed }) => {
    const random = randomFrom(seed);
    const x = view(filled(shape, dtype, () => draw(random)));
    assertPathsAgree(x, axes.filter((axis) => axis < x.ndims));
  }, runs);
}

Deno.test("the kernels run here, unless they are turned off", () => {
  const view = viewOf("reduce", nd.zeros([1]));
  assert(simdReducer("sum", view));
  assertEquals(withoutWasm(() => simdReducer("sum", view)), undefined);
});

Deno.test("every path gives the same bits for floats", () => {
  const draws = fc.tuple(
    fc.constantFrom(...COMMON),
    fc.constantFrom(...RARE),
    fc.constantFrom(0, 0.0003, 0.03),
  ).map(([common, rare, share]): Draw => (random) =>
    (random() < share ? rare : common)(random)
  );
  forAllLayouts(FLOATS, draws, 400);
});

Deno.test("every path gives the same results for integers", () => {
  const draws = fc.constantFrom(
    anyInteger,
    oneOf(-1),
    oneOf(2 ** 31),
    oneOf(2 ** 31 - 1),
    oneOf(0),
  );
  forAllLayouts(INTEGERS, draws, 200);
});

Deno.test("lanes that span tiles lose nothing", () => {
  const random = randomFrom(1);
  for (const dtype of [...FLOATS, "int32", "uint8"] as nd.DType[]) {
    const draw = FLOATS.includes(dtype) ? anyMagnitude : anyInteger;
    for (const shape of [[5, 33_001], [45_001, 3], [41, 4099]]) {
      const x = filled(shape, dtype, () => draw(random));
      for (const axes of [[0], [1], [0, 1]]) assertPathsAgree(x, axes);
    }
  }
});

Deno.test("the first of 0 and -0 wins, wherever in a row it lies", () => {
  for (const dtype of FLOATS) {
    for (const [name, other] of [["min", 1], ["max", -1]] as const) {
      const x = nd.full([70, 71], other, { dtype });
      nd.fillBy(x, (value, [i, j]) => j === i ? -0 : j > i ? 0 : value);
      const y = nd.reduce(x as Numbers, (sheaf[name] as () => Statistic)(), {
        axes: 1,
      });
      assert([...y].every((value) => Object.is(value, -0)));
    }
  }
});

Deno.test("a total that only comes near overflow is rounded as sum rounds it", () => {
  const x = nd.zeros([64, 64]);
  [4.1e307, 1e291, 4.3e307, -4.1e307, -4.3e307].forEach((value, j) =>
    x.set(5, j, value)
  );
  assertPathsAgree(x, [1]);
  assertPathsAgree(nd.copy(nd.transpose(x)), [0]);
});

Deno.test("the lanes before and after one that overflows are all summed", () => {
  const x = filled([3, 40, 2000], "float64", randomFrom(2));
  x.set(1, 21, 7, Number.MAX_VALUE);
  const gapped = nd.slice(x, ":, 1:, :");
  for (const axis of range(3)) assertPathsAgree(gapped, [axis], ["sum"]);
});

Deno.test("long sums of integers are exact on every path", () => {
  const length = 2 ** 22 + 4099;
  const x = nd.full([length], 2 ** 31 - 1, { dtype: "int32" });
  const expected = Number(BigInt(2 ** 31 - 1) * BigInt(length));
  const run = () => nd.reduce(x, sheaf.sum()).get();
  assertEquals([run(), withoutWasm(run)], [expected, expected]);
});

Deno.test("only an unchanged built-in that reads the elements takes the dense path", () => {
  const statisticOf = (spec: unknown, dtype: nd.DType = "float64") =>
    denseStatisticOf(new Plan<unknown, unknown>(spec as never), dtype);
  for (const name of NAMES) {
    const make = sheaf[name] as (value?: unknown) => Statistic;
    const builtIn = make();
    assertEquals([statisticOf(builtIn), statisticOf({ ...builtIn })], [
      name,
      name,
    ]);
    const others = [
      ...["create", "add", "merge", "result"].map((method) => ({
        ...builtIn,
        [method]: () => 0,
      })),
      make((value: number) => -value),
      make("length"),
      { field: builtIn },
    ];
    for (const other of others) assertEquals(statisticOf(other), undefined);
    for (const dtype of ["int64", "bool", "generic", "complex128"] as const) {
      assertEquals(statisticOf(builtIn, dtype), undefined);
    }
  }
});
