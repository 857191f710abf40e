// Pipes the body of a fetch through @std/streams and into a Sheaf transform.
//   deno run --allow-read --allow-net examples/std_streams.ts [source]
// The source is a URL or a file of newline-delimited JSON, in UTF-8.
import { pathToFileURL } from "node:url";
import { AggregateStream, count, mean } from "@sheaf/sheaf";
import { BatchStream, TextLineStream } from "@std/streams";
import { type Flight, parseFlight } from "./read/flight.ts";

/** Parses each batch of lines into a batch of flights. */
function parseBatches(): TransformStream<string[], Flight[]> {
  let number = 1;
  return new TransformStream({
    transform(lines, controller): void {
      controller.enqueue(
        lines.flatMap((line) => parseFlight(line, number++) ?? []),
      );
    },
  });
}

function reasonFor(error: Error): string {
  const isEncoding = error instanceof TypeError &&
    /encoded/.test(error.message);
  return isEncoding ? "It is not UTF-8 text. Save it as UTF-8" : error.message;
}

try {
  const [source = import.meta.resolve("./data/flights.ndjson")] = Deno.args;
  const url = /^(https?|file):/i.test(source) ? source : pathToFileURL(source);

  const response = await fetch(url);
  if (!response.ok || !response.body) {
    throw new Error(`${url} answered ${response.status}`);
  }
  const airports = response.body
    .pipeThrough(new TextDecoderStream("utf-8", { fatal: true }))
    .pipeThrough(new TextLineStream())
    .pipeThrough(new BatchStream(1000))
    .pipeThrough(parseBatches())
    .pipeThrough(
      new AggregateStream("origin", {
        flights: count(),
        delay: mean("delay"),
      }, { batched: true }),
    );

  const results = await Array.fromAsync(airports);
  if (results.length === 0) console.error("There are no flights");
  for (const [origin, result] of results) {
    console.log(origin, JSON.stringify(result));
  }
} catch (error) {
  console.error(`Cannot read the flights: ${reasonFor(error as Error)}`);
  Deno.exit(1);
}
