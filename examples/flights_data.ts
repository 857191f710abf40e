// Three million U.S. domestic flights of 2001, from the Bureau of
// Transportation Statistics, as packaged in vega-datasets.
import { fileURLToPath } from "node:url";
import {
  asyncBufferFromFile,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetScan,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";

export interface Flight {
  date: Date;
  /** Minutes late, or early if negative. */
  delay: bigint;
  /** Miles. */
  distance: bigint;
  origin: string;
  destination: string;
}

const data = new URL(
  "../data/flights-3m.parquet",
  import.meta.resolve("vega-datasets"),
);
const file = await asyncBufferFromFile(fileURLToPath(data));
const metadata = await parquetMetadataAsync(file);

export const flightCount: number = Number(metadata.num_rows);

/** The first row and the end of each of the file's row groups. */
export const rowGroups: { rowStart: number; rowEnd: number }[] = [];
for (const { num_rows } of metadata.row_groups) {
  const rowStart = rowGroups.at(-1)?.rowEnd ?? 0;
  rowGroups.push({ rowStart, rowEnd: rowStart + Number(num_rows) });
}

/** A stream with an array of flights for each row group, read on demand. */
export function readFlights(groups = rowGroups): ReadableStream<Flight[]> {
  const unread = [...groups];
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const rows = unread.shift();
      if (!rows) return controller.close();
      const flights = await parquetReadObjects({
        file,
        metadata,
        compressors,
        ...rows,
      });
      controller.enqueue(flights as Flight[]);
    },
  }, { highWaterMark: 0 });
}

/** Some columns of the row group at `index`. No row is made. */
export async function readRowGroup<Name extends keyof Flight>(
  index: number,
  ...names: Name[]
): Promise<{ [N in Name]: ArrayLike<Flight[N]> }> {
  const scan = await parquetScan({
    file,
    metadata,
    compressors,
    columns: names,
  });
  const entries = names.map(async (column) => [
    column,
    await scan.readColumn({ column, ...rowGroups[index] }),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

/** Those columns of each row group, decoded on demand. */
export async function* readColumns<Name extends keyof Flight>(
  ...names: Name[]
): AsyncGenerator<{ [N in Name]: ArrayLike<Flight[N]> }> {
  for (const index of rowGroups.keys()) yield readRowGroup(index, ...names);
}
