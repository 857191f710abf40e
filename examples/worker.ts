// One Worker of `workers.ts`: it aggregates a shard and posts back its state.
import { byAirport } from "./airports.ts";
import { readFlights, rowGroups } from "./flights_data.ts";

const { searchParams } = new URL(import.meta.url);
const shard = rowGroups.slice(
  Number(searchParams.get("from")),
  Number(searchParams.get("to")),
);

const aggregator = byAirport();
for await (const flights of readFlights(shard)) aggregator.addAll(flights);
(self as unknown as Worker).postMessage(aggregator.state());
