// Aggregates the flights as a BullMQ flow, with two worker processes.
//   npm start
// It starts a Redis of its own, unless REDIS_URL names one.
import { once } from "node:events";
import process from "node:process";
import { Redis } from "ioredis";
import { printBusiest } from "../airports.ts";
import { runFlow } from "./flow.ts";
import { startRedis, startWorker, stopAll } from "./processes.ts";

try {
  const url = process.env.REDIS_URL || await startRedis();
  await checkReachable(url);
  const workers = [1, 2].map(() =>
    startWorker({ REDIS_URL: url }, console.error)
  );
  const allGone = Promise.all(workers.map((worker) => once(worker, "exit")));
  const airports = await Promise.race([runFlow(url), allGone.then(() => {})]);
  if (!airports) throw new Error("Cannot finish: both workers have stopped");
  printBusiest(airports);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
await stopAll();
process.exit(); // After an error, the flow may still be waiting for Redis.

/** Throws unless Redis answers. BullMQ would try again for ever. */
async function checkReachable(url: string): Promise<void> {
  const redis = new Redis(url, { retryStrategy: () => null });
  try {
    await once(redis, "ready");
  } catch (error) {
    const { message, code } = error as { message: string; code?: string };
    throw new Error(`Cannot use the Redis at REDIS_URL: ${message || code}`);
  } finally {
    redis.disconnect();
  }
}
