// Aggregates a CSV file with the columns origin and delay, parsed by csv-parse.
//   deno run --allow-read examples/csv.ts [file]
import { createReadStream } from "node:fs";
import process from "node:process";
import { pipeline } from "node:stream/promises";
import { parse } from "csv-parse";
import { aggregate, count, mean } from "@sheaf/sheaf";

type Row = { origin: string; delay: string };

/** An empty cell is missing. `Number("")` would make it a delay of 0. */
function minutes(cell: string, index: number): number | null {
  if (cell === "") return null;
  if (/^[-+]?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(cell)) return Number(cell);
  throw new TypeError(
    `Row ${index + 1}: the delay "${cell}" is not a number like -1.5`,
  );
}

function columns(header: string[]): string[] {
  const names = header.map((name) => name.toLowerCase());
  if (names.includes("origin") && names.includes("delay")) return names;
  throw new Error(`Expected a first line with origin,delay, found ${header}`);
}

/** Decodes UTF-8, drops a byte-order mark, and refuses other encodings. */
async function* utf8(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<string> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for await (const chunk of chunks) {
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder.decode();
}

const airports = await pipeline(
  createReadStream(
    process.argv[2] ?? new URL("data/flights.csv", import.meta.url),
  ),
  utf8,
  parse({
    columns,
    trim: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
  }),
  (rows: AsyncIterable<Row>) =>
    aggregate(rows, (row) => row.origin, {
      flights: count(),
      delay: mean((row, index) => minutes(row.delay, index)),
    }),
).catch((error) => {
  console.error(`Cannot read the file: ${error.message}`);
  process.exit(1);
});

for (const [origin, result] of airports) {
  console.log(origin, JSON.stringify(result));
}
