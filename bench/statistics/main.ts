// Several quantiles against one, histograms, and the memory of approxMostCommon.
import * as aq from "arquero";
import * as d3 from "d3-array";
import process from "node:process";
import * as sheaf from "../../mod.ts";
import { childArgs, inChild } from "../harness/child.ts";
import { gc, race, reportGrowth, selected } from "../harness/race.ts";
import { seeded } from "../harness/rows.ts";

const ROWS = 10_000_000;
const DISTINCT = 50_000_000;
const BATCH = 10_000;

/** The distinct values, by the name of their kind. */
const VALUES: Record<string, (n: number) => unknown> = {
  integers: (n) => n,
  strings: (n) => `/page/${n}`,
};

/** The megabytes in use while a sketch holds `length` distinct values of a kind. */
function heapAfter(kind: string, length: number): number {
  const sketch = new sheaf.Aggregator(() => 0, sheaf.approxMostCommon(10));
  const batch = new Array<unknown>(BATCH);
  for (let from = 0; from < length; from += BATCH) {
    for (let i = 0; i < BATCH; i++) batch[i] = VALUES[kind](from + i);
    sketch.addAll(batch);
  }
  gc();
  gc(); // The first may leave buffers to be freed later.
  const { heapUsed, external } = process.memoryUsage();
  if (sketch.state().count !== length) throw new Error("Items were lost");
  return (heapUsed + external) / 1e6;
}

/** Bell-shaped floats between -300 and 300, and a key of `groups` values. */
function generate(groups: number): { key: Int32Array; x: Float64Array } {
  const random = seeded();
  const key = new Int32Array(ROWS).map(() => random() * groups);
  const x = new Float64Array(ROWS).map(() =>
    200 * (random() + random() + random()) - 300
  );
  return { key, x };
}

async function raceQuantiles(
  name: "quantile" | "approxQuantile",
  ps: number[],
  groups: number,
): Promise<void> {
  const where = groups === 1
    ? "1 group"
    : `${groups.toLocaleString("en")} groups`;
  const work = `${name} of ${ps.join(", ")} against the median, ${where}`;
  if (!selected(work)) return;
  const table = sheaf.columns(generate(groups));
  const make = sheaf[name] as typeof sheaf.quantile;
  await race({
    work,
    contestants: {
      Sheaf: () => sheaf.rollup(table, "key", { q: make(ps, "x") }),
      "one quantile": () => sheaf.rollup(table, "key", { q: make(0.5, "x") }),
    },
    answer: (run) =>
      Array.from(
        run() as Iterable<{ q: number | number[] }>,
        ({ q }) => Array.isArray(q) ? q[ps.indexOf(0.5)] : q,
      ),
    goals: [{ overhead: 1.3 }],
  });
}

async function raceHistogram(): Promise<void> {
  const work = "histogram of 10,000,000 floats, 60 bins";
  if (!selected(work)) return;
  const { x } = generate(1);
  const ours = sheaf.columns({ x });
  const theirs = aq.table({ x });
  await race({
    work,
    contestants: {
      Sheaf: () =>
        sheaf.rollup(ours, { start: sheaf.bin("x", { width: 10 }) }, {
          n: sheaf.count(),
        }, { sort: true }),
      // A count of thresholds, unlike a list, lets d3 find a bin by division.
      "d3.bin": () =>
        d3.bin().domain([-300, 300]).thresholds(60)(x)
          .map((bin: number[] & { x0: number }) => ({
            start: bin.x0,
            n: bin.length,
          })),
      Arquero: () =>
        theirs.groupby({ start: "d => op.bin(d.x, -300, 300, 10)" })
          .count({ as: "n" }).orderby("start").objects(),
    },
    answer: (run) =>
      [...run() as Iterable<{ start: number; n: number }>]
        .filter(({ n }) => n > 0)
        .map(({ start, n }) => [start + 0, n]),
    goals: [
      { against: ["d3.bin"], speedup: 5 },
      { against: ["Arquero"], speedup: 1 },
    ],
  });
}

if (childArgs) {
  console.log(String(heapAfter(childArgs[0], Number(childArgs[1]))));
} else {
  for (const groups of [1, 10_000]) {
    await raceQuantiles("quantile", [0.5, 0.9, 0.99], groups);
    await raceQuantiles("quantile", [0.25, 0.5, 0.75], groups);
  }
  await raceQuantiles("approxQuantile", [0.5, 0.9, 0.99], 100);
  await raceHistogram();
  for (const kind in VALUES) {
    const work = `approxMostCommon, heap after 50,000,000 distinct ${kind}`;
    if (!selected(work)) continue;
    const [large, small] = [DISTINCT, DISTINCT / 10].map((length) =>
      inChild(import.meta.url, kind, `${length}`)
    );
    reportGrowth(work, large, small, "MB", 1.1);
  }
}
