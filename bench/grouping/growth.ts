// Time and memory for each item, at 10,000,000 rows against 1,000,000.
import process from "node:process";
import { longRaces } from "./_generated_races.ts";
import { gc, medians, reportGrowth, selected } from "../harness/race.ts";
import { generate } from "../harness/rows.ts";
import { warmUp } from "./_warm_up.ts";

/** The bytes in use when `run` returns, its result and its garbage included. */
async function bytesOf(run: () => unknown): Promise<number> {
  const used = (): number =>
    process.memoryUsage().heapUsed + process.memoryUsage().external;
  gc();
  gc(); // The first may leave buffers to be freed later.
  const before = used();
  await run();
  return used() - before;
}

await warmUp();
const rows = generate(10_000_000);
const tenths = longRaces(rows.slice(0, 1_000_000));
for (const [n, { work, contestants }] of longRaces(rows).entries()) {
  if (!selected(work)) continue;
  const runs = { large: contestants.Sheaf, small: tenths[n].contestants.Sheaf };
  const { large, small } = await medians(runs);
  reportGrowth(work, large / 10, small, "ns an item");
  reportGrowth(
    `${work} (memory)`,
    await bytesOf(runs.large) / 1e7,
    await bytesOf(runs.small) / 1e6,
    "bytes an item",
  );
}
