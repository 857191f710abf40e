import { refuse } from "../../internal/checks.ts";
import {
  arrowChunks,
  arrowColumns,
  isArrowColumn,
  isArrowTable,
} from "../../internal/columns/arrow.ts";
import { plainChunk } from "../../internal/columns/plain.ts";
import { kindOf } from "../../internal/kinds.ts";
import { tableOf } from "../../internal/source/chunk.ts";
import type {
  ArrowRow,
  ArrowTable,
  CellOf,
  ColumnInput,
  Columns,
} from "./types.ts";
import { wrap } from "./wrap.ts";

/**
 * Wraps a `Table` or `RecordBatch` of apache-arrow, or a `Table` of flechette.
 * A cell has the value that its own library gives for it.
 */
export function columns<A extends ArrowTable>(table: A): Columns<ArrowRow<A>>;
/**
 * Wraps a record of columns of one length, and copies nothing. Each is an array,
 * a typed array, a 1-D ndarray or a dictionary `{ codes, values }`. Selectors that
 * are names then read the columns directly, and no row is made.
 *
 * @example
 * ```ts
 * import { aggregate, columns, mean } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = columns({
 *   origin: { codes: Uint8Array.of(0, 1, 0), values: ["SFO", "ORD"] },
 *   delay: Float64Array.of(12, -4, 3),
 * });
 * assertEquals(aggregate(flights, "origin", mean("delay")).get("SFO"), 7.5);
 * assertEquals([...flights][1], { origin: "ORD", delay: -4 });
 * ```
 */
export function columns<I extends { [N in keyof I]: ColumnInput }>(
  record: I,
): Columns<{ -readonly [N in keyof I]: CellOf<I[N]> }>;
export function columns(input: unknown): unknown {
  if (tableOf(input)) return input;
  if (isArrowTable(input)) return wrap(arrowColumns(input));
  if (kindOf(input) !== "Object" || Symbol.iterator in (input as object)) {
    const rule = "expected a record of columns or an Arrow table";
    refuse("make columns", rule, input);
  }
  return wrap(
    Object.entries(input!).map(([name, column]) => [
      name,
      isArrowColumn(column)
        ? arrowChunks(name, column)
        : [plainChunk(name, column)],
    ]),
  );
}
