// Races Sheaf's fills, assignments, slices and copies against its peers, and
// against itself with another history of dtypes. Run it from the root of the
// repository.
import { deepStrictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import * as nd from "../../ndarray/mod.ts";
import { RIVALS, warmUpRivals } from "./_rivals.ts";
import {
  type BenchDType,
  CALLS,
  COPY_WORK,
  DTYPES,
  LARGE_WORK,
  makeArrays,
  randomMask,
  SEVEN_DTYPES,
  SIDE,
  SMALL_SIDE,
  SMALL_WORK,
  VALUE,
  warmUp,
} from "./_work.ts";
import { startThread } from "./_worker.ts";
import {
  type Goal,
  median,
  medians,
  report,
  selected,
} from "../harness/race.ts";

const PEERS = ["stdlib-js", "ndarray-ops", "numpy-ts"];

const GOALS: Record<string, Goal[]> = {
  "block fill": [{ against: PEERS, speedup: 1.5 }],
  "broadcast a row": [{ against: PEERS, speedup: 1.5 }],
  "contiguous assign": [{ against: ["TypedArray.set"], overhead: 1.15 }],
  "fill every second column": [{ against: PEERS, speedup: 1 }],
  "transposed assign": [{ against: PEERS, speedup: 1.2 }],
  fillBy: [{ against: ["stdlib-js"], speedup: 3 }],
  fillSlice: [{ against: ["stdlib-js"], speedup: 10 }],
  slice: [{ against: ["stdlib-js"], speedup: 10 }],
};

/** NumPy's time for the work, if Python has NumPy and NumPy has the work. */
function numpyTime(
  name: string,
  dtype: BenchDType,
  side: number,
): { NumPy?: number } {
  const calls = name in SMALL_WORK ? CALLS : 1;
  const args = [
    "bench/ndarray/numpy_times.py",
    name,
    dtype,
    `${side}`,
    `${calls}`,
  ];
  const time = parseFloat(
    spawnSync("python3", args, { encoding: "utf8" }).stdout,
  );
  return time > 0 ? { NumPy: time } : {};
}

async function againstPeers(
  work: string,
  name: string,
  dtype: BenchDType,
  side: number,
): Promise<void> {
  if (!selected(work)) return;
  const arrays = makeArrays(side, dtype);
  // Each rival copies the arrays before Sheaf has written to them.
  const rivals = Object.entries(RIVALS).map(([rival, make]) => ({
    rival,
    ...make(arrays),
  }));
  const Sheaf = (LARGE_WORK[name] ?? SMALL_WORK[name])(arrays);
  const expected = nd.copy(Sheaf()).data;
  const contestants: Record<string, () => unknown> = { Sheaf };
  for (const { rival, written, work: { [name]: run } } of rivals) {
    if (!run) continue;
    const result = run();
    const actual = name === "slice"
      ? nd.copy(result as nd.NDArrayLike).data
      : written;
    deepStrictEqual(actual, expected, `${work}: ${rival} disagrees with Sheaf`);
    contestants[rival] = run;
  }
  const times = await medians(contestants);
  for (const { dispose } of rivals) dispose?.();
  const beside = numpyTime(name, dtype, side);
  for (const goal of GOALS[name]) {
    const [rival] = goal.against!.toSorted((a, b) => times[a] - times[b]);
    report({ work, ...goal, times: { ...times, ...beside }, rival });
  }
}

/** A copy can hardly beat the engine's own copy of as many elements. */
async function againstSlice(name: string, dtype: BenchDType): Promise<void> {
  const work = `${name}, ${SIDE}x${SIDE} ${dtype}`;
  if (!selected(work)) return;
  const Sheaf = COPY_WORK[name](makeArrays(SIDE, dtype));
  const result = Sheaf() as Float64Array;
  deepStrictEqual(result.length, SIDE * SIDE);
  const rival = "TypedArray.slice";
  const times = await medians({ Sheaf, [rival]: () => result.slice() });
  const beside = numpyTime(name, dtype, SIDE);
  report({ work, overhead: 1.3, times: { ...times, ...beside }, rival });
}

async function maskAgainstNumpy(dtype: BenchDType): Promise<void> {
  const name = "fillMask, random mask";
  const work = `${name}, ${SIDE}x${SIDE} ${dtype}`;
  if (!selected(work)) return;
  const { NumPy } = numpyTime(name, dtype, SIDE);
  if (NumPy === undefined) return;
  const { target } = makeArrays(SIDE, dtype);
  const mask = randomMask(target);
  const Sheaf = () => nd.fillMask(target, VALUE, mask);
  const expected = Array.from(mask, (marked) => marked ? VALUE : 1);
  deepStrictEqual([...Sheaf()], expected, `${work}: wrong elements`);
  const rival = "NumPy's fastest way";
  const times = { ...await medians({ Sheaf }), [rival]: NumPy };
  report({ work, overhead: 1.2, times, rival });
}

async function againstOneDType(
  work: string,
  name: string,
  dtype: BenchDType,
  side: number,
): Promise<void> {
  if (!selected(work)) return;
  const threads = [];
  for (const history of [SEVEN_DTYPES, SEVEN_DTYPES.map(() => dtype)]) {
    threads.push(await startThread({ history, name, side, dtype }));
  }
  const samples: number[][] = [[], []];
  const deadline = performance.now() + 1000;
  while (samples[0].length < 15 || performance.now() < deadline) {
    for (const i of [0, 1, 1, 0]) samples[i].push(await threads[i].time());
  }
  for (const thread of threads) await thread.stop();
  const rival = "Sheaf, one dtype";
  const times = { Sheaf: median(samples[0]), [rival]: median(samples[1]) };
  report({ work, overhead: 1.2, times, rival });
}

warmUp(SEVEN_DTYPES);
warmUpRivals(SEVEN_DTYPES);
for (const dtype of DTYPES) {
  await maskAgainstNumpy(dtype);
  for (const name of Object.keys(COPY_WORK)) await againstSlice(name, dtype);
}
for (
  const [compare, suffix] of [[againstPeers, ""], [
    againstOneDType,
    ", after seven dtypes",
  ]] as const
) {
  for (const dtype of DTYPES) {
    for (const name of Object.keys(GOALS)) {
      const small = name in SMALL_WORK;
      const side = small ? SMALL_SIDE : SIDE;
      const calls = small ? `, ${CALLS.toLocaleString("en")} calls` : "";
      await compare(
        `${name}, ${side}x${side} ${dtype}${calls}${suffix}`,
        name,
        dtype,
        side,
      );
    }
  }
}
