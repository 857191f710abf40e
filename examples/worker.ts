// One thread of `workers.ts`. For each shard that it is sent, it sends back a state.
import { parentPort } from "node:worker_threads";
import { addShard, byAirport } from "./airports.ts";

parentPort!.on("message", async (shard: number) => {
  const bytes = (await addShard(byAirport(), shard)).toBytes();
  // The buffer moves to the other thread, and is not copied.
  parentPort!.postMessage(bytes, [bytes.buffer]);
});
// Deno drops a message that comes while the imports above are still loading.
parentPort!.postMessage("ready");
