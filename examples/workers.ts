// Shares the flights among threads, and merges their states into the answer that
// one pass gives.
//   deno run --allow-read examples/workers.ts
//   node --import ./examples/register.mjs examples/workers.ts
//   bun --tsconfig-override examples/tsconfig.node.json examples/workers.ts
// --threads=n sets the number of threads. For a longer job, --passes=n reads the
// file n times.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { byAirport, printBusiest } from "./airports.ts";
import { rowGroups } from "./flights_data.ts";

const { values } = parseArgs({
  options: { threads: { type: "string" }, passes: { type: "string" } },
});
const threads = wholeNumber(
  "threads",
  values.threads ?? availableParallelism(),
);
const shards = wholeNumber("passes", values.passes ?? 1) * rowGroups.length;

const states: Uint8Array[] = [];
let next = 0;

/** Runs a thread that takes the next shard whenever it is free. */
async function runThread(): Promise<void> {
  const worker = new Worker(new URL("worker.ts", import.meta.url));
  try {
    // Each of these waits rejects if the thread throws.
    await once(worker, "message");
    while (next < shards) {
      const shard = next++;
      worker.postMessage(shard % rowGroups.length);
      [states[shard]] = await once(worker, "message");
    }
  } finally {
    await worker.terminate();
  }
}

await Promise.all(Array.from({ length: Math.min(threads, shards) }, runThread));

// In the order of the shards, and not that in which they were finished.
const total = byAirport();
for (const bytes of states) total.merge(bytes);
export const airports = total.result();

if (process.argv[1] === fileURLToPath(import.meta.url)) printBusiest(total);

function wholeNumber(name: string, given: string | number): number {
  if (/^[1-9]\d*$/.test(`${given}`)) return Number(given);
  throw new RangeError(`--${name} must be 1 or more, received "${given}"`);
}
