// Aggregates a CSV file with the columns origin and delay, parsed by csv-parse.
//   deno run --allow-read examples/csv.ts [file]
//   npx tsx --tsconfig examples/tsconfig.node.json examples/csv.ts [file]
// For a file that does not tell: --encoding=windows-1252, --decimal=,
import { createReadStream } from "node:fs";
import process from "node:process";
import { parseArgs } from "node:util";
import { aggregate, count, mean } from "@sheaf/sheaf";
import { decode } from "./read/decode.ts";
import { toKey } from "./read/key.ts";
import { toNumber } from "./read/number.ts";
import { readTable } from "./read/table.ts";

type Flight = { origin: string | null; delay: number | null };

async function* readFlights(
  file: string | URL,
  { encoding, decimal }: { encoding?: string; decimal?: string },
): AsyncGenerator<Flight> {
  const text = decode(createReadStream(file), encoding);
  const { delimiter, rows } = await readTable(text, ["origin", "delay"]);
  // Semicolons come from the countries where 1.500 is a whole number.
  if (delimiter !== ";") decimal ??= ".";

  for await (const { record, info } of rows) {
    try {
      const origin = toKey(record.origin);
      if (/^(grand |sub)?totals?:?$/i.test(origin ?? "")) {
        throw new Error(`"${origin}" is not an airport. Delete the totals row`);
      }
      yield { origin, delay: toNumber("delay", record.delay, decimal) };
    } catch (error) {
      const { message } = error as Error;
      throw new Error(`Row ${info.records}: ${message} (line ${info.lines})`);
    }
  }
}

try {
  const { positionals, values } = parseArgs({
    options: { encoding: { type: "string" }, decimal: { type: "string" } },
    allowPositionals: true,
  });
  if (positionals.length > 1) throw new Error("Name one file at a time");
  const file = positionals[0] ?? new URL("data/flights.csv", import.meta.url);

  const flights = readFlights(file, values);
  const airports = await aggregate(flights, (flight) => flight.origin, {
    flights: count(),
    delay: mean((flight) => flight.delay),
  });

  if (airports.size === 0) console.error("The file has no rows");
  for (const [origin, result] of airports) {
    console.log(origin, JSON.stringify(result));
  }
} catch (error) {
  console.error(`Cannot read the file: ${(error as Error).message}`);
  process.exit(1);
}
