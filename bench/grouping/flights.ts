// Grouping the first 1,000,000 real flights beside the rivals, and all of them
// from Parquet beside decoding alone.
import {
  type Flight,
  readColumns,
  readFlights,
  rowGroups,
} from "../../examples/flights_data.ts";
import * as sheaf from "../../mod.ts";
import * as races from "./_races.ts";
import { race } from "../harness/race.ts";
import { readAll } from "../harness/rows.ts";
import { warmUp } from "./_warm_up.ts";

// The rivals cannot average bigints, so everyone gets numbers.
const rows = (await readAll(readFlights(rowGroups.slice(0, 4))))
  .flat().slice(0, 1_000_000)
  .map(({ origin, destination, delay, distance }) => ({
    origin,
    destination,
    delay: Number(delay),
    distance: Number(distance),
  }));
type Row = typeof rows[number];

const origin = (row: Row): string => row.origin;
const destination = (row: Row): string => row.destination;
const distance = (row: Row): number => row.distance;
const columns: races.Columns<Row> = {
  key: origin,
  value: (row) => row.delay,
  names: ["origin", "delay"],
  byHand(rows) {
    const airports = new Map();
    for (let i = 0; i < rows.length; i++) {
      const { origin, delay } = rows[i];
      let airport = airports.get(origin);
      if (!airport) {
        airports.set(origin, airport = { count: 0, sum: 0, max: -Infinity });
      }
      airport.count++;
      airport.sum += delay;
      if (delay > airport.max) airport.max = delay;
    }
    return airports;
  },
};

await warmUp();
await race(races.groupBy("origin", rows, origin, { speedup: 1.1 }));
await race(races.groupBy("distance", rows, distance, { speedup: 1.4 }));
await race(races.groupByMap("origin", rows, origin, { speedup: 1.3 }));
await race(races.countBy("origin", rows, origin));
await race(races.partition("late or not", rows, (row) => row.delay > 0));
await race(races.tabulateBy("distance", rows, distance));
await race(races.aggregate("delay by origin", rows, columns));
await race(
  races.countByPair(
    "route",
    rows,
    (row) => [row.origin, row.destination],
    origin,
    destination,
  ),
);
await race(races.streamBatches(rows, columns));

/** The batches that the main example reads. */
function decoded(): ReadableStream<sheaf.Columns<Omit<Flight, "date">>> {
  const groups = readColumns("origin", "destination", "delay", "distance");
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const { done, value } = await groups.next();
      if (done) controller.close();
      else controller.enqueue(sheaf.columns(value));
    },
  });
}

/** The two queries of examples/flights.ts. */
function mainExample(): Promise<unknown> {
  const { count, derive, grouped, max, mean, rollup } = sheaf;
  const toNumbers = (batch: sheaf.Columns<Omit<Flight, "date">>) =>
    batch.with({
      delay: derive("delay", (minutes) => Number(minutes)),
      distance: derive("distance", (miles) => Number(miles)),
    });
  const [forAll, forLong] = decoded().pipeThrough(
    new TransformStream<
      Parameters<typeof toNumbers>[0],
      ReturnType<typeof toNumbers>
    >({ transform: (batch, output) => output.enqueue(toNumbers(batch)) }),
  ).tee();
  const results = forAll.pipeThrough(
    new sheaf.AggregateStream("origin", {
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
  return Promise.all([readAll(results), longFlights]);
}

await race({
  work: "the main example, 3,000,000 flights from Parquet",
  contestants: {
    "Sheaf": mainExample,
    "decoding alone": () => decoded().pipeTo(new WritableStream()),
  },
  answer: (run) => run(),
  unchecked: ["decoding alone"],
  goals: [{ overhead: 1.3 }],
});
