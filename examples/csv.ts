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
  throw new Error(
    `Expected origin and delay, with commas, in the first line; found ${header}`,
  );
}

/** Decodes UTF-8, drops a byte-order mark, and refuses other encodings. */
async function* utf8(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<string> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: !!chunk });
    } catch {
      throw new Error("It is not UTF-8. Save it as UTF-8 CSV");
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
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

if (airports.size === 0) console.error("The file has no rows");
for (const [origin, result] of airports) {
  console.log(origin, JSON.stringify(result));
}
