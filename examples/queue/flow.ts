// The flow: a child job for each shard, and a parent job that merges their states.
import { Buffer } from "node:buffer";
import { FlowProducer, type Job, type JobNode, QueueEvents } from "bullmq";
import { addShard, type Airports, byAirport } from "../airports.ts";
import { rowGroups } from "../flights_data.ts";

export const QUEUE = "sheaf-flights";

/** What a child job returns. BullMQ stores JSON, so the bytes are in base64. */
interface ShardResult {
  shard: number;
  state: string;
}

/** Does a job of either kind. It has no effect but its result, so it can be rerun. */
export async function runJob(job: Job): Promise<ShardResult | string> {
  if (job.name === "merge") return toBase64(await mergeShards(job));
  const { shard } = job.data;
  return { shard, state: toBase64(await addShard(byAirport(), shard)) };
}

async function mergeShards(job: Job): Promise<Airports> {
  // Redis keeps one result for each child, however often that was started.
  const results = Object.values(await job.getChildrenValues<ShardResult>());
  const states = new Map(results.map(({ shard, state }) => [shard, state]));
  const total = byAirport();
  for (let shard = 0; shard < job.data.shards; shard++) {
    const state = states.get(shard);
    if (!state) throw new Error(`Cannot merge: shard ${shard} has no state`);
    total.merge(Buffer.from(state, "base64"));
  }
  return total;
}

function toBase64(airports: Airports): string {
  return Buffer.from(airports.toBytes()).toString("base64");
}

/** Submits the flow to the Redis at `url`, and waits for workers to finish it. */
export async function runFlow(url: string): Promise<Airports> {
  const connection = { url };
  const producer = new FlowProducer({ connection });
  const events = new QueueEvents(QUEUE, { connection });
  try {
    await events.waitUntilReady();
    const { job } = await addJobs(producer);
    const state = await job.waitUntilFinished(events);
    await job.remove({ removeChildren: true });
    return byAirport().merge(Buffer.from(state, "base64"));
  } finally {
    await Promise.all([producer.close(), events.close()]);
  }
}

function addJobs(producer: FlowProducer): Promise<JobNode> {
  return producer.add({
    name: "merge",
    queueName: QUEUE,
    data: { shards: rowGroups.length },
    opts: { attempts: 3 },
    children: rowGroups.map((_, shard) => ({
      name: "shard",
      queueName: QUEUE,
      data: { shard },
      opts: { attempts: 3, failParentOnFailure: true },
    })),
  });
}
