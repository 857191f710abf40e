// The aggregation that threads, machines and checkpoints have to agree on.
import {
  Aggregator,
  approxDistinct,
  approxQuantile,
  columns,
  count,
  max,
  mean,
} from "@sheaf/sheaf";
import { type Flight, readRowGroup } from "./flights_data.ts";

type Trip = Pick<Flight, "origin" | "destination" | "delay">;

const spec = {
  flights: count(),
  delay: mean("delay"),
  worst: max("delay"),
  p90: approxQuantile(0.9, "delay"),
  destinations: approxDistinct("destination"),
};

export type Airports = Aggregator<Trip, string, typeof spec>;

export function byAirport(): Airports {
  return new Aggregator<Trip, string, typeof spec>("origin", spec);
}

/** Adds a shard, which is the row group at `index`, as columns. */
export async function addShard(
  airports: Airports,
  index: number,
): Promise<Airports> {
  const group = await readRowGroup(index, "origin", "destination", "delay");
  return airports.addAll(columns(group));
}

/** Prints the ten busiest airports, as the main example does. */
export function printBusiest(airports: Airports): void {
  const all = [...airports.result()];
  all.sort(([, a], [, b]) => b.flights - a.flights);
  console.log("Airport  Flights  Worst delay  Mean delay");
  for (const [code, { flights, worst, delay }] of all.slice(0, 10)) {
    const cells = [flights, worst, delay?.toFixed(2)];
    console.log(`${code} `, ...cells.map((cell) => `${cell}`.padStart(11)));
  }
  console.log(
    "\nData: U.S. Bureau of Transportation Statistics, via vega-datasets",
  );
}
