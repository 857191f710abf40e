// Races `reduce` against NumPy and its JavaScript peers, with the time that it takes
// without WebAssembly beside. Run it from the root of the repository.
import { ok } from "node:assert";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import * as np from "numpy-ts";
import { wasm } from "../../internal/wasm/instance.ts";
import { type Accumulator, max, mean, min, sum } from "../../iter/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { median, medians, report, selected } from "../harness/race.ts";
import { makeRandomArrays, SIDE, WARM_ROUNDS, WARM_SIDE } from "./_work.ts";

const require = createRequire(import.meta.url);
const stdlib = {
  ndarray: require("@stdlib/ndarray/ctor"),
  sum: require("@stdlib/blas/ext/sum"),
  mean: require("@stdlib/stats/mean"),
  min: require("@stdlib/stats/min"),
  max: require("@stdlib/stats/max"),
};

const ACCUMULATORS = { sum, mean, min, max };
const DTYPES = ["float64", "float32", "int32", "uint8"] as const;
const PEERS = ["stdlib-js", "numpy-ts"];
const FALLBACK = "Sheaf without WebAssembly";

type Statistic = keyof typeof ACCUMULATORS;
type DType = typeof DTYPES[number];
type Contestants = Record<string, () => ArrayLike<number | bigint>>;

const REDUCTIONS = (Object.keys(ACCUMULATORS) as Statistic[]).flatMap(
  (statistic) => [0, 1].map((axis) => ({ statistic, axis })),
);

/** Gives each library the same random square, in an array of its own kind. */
function prepare(side: number, dtype: DType): {
  contestantsFor(statistic: Statistic, axis: number): Contestants;
  dispose(): void;
} {
  const x = makeRandomArrays(side, dtype).source as nd.NDArray<"float64">;
  const { data, shape, strides } = x;
  const forStdlib = stdlib.ndarray(
    dtype,
    data.slice(),
    shape,
    strides,
    0,
    "row-major",
  );
  const forNumpyTs = np.zeros([side, side], dtype);
  (forNumpyTs.data as Float64Array).set(data);
  function contestantsFor(statistic: Statistic, axis: number): Contestants {
    const make: () => Accumulator<number, unknown> = ACCUMULATORS[statistic];
    const Sheaf = () => nd.reduce(x, make(), { axes: [axis] }).data;
    return {
      Sheaf,
      [FALLBACK]() {
        wasm.isEnabled = false;
        const result = Sheaf();
        wasm.isEnabled = true;
        return result;
      },
      "stdlib-js": () => stdlib[statistic](forStdlib, { dims: [axis] }).data,
      "numpy-ts"() {
        const result = np[statistic](forNumpyTs, axis) as typeof forNumpyTs;
        const values = result.data.slice();
        result.dispose();
        return values;
      },
    };
  }
  return { contestantsFor, dispose: () => forNumpyTs.dispose() };
}

/** NumPy's time for each statistic along each axis, if Python has NumPy. */
function numpyTimes(dtype: DType): Record<Statistic, number[]> | undefined {
  const args = ["bench/ndarray/numpy_reduce.py", dtype, `${SIDE}`];
  const { status, stdout } = spawnSync("python3", args, { encoding: "utf8" });
  return status === 0 ? JSON.parse(stdout) : undefined;
}

/** Times `run` as NumPy is timed: call after call, so that its array stays cached. */
function timeAlone(run: () => unknown): number {
  return median(Array.from({ length: 21 }, () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  }));
}

function checkAnswers(
  work: string,
  contestants: Contestants,
  dtype: DType,
): void {
  const expected = Array.from(contestants.Sheaf(), Number);
  // Each library rounds its sums in its own way, and the peers' may be float32.
  const tolerance = dtype === "float32" ? 1e-5 : 1e-12;
  for (const [name, run] of Object.entries(contestants)) {
    const actual = Array.from(run(), Number);
    const agrees = actual.length === SIDE &&
      expected.every((value, i) =>
        Math.abs(actual[i] - value) <= tolerance * value
      );
    ok(agrees, `${work}: ${name} disagrees with Sheaf`);
  }
}

for (const dtype of DTYPES) {
  const { contestantsFor, dispose } = prepare(WARM_SIDE, dtype);
  for (const { statistic, axis } of REDUCTIONS) {
    for (const run of Object.values(contestantsFor(statistic, axis))) {
      for (let round = 0; round < WARM_ROUNDS; round++) run();
    }
  }
  dispose();
}

async function raceIn(dtype: DType): Promise<void> {
  const { contestantsFor, dispose } = prepare(SIDE, dtype);
  const rows = REDUCTIONS.map(({ statistic, axis }) => ({
    statistic,
    axis,
    work: `reduce, ${statistic} along axis ${axis}, ${SIDE}x${SIDE} ${dtype}`,
    contestants: contestantsFor(statistic, axis),
  })).filter(({ work }) => selected(work));
  // The rows share their rounds, which keeps the suite short.
  const all: Contestants = {};
  for (const { work, contestants } of rows) {
    checkAnswers(work, contestants, dtype);
    for (const name in contestants) all[work + name] = contestants[name];
  }
  const measured = await medians(all);
  dispose();
  const numpy = rows.length > 0 ? numpyTimes(dtype) : undefined;
  for (const { statistic, axis, work, contestants } of rows) {
    const times: Record<string, number> = {};
    for (const name in contestants) times[name] = measured[work + name];
    const [rival] = PEERS.toSorted((a, b) => times[a] - times[b]);
    report({ work, speedup: 1, times, rival });
    if (!numpy) continue;
    const alone = {
      Sheaf: timeAlone(contestants.Sheaf),
      [FALLBACK]: timeAlone(contestants[FALLBACK]),
      NumPy: numpy[statistic][axis],
    };
    report({
      work,
      overhead: 3,
      times: alone,
      rival: "NumPy",
      beside: [FALLBACK],
    });
  }
}

for (const dtype of DTYPES) await raceIn(dtype);
