// Aggregates 20,000 real flights in a Beam pipeline, on the direct runner.
// Data: U.S. Bureau of Transportation Statistics, via vega-datasets.
import { readFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import {
  approxDistinct,
  approxQuantile,
  count,
  mean,
  toCombineFn,
} from "@sheaf/sheaf";
import beam from "apache-beam";
import { directRunner } from "apache-beam/runners/direct_runner";
import { requireForSerialization } from "apache-beam/serialization";

const data = new URL(
  "../data/flights-20k.json",
  import.meta.resolve("vega-datasets"),
);
export const flights = JSON.parse(readFileSync(data, "utf8"));

export const spec = {
  flights: count(),
  delay: mean((flight) => flight.delay),
  p90: approxQuantile(0.9, (flight) => flight.delay),
  destinations: approxDistinct((flight) => flight.destination),
};

const stats = toCombineFn(spec);

/** Runs the pipeline, and hands each `{ origin, stats }` to `output`. */
export async function run(output) {
  // Beam ships functions as their text, which loses what they close over. Those
  // that are registered go by name.
  requireForSerialization("sheaf-beam-example", { stats, output });
  await directRunner().run((root) => {
    root
      .apply(beam.create(flights))
      .apply(
        beam.groupBy("origin").combining((flight) => flight, stats, "stats"),
      )
      .map(beam.withName("output", output));
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await run(({ origin, stats }) => {
    if (stats.flights > 600) console.log(origin, JSON.stringify(stats));
  });
}
