// The work of one thread of `workers.ts`.
import { parentPort, workerData } from "node:worker_threads";
import { addShard, byAirport } from "./airports.ts";
import { rowGroups } from "./flights_data.ts";

export interface Job {
  /** The number of the next shard, in memory that the threads share. */
  next: Int32Array;
  passes: number;
}

/** The state of each shard that a thread has done, by its number. */
export type States = Map<number, Uint8Array<ArrayBuffer>>;

/** Takes one shard after another, until none is left. */
export async function runShards({ next, passes }: Job): Promise<States> {
  const states: States = new Map();
  for (;;) {
    const shard = Atomics.add(next, 0, 1);
    if (shard >= passes * rowGroups.length) return states;
    const airports = await addShard(byAirport(), shard % rowGroups.length);
    states.set(shard, airports.toBytes());
  }
}

if (workerData?.job) {
  const states = await runShards(workerData.job);
  // The buffers move to the main thread, and are not copied.
  const buffers = [...states.values()].map((bytes) => bytes.buffer);
  parentPort!.postMessage(states, buffers);
}
