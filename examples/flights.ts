// Streams three million real flights through Sheaf. Run it with `npm start`.
import process from "node:process";
import {
  AggregateStream,
  type Columns,
  columns,
  count,
  derive,
  grouped,
  max,
  mean,
  nd,
  rollup,
  sum,
} from "@sheaf/sheaf";
import { flightCount, readColumns } from "./flights_data.ts";

type Batch = Columns<
  { origin: string; destination: string; delay: number; distance: number }
>;

// Each chunk is four columns of one row group of a Parquet file. Sheaf
// makes no row, and keeps a few numbers for each airport.
async function* batches(): AsyncGenerator<Batch> {
  for await (
    const group of readColumns("origin", "destination", "delay", "distance")
  ) {
    // The file has bigints, which are slow to compute with.
    yield columns(group).with({
      delay: derive("delay", (minutes) => Number(minutes)),
      distance: derive("distance", (miles) => Number(miles)),
    });
  }
}

const [forAll, forLong] = ReadableStream.from(batches()).pipeThrough(progress())
  .tee();
const results = forAll.pipeThrough(
  new AggregateStream("origin", {
    flights: count(),
    delay: mean("delay"),
    worst: max("delay"),
    routes: grouped("destination", count()),
  }, { batched: true }),
);
const longFlights = rollup(forLong, "origin", {
  flights: count(),
  late: mean(derive("delay", (delay) => delay > 15)),
  delay: mean(
    derive(
      ["delay", "distance"],
      (delay, miles) => 1000 * delay / miles,
    ),
  ),
}, { batched: true, where: derive("distance", (miles) => miles > 500) });

const [airports, long] = await Promise.all([
  Array.fromAsync(results),
  longFlights,
]);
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

const six = busiest.slice(0, 6).map(([code]) => code);
const routes = airports
  .flatMap(([from, { routes }]) =>
    [...routes].map(([to, n]) => ({ from, to, n }))
  )
  .filter(({ from, to }) => six.includes(from) && six.includes(to));
const table = nd.crosstab(routes, "from", "to", sum("n"), {
  rows: six,
  square: true,
  dtype: "generic",
  missing: "·",
});
console.log(`\nFlights among the six busiest, from row to column\n\n${table}`);

const mostOftenLate = long
  .filter((airport) => airport.flights >= 10_000)
  .orderBy("late", { descending: true })
  .slice(0, 10);
console.log(
  "\nMost often late, of airports with 10,000 flights of over 500 miles\n",
);
console.log(
  "Airport  Flights  Over 15 minutes late  Mean delay per 1,000 miles",
);
for (const { origin, flights, late = 0, delay = 0 } of mostOftenLate) {
  const share = `${(100 * late).toFixed(2)}%`;
  console.log(
    origin + right(flights, 13) + right(share, 22) +
      right(delay.toFixed(2), 28),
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
