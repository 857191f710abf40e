// Saves a checkpoint as it goes. Stop it at any moment and run it again: it
// carries on from the last checkpoint, and counts no flight twice.
//   deno run --allow-read --allow-write examples/checkpoint.ts <checkpoint file>
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import process from "node:process";
import { deserialize } from "node:v8";
import { decodeState, encodeState } from "@sheaf/sheaf";
import { byAirport } from "./airports.ts";
import { readFlights, rowGroups } from "./flights_data.ts";

const path = process.argv[2];
if (!path) throw new Error("Name the file that is to hold the checkpoint");

const aggregator = byAirport();
if (existsSync(path)) {
  const saved = readFileSync(path);
  // A file that starts with the byte 255 was written with `node:v8`.
  const isText = saved[0] !== 255;
  aggregator.merge(isText ? decodeState(`${saved}`) : deserialize(saved));
}

// A state counts its items, so it tells where to go on.
const { count } = aggregator.state();
console.log(`Starting at flight ${count}`);
const unread = rowGroups.filter(({ rowStart }) => rowStart >= count);

for await (const flights of readFlights(unread)) {
  const state = aggregator.addAll(flights).state();
  // Renaming is atomic, so a crash cannot leave half a checkpoint.
  writeFileSync(`${path}.new`, encodeState(state), { flush: true });
  renameSync(`${path}.new`, path);
  console.log(`Saved ${state.count} flights`);
}
const { flights, delay } = aggregator.result().get("ORD")!;
console.log(
  `ORD had ${flights} flights, with a mean delay of ${delay?.toFixed(5)}`,
);
