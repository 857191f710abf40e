// Aggregates newline-delimited JSON as it arrives from a URL or a file.
//   deno run --allow-read --allow-net examples/ndjson.ts [source]
//   npx tsx --tsconfig examples/tsconfig.node.json examples/ndjson.ts [source]
// For text that is not UTF-8: --encoding=windows-1252
import { createReadStream } from "node:fs";
import process from "node:process";
import { parseArgs } from "node:util";
import { AggregateStream, count, mean } from "@sheaf/sheaf";
import { decode } from "./read/decode.ts";
import { type Flight, parseFlight } from "./read/flight.ts";
import { lines } from "./read/lines.ts";

async function open(source: string): Promise<AsyncIterable<Uint8Array>> {
  if (/^file:/i.test(source)) return createReadStream(new URL(source));
  if (!/^https?:/i.test(source)) return createReadStream(source);
  const response = await fetch(source);
  if (response.ok && response.body) return response.body;
  throw new Error(`${source} answered ${response.status}`);
}

async function* readFlights(
  source: string,
  encoding?: string,
): AsyncGenerator<Flight> {
  const text = decode(await open(source), encoding);
  for await (const [line, number] of lines(text)) {
    const flight = parseFlight(line, number);
    if (flight) yield flight;
  }
}

try {
  const { positionals, values } = parseArgs({
    options: { encoding: { type: "string" } },
    allowPositionals: true,
  });
  if (positionals.length > 1) throw new Error("Name one source at a time");
  const source = positionals[0] ?? import.meta.resolve("./data/flights.ndjson");

  const airports = ReadableStream.from(readFlights(source, values.encoding))
    .pipeThrough(
      new AggregateStream((flight) => flight.origin, {
        flights: count(),
        delay: mean((flight) => flight.delay),
      }),
    );

  let isEmpty = true;
  for await (const [origin, result] of airports) {
    console.log(origin, JSON.stringify(result));
    isEmpty = false;
  }
  if (isEmpty) console.error("There are no flights");
} catch (error) {
  // Node's fetch says only "fetch failed", and keeps the reason in `cause`.
  const { message, cause } = error as Error;
  const reason = cause instanceof Error ? ` (${cause.message})` : "";
  console.error(`Cannot read the flights: ${message}${reason}`);
  process.exit(1);
}
