// Fetches flights as NDJSON, and aggregates them while they are still arriving.
import { AggregateStream, count, mean, nd } from "@sheaf/sheaf";
import { drawBars, drawHeat, drawStatus } from "./draw.ts";

type Flight = { origin: string; hour: number; delay: number };

/** Turns each piece of text into a batch of the rows that it completes. */
function parseLines(): TransformStream<string, Flight[]> {
  let unfinished = "";
  const parse = (lines: string[]): Flight[] =>
    lines.filter((line) => line.trim()).map((line) => JSON.parse(line));
  return new TransformStream({
    transform(text, controller): void {
      const lines = (unfinished + text).split("\n");
      unfinished = lines.pop()!;
      controller.enqueue(parse(lines));
    },
    flush: (controller) => controller.enqueue(parse([unfinished])),
  });
}

/** Redraws the bars with each running count. Gives the busiest airports. */
async function chartCounts(
  flights: ReadableStream<Flight[]>,
): Promise<string[]> {
  const counts = new Map<string, number>();
  const busiest = (): [string, number][] =>
    [...counts].sort((a, b) => b[1] - a[1]).slice(0, 10);
  let total = 0;
  await flights
    .pipeThrough(
      new AggregateStream((flight) => flight.origin, count(), {
        batched: true,
        emit: { every: 500 },
      }),
    )
    .pipeTo(
      new WritableStream({
        write([origin, flights]): void {
          total += flights - (counts.get(origin) ?? 0);
          counts.set(origin, flights);
          drawBars(busiest());
          drawStatus(`${total.toLocaleString("en")} flights`);
        },
      }),
    );
  return busiest().map(([origin]) => origin);
}

try {
  const response = await fetch("flights.ndjson");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const [forBars, forHeat] = response.body!
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(parseLines())
    .tee();
  const [busiest, delays] = await Promise.all([
    chartCounts(forBars),
    nd.crosstab(
      forHeat,
      (flight) => flight.origin,
      (flight) => flight.hour,
      mean((flight: Flight) => flight.delay),
      { batched: true },
    ),
  ]);
  drawHeat(busiest, delays);
} catch (error) {
  drawStatus(`Cannot read the flights: ${(error as Error).message}`);
}
