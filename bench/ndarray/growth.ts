// Time and peak memory for each element, at ten times the size of main.ts.
import process from "node:process";
import { childArgs, inChild } from "../harness/child.ts";
import {
  type BenchDType,
  CALLS,
  DTYPES,
  LARGE_WORK,
  makeArrays,
  SEVEN_DTYPES,
  SIDE,
  SMALL_SIDE,
  SMALL_WORK,
  warmUp,
} from "./_work.ts";
import { medians, reportGrowth, selected } from "../harness/race.ts";

function tenTimes(side: number): number {
  return Math.round(side * Math.sqrt(10));
}

/** Prints how far making the arrays and doing the work raises peak memory. */
function printPeak(name: string, dtype: BenchDType, side: number): void {
  const before = process.memoryUsage().rss;
  LARGE_WORK[name](makeArrays(side, dtype))();
  console.log(String(1024 * process.resourceUsage().maxRSS - before));
}

async function compareSizes(): Promise<void> {
  const names = [...Object.keys(LARGE_WORK), ...Object.keys(SMALL_WORK)];
  // A peak cannot be reset, so each is taken in a child. They come first, since
  // a child starts from the peak that its parent has reached.
  for (const dtype of DTYPES) {
    for (const name of Object.keys(LARGE_WORK)) {
      const work = `${name}, ${dtype}, ten times the size (memory)`;
      if (!selected(work)) continue;
      const [large, small] = [tenTimes(SIDE), SIDE]
        .map((side) =>
          inChild(import.meta.url, name, dtype, `${side}`) / side ** 2
        );
      reportGrowth(work, large, small, "bytes an element");
    }
  }
  warmUp(SEVEN_DTYPES);
  for (const dtype of DTYPES) {
    for (const name of names) {
      const work = `${name}, ${dtype}, ten times the size`;
      if (!selected(work)) continue;
      const side = name in LARGE_WORK ? SIDE : SMALL_SIDE;
      const prepare = LARGE_WORK[name] ?? SMALL_WORK[name];
      const { large, small } = await medians({
        large: prepare(makeArrays(tenTimes(side), dtype)),
        small: prepare(makeArrays(side, dtype)),
      });
      // On a small array the cost is the call's, so it is not spread any further.
      const [unit, many, few] = name in LARGE_WORK
        ? ["ns an element", tenTimes(side) ** 2, side ** 2]
        : ["ns a call", CALLS, CALLS];
      reportGrowth(work, 1e6 * large / many, 1e6 * small / few, unit);
    }
  }
}

if (childArgs) {
  const [name, dtype, side] = childArgs;
  printPeak(name, dtype as BenchDType, Number(side));
} else await compareSizes();
