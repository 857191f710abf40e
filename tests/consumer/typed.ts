// A consumer that is only compiled. Each `Same` fails if a type is wrong or any.
import { aggregate, columns, count, mean, nd, rollup, sum } from "@sheaf/sheaf";
import { filledarray } from "@sheaf/sheaf/array";
import { groupBy, partition } from "@sheaf/sheaf/iter";
import { zeros } from "@sheaf/sheaf/ndarray";
import { AggregateStream } from "@sheaf/sheaf/stream";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends
  <T>() => T extends B ? 1 : 2 ? true
  : false;
type Row = { origin: "SFO" | "ORD"; delay: number };
type Stats = { flights: number; delay: number | undefined };

declare const rows: Row[];
declare const stream: ReadableStream<Row>;

const stats = aggregate(rows, (row) => row.origin, {
  flights: count(),
  delay: mean((row) => row.delay),
}).get("SFO");
const piped = stream.pipeThrough(
  new AggregateStream((row) => row.origin, mean((row) => row.delay)),
);
const named = stream.pipeThrough(new AggregateStream(["origin"], sum("delay")));
const table = columns({ origin: ["SFO"], delay: new Float64Array(1) });
const [row] = rollup(table, "origin", { delay: mean("delay") });
// @ts-expect-error: text has no mean.
rollup(table, "delay", { origin: mean("origin") });
const later = groupBy(stream, (row) => row.origin).then((groups) => groups.ORD);
const [texts] = partition([1, "a"], (x): x is string => typeof x === "string");
const bytes: Uint8Array = filledarray(1, 5, "uint8");
const element = nd.fillSlice(zeros([2], { dtype: "int64" }), 1, ":").get(0);

export const checks: [
  Same<typeof stats, Stats | undefined>,
  Same<typeof piped, ReadableStream<[Row["origin"], number | undefined]>>,
  Same<typeof named, ReadableStream<[readonly [Row["origin"]], number]>>,
  Same<typeof row, { origin: string; delay: number | undefined }>,
  Same<typeof later, Promise<Row[] | undefined>>,
  Same<typeof texts, string[]>,
  Same<typeof bytes[0], number>,
  Same<typeof element, bigint>,
] = [true, true, true, true, true, true, true, true];
