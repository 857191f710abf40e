// The aggregation that `workers.ts` and its Workers have to agree on.
import {
  Aggregator,
  approxDistinct,
  approxQuantile,
  count,
  max,
  mean,
} from "@sheaf/sheaf";
import type { Flight } from "./flights_data.ts";

const spec = {
  flights: count(),
  delay: mean((flight: Flight) => flight.delay),
  worst: max((flight: Flight) => flight.delay),
  p90: approxQuantile(0.9, (flight: Flight) => flight.delay),
  destinations: approxDistinct((flight: Flight) => flight.destination),
};

export function byAirport(): Aggregator<Flight, string, typeof spec> {
  return new Aggregator((flight: Flight) => flight.origin, spec);
}
