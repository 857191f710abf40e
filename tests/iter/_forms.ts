// Runs one query on rows, columns, both Arrow libraries and any split into batches.
import { assertEquals } from "@std/assert";
import * as s from "@sheaf/sheaf";
import {
  arrayColumns,
  arrowTable,
  cutAt,
  flechetteTable,
  type Row,
  typedColumns,
} from "../_tables.ts";

/** The same rows as each kind of source, with the options that it needs. */
export function everyForm(rows: Row[], cuts: number[]) {
  const batches = cutAt(rows, cuts);
  const chunked = arrowTable(batches);
  const whole = [
    rows,
    arrayColumns(rows),
    typedColumns(rows),
    s.columns(chunked),
    s.columns(flechetteTable(rows, 8 * (1 + cuts.length))),
  ];
  const split = [
    batches,
    batches.map(typedColumns),
    batches.map((rows, n) => n % 2 ? rows : arrayColumns(rows)),
    chunked.batches.map((batch) => s.columns(batch)),
  ];
  return [
    ...whole.map((source) => [source, {}]),
    ...split.map((source) => [source, { batched: true }]),
  ] as [Row[], { batched?: false }][];
}

/** What `work` gives, or else its error. */
export function outcome(work: () => unknown) {
  try {
    return plain(work());
  } catch (error) {
    return `${error}`;
  }
}

/** Maps as lists, so that their order is compared too. */
export function plain(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Symbol.iterator in value) return [...value as unknown[]].map(plain);
  return Object.entries(value).map(plain);
}

/** Holds every form to an iterator, whose items go through one at a time. */
export function assertAllAgree(
  rows: Row[],
  cuts: number[],
  work: (source: Row[], options: { batched?: false }) => unknown,
) {
  const expected = outcome(() => work(rows.values() as never, {}));
  everyForm(rows, cuts).forEach(([source, options], form) => {
    assertEquals([form, outcome(() => work(source, options))], [
      form,
      expected,
    ]);
  });
  return expected;
}
