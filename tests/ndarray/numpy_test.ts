import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertThrows,
} from "@std/assert";
import { max, mean, median, min, sum, variance } from "../../iter/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { counting, valuesOf } from "./_model.ts";

const STATISTICS = {
  sum: sum(),
  mean: mean(),
  min: min(),
  max: max(),
  median: median(),
  variance: variance((value: number) => value, { population: true }),
};

/** A line of the fixture. Each kind has the fields that its call needs. */
interface Case {
  kind: string;
  shape: number[];
  selection: string;
  source: number[];
  from: string;
  to: number[];
  dims: number[];
  k: number;
  shared: boolean;
  axis: number;
  indices: number[];
  marks: boolean[];
  texts: string[];
  values: number[];
  statistic: keyof typeof STATISTICS;
  options: nd.ReduceOptions<"float64">;
  answer: { shape: number[]; values: number[] } | null;
}

const CASES: Case[] = Deno
  .readTextFileSync(new URL("../fixtures/numpy.jsonl", import.meta.url))
  .trim().split("\n").map((line) => JSON.parse(line));

function maskOf(c: Case): nd.NDArray {
  return nd.array(c.marks, { dtype: "bool", shape: c.source });
}

function positionsBy(find: typeof nd.argmax) {
  return ({ order }: nd.NDArray, { texts, shape, axis }: Case) => {
    const x = nd.copy(nd.array(texts.map(Number), { shape }), { order });
    if (axis !== undefined) return find(x, { axis });
    return nd.array([find(x)], { shape: [] });
  };
}

const CALLS: Record<string, (x: nd.NDArray, c: Case) => nd.NDArray> = {
  slice: (x, c) => nd.slice(x, c.selection, { clamp: true }),
  assign: (x, c) =>
    nd.sliceAssign(counting(c.source, 100), x, c.selection, { clamp: true }),
  overlap: (x, c) => nd.sliceAssign(nd.slice(x, c.from), x, c.selection),
  broadcast: (x, c) => nd.broadcastTo(x, c.to),
  diagonal: (x, { dims, k }) => nd.diagonal(x, { dims, k }),
  reshape(x, c) {
    const y = nd.reshape(nd.slice(x, c.selection, { clamp: true }), c.to);
    if (x.order === "row-major") assertEquals(y.data === x.data, c.shared);
    return y;
  },
  take: (x, { indices, axis }) => nd.take(x, indices, { axis }),
  put: (x, c) =>
    nd.put(x, c.indices, counting(c.source, 100), { axis: c.axis }),
  fillMask: (x, c) => nd.fillMask(x, -1, maskOf(c)),
  selectMask: (x, c) => nd.selectMask(x, maskOf(c)),
  "fillMask with an axis": (x, c) =>
    nd.fillMask(x, -1, maskOf(c), { axis: c.axis }),
  "selectMask with an axis"(x, c) {
    const y = nd.selectMask(x, maskOf(c), { axis: c.axis });
    assertEquals(y.order, x.order);
    return y;
  },
  argmax: positionsBy(nd.argmax),
  argmin: positionsBy(nd.argmin),
  concat: (x, { source, axis }) =>
    nd.concat([x, counting(source, 100)], { axis }),
  stack: (x, { source, axis }) =>
    nd.stack([x, counting(source, 100)], { axis }),
  flatten(x, c) {
    const flat = nd.flatten(nd.slice(x, c.selection, { clamp: true }));
    return nd.array(flat as Float64Array);
  },
  float16: ({ order }, c) =>
    nd.copy(nd.array(c.values), { dtype: "float16", order }),
};

for (const [kind, call] of Object.entries(CALLS)) {
  Deno.test(`${kind} gives NumPy's answers, in both orders`, () => {
    const cases = CASES.filter((c) => c.kind === kind);
    assert(cases.length >= 20);
    for (const c of cases) {
      for (const order of ["row-major", "column-major"] as const) {
        const x = nd.array(counting(c.shape), { order });
        if (c.answer === null) {
          assertThrows(() => call(x, c), RangeError);
          continue;
        }
        const y = call(x, c);
        const actual: unknown = { shape: y.shape, values: valuesOf(y) };
        assertEquals(actual, c.answer, JSON.stringify(c));
      }
    }
  });
}

Deno.test("reduce gives NumPy's answers up to rounding, in both orders", () => {
  const cases = CASES.filter((c) => c.kind === "reduce");
  assert(cases.length >= 20);
  for (const { values, shape, statistic, options, answer } of cases) {
    for (const order of ["row-major", "column-major"] as const) {
      const x = nd.copy(nd.array(values, { shape }), { order });
      const call = () => nd.reduce(x, STATISTICS[statistic], options);
      if (answer === null) {
        assertThrows(call, RangeError);
        continue;
      }
      const y = call();
      assertEquals(y.shape, answer.shape);
      valuesOf(y).forEach((value, i) =>
        assertAlmostEquals(value as number, answer.values[i], 1e-10)
      );
    }
  }
});
