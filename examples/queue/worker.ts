// A worker. Run it on any machine that has this project and can reach Redis:
//   REDIS_URL=redis://host:6379 npm run worker
import process from "node:process";
import { type Job, Worker } from "bullmq";
import { QUEUE, runJob } from "./flow.ts";

const { REDIS_URL: url, LOCK_MS = "30000" } = process.env;
if (!url) throw new Error("Set REDIS_URL to the Redis that holds the queue");

const worker = new Worker(QUEUE, runJob, {
  connection: { url },
  // The job of a worker that dies goes to another once its lock has expired. Adding
  // a shard blocks the thread, so the lock must last longer than that takes.
  lockDuration: Number(LOCK_MS),
  stalledInterval: Number(LOCK_MS),
  maxStalledCount: 3,
});

function log(event: string, job: Job | undefined): void {
  const work = job?.name === "shard" ? `shard ${job.data.shard}` : "the merge";
  console.log(`Worker ${process.pid} ${event} ${work}`);
}

worker.on("active", (job) => log("started", job));
worker.on("completed", (job) => log("finished", job));
worker.on("failed", (job, error) => log(`failed (${error.message}) on`, job));
worker.on("error", (error) => console.error(`${error}`));
