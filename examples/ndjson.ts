// Aggregates newline-delimited JSON as it arrives from `fetch`.
//   deno run --allow-read --allow-net examples/ndjson.ts [url]
import { TextLineStream } from "@std/streams";
import { AggregateStream, count, mean } from "@sheaf/sheaf";

type Flight = { origin: string; delay: number | null };

const url = Deno.args[0] ?? import.meta.resolve("./data/flights.ndjson");
const response = await fetch(url);
if (!response.ok) throw new Error(`${url} answered ${response.status}`);

const airports = response.body!
  .pipeThrough(new TextDecoderStream())
  .pipeThrough(new TextLineStream())
  .pipeThrough(
    new TransformStream<string, Flight>({
      transform(line, controller): void {
        if (line.trim()) controller.enqueue(JSON.parse(line));
      },
    }),
  )
  .pipeThrough(
    new AggregateStream((flight) => flight.origin, {
      flights: count(),
      delay: mean((flight) => flight.delay),
    }),
  );

for await (const [origin, result] of airports) {
  console.log(origin, JSON.stringify(result));
}
