// Shards the flights over Workers, and merges their states into the answer that
// one pass gives.
//   deno run --allow-read examples/workers.ts
import type { AggregatorState } from "@sheaf/sheaf";
import { byAirport } from "./airports.ts";
import { rowGroups } from "./flights_data.ts";

const WORKERS = 3;

/** The state for the row groups in `[from, to)`. */
function runShard(from: number, to: number): Promise<AggregatorState<string>> {
  const url = import.meta.resolve(`./worker.ts?from=${from}&to=${to}`);
  const worker = new Worker(url, { type: "module" });
  return new Promise<AggregatorState<string>>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  }).finally(() => worker.terminate());
}

const size = Math.ceil(rowGroups.length / WORKERS);
const states = await Promise.all(
  Array.from({ length: WORKERS }, (_, n) => runShard(n * size, (n + 1) * size)),
);

const total = byAirport();
for (const state of states) total.merge(state);
export const airports = total.result();

if (import.meta.main) {
  const busiest = [...airports].sort(([, a], [, b]) => b.flights - a.flights);
  console.table(Object.fromEntries(busiest.slice(0, 5)));
}
