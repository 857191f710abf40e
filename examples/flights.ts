// Streams three million real flights through Sheaf. Run it with `npm start`.
import process from "node:process";
import {
  AggregateStream,
  type Columns,
  columns,
  count,
  grouped,
  max,
  mean,
  nd,
  sum,
} from "@sheaf/sheaf";
import { type Flight, flightCount, readColumns } from "./flights_data.ts";

type Batch = Columns<Pick<Flight, "origin" | "destination" | "delay">>;

// Each chunk is three columns of one row group of a Parquet file. Sheaf reads
// them as they are, and keeps a few numbers for each airport.
async function* batches(): AsyncGenerator<Batch> {
  for await (const group of readColumns("origin", "destination", "delay")) {
    yield columns(group);
  }
}

const results = ReadableStream.from(batches()).pipeThrough(progress())
  .pipeThrough(
    new AggregateStream("origin", {
      flights: count(),
      delay: mean("delay"),
      worst: max("delay"),
      routes: grouped("destination", count()),
    }, { batched: true }),
  );
const airports = await Array.fromAsync(results);
airports.sort(([, a], [, b]) => b.flights - a.flights);
const busiest = airports.slice(0, 10);

console.log(
  "The busiest U.S. airports, January to June 2001 (delays in minutes)\n",
);
console.log("Airport  Flights  Worst delay  Mean delay");
for (const [code, { flights, worst, delay = 0 }] of busiest) {
  const bar = "█".repeat(Math.max(0, Math.round(delay * 2)));
  console.log(
    code + right(flights, 13) + right(worst, 13) + right(delay.toFixed(2), 12),
    bar,
  );
}

// Cross-tabulate the routes among them. Labels come in first-seen order, so
// both axes list the airports by rank, and the diagonal is airport to itself.
const routes = busiest.flatMap(([from, { routes }]) =>
  busiest.map(([to]) => ({ from, to, flights: routes.get(to) }))
);
const { rows, columns: labels, table } = nd.crosstab(
  routes,
  (route) => route.from,
  (route) => route.to,
  sum((route) => route.flights),
);
const corner = nd.slice(table, ":6, :6", { writable: true });
nd.fillDiagonal(corner, NaN);

console.log("\nFlights among the six busiest, from row to column\n");
console.log("   " + labels.slice(0, 6).map((code) => right(code, 7)).join(""));
for (let row = 0; row < 6; row++) {
  const counts = nd.ndarray2array(nd.slice(corner, row, null));
  console.log(
    rows[row] + counts.map((n) => right(Number.isNaN(n) ? "·" : n, 7)).join(""),
  );
}
console.log(
  "\nData: U.S. Bureau of Transportation Statistics, via vega-datasets",
);

function right(value: unknown, width: number): string {
  return String(value).padStart(width);
}

/** Passes batches on, and shows how far it has come if there is a terminal. */
function progress(): TransformStream<Batch, Batch> {
  let done = 0;
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
  };
  return new TransformStream({
    start: () => show(`Reading ${flightCount} flights`),
    transform(flights, controller): void {
      done += flights.length;
      show(`Read ${done} of ${flightCount} flights`);
      controller.enqueue(flights);
    },
    flush: () => show(""),
  });
}
