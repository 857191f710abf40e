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
import type { Job, States } from "./worker.ts";

const { values } = parseArgs({
  options: { threads: { type: "string" }, passes: { type: "string" } },
});
const cores = Math.min(availableParallelism(), 4); // The file has few shards.
const threads = wholeNumber("threads", values.threads ?? cores);
const job: Job = {
  next: new Int32Array(new SharedArrayBuffer(4)),
  passes: wholeNumber("passes", values.passes ?? 1),
};

async function runInWorker(): Promise<States> {
  const url = new URL("worker.ts", import.meta.url);
  const worker = new Worker(url, { workerData: { job } });
  const [states] = await once(worker, "message"); // Rejects if the thread throws.
  await worker.terminate();
  return states;
}

// The Workers start first, so that all threads load their modules at the same time.
const others = Array.from({ length: threads - 1 }, runInWorker);
const { runShards } = await import("./worker.ts");
const { byAirport, printBusiest } = await import("./airports.ts");
const parts = await Promise.all([runShards(job), ...others]);

// In the order of the shards, and not that in which they were finished.
const states = parts.flatMap((part) => [...part]).sort(([a], [b]) => a - b);
const total = byAirport();
for (const [, bytes] of states) total.merge(bytes);
export const airports = total.result();

if (process.argv[1] === fileURLToPath(import.meta.url)) printBusiest(total);

function wholeNumber(name: string, given: string | number): number {
  if (/^[1-9]\d*$/.test(`${given}`)) return Number(given);
  throw new RangeError(`--${name} must be 1 or more, received "${given}"`);
}
