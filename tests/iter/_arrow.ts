// Arrow data that is written once, and read by both libraries.
import * as s from "@sheaf/sheaf";
import * as f from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { streamOf } from "../_sources.ts";

// deno-lint-ignore no-explicit-any
export type Table = s.Columns<{ x: any; n: number }>;

/** A table with `values` for its column `x`, and 1 in every row of `n`. */
export function bytesOf(
  values: unknown[],
  type: f.DataType,
  maxBatchRows = Infinity,
) {
  const x = f.columnFromArray(values, type, { maxBatchRows });
  const n = f.columnFromArray(values.map(() => 1), f.int32(), { maxBatchRows });
  return f.tableToIPC(f.tableFromColumns({ x, n }), {})!;
}

/** The table as apache-arrow reads it, and as flechette does with each of `options`. */
export function tablesOf(bytes: Uint8Array, ...options: f.ExtractionOptions[]) {
  return [
    arrow.tableFromIPC(bytes),
    ...[{}, ...options].map((option) => f.tableFromIPC(bytes, option)),
  ].map((table) => s.columns(table) as unknown as Table);
}

export const cellsOf = (table: Table) => s.summarize(table, s.collect("x"));

const batched = { batched: true } as const;
const piped = (tables: Table[], transform: unknown) =>
  Array.fromAsync(streamOf(tables).pipeThrough(transform as TransformStream));
const sizeOf = async (list: Promise<unknown[]>) => (await list).length;
const summary = (tables: Table[], spec: unknown) =>
  s.summarize(
    tables,
    spec as s.Accumulator<unknown, number & unknown[]>,
    batched,
  );
const same = { ...batched, normalizeKey: s.byValue };

/** Every way to count the distinct values of `x`, in batches that have no nulls. */
export const COUNTS: Record<
  string,
  (tables: Table[]) => number | Promise<number>
> = {
  countBy: (t) => Object.keys(s.countBy(t, "x", batched)).length,
  groupByProp: (t) => Object.keys(s.groupByProp(t, "x", batched)).length,
  countByMap: (t) => s.countByMap(t, "x", batched).size,
  tuples: (t) => s.countByMap(t, ["n", "x"], batched).size,
  byValue: (t) => s.countByMap(t, "x", same).size,
  tuplesByValue: (t) => s.countByMap(t, ["n", "x"], same).size,
  mixed: (t) =>
    s.rollup(t, { x: "x", c: () => 0 }, { n: s.count() }, batched).length,
  filtered: (t) =>
    s.countByMap(t, "x", { ...batched, where: s.derive("n", (n) => n > 0) })
      .size,
  reordered: (t) =>
    s.countByMap(t.map((one) => one.orderBy("n").slice(0)), "x", batched).size,
  crosstab: (t) =>
    s.nd.crosstab(t, "n", "x", s.count(), batched).columns.length,
  nestedTuples: (t) =>
    s.summarize(t, s.grouped(["n", "x"], s.count()), batched).size,
  grouped: (t) => s.summarize(t, s.grouped("x", s.count()), batched).size,
  countDistinct: (t) => summary(t, s.countDistinct("x")),
  distinctTuples: (t) => summary(t, s.countDistinct(["n", "x"])),
  approxDistinct: (t) => summary(t, s.approxDistinct("x")),
  mostCommon: (t) => summary(t, s.mostCommon(99, "x")).length,
  approxMostCommon: (t) => summary(t, s.approxMostCommon(99, "x")).length,
  stream: (t) => sizeOf(piped(t, new s.CountByStream("x", batched))),
  windows: (t) =>
    sizeOf(
      piped(
        t,
        new s.WindowStream("x", s.count(), { ...same, time: "n", size: 9 }),
      ),
    ),
  sessions: (t) =>
    sizeOf(
      piped(
        t,
        new s.SessionStream("x", s.count(), { ...batched, time: "n", gap: 9 }),
      ),
    ),
};
