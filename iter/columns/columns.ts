import { refuse } from "../../internal/checks.ts";
import {
  arrowChunks,
  arrowColumns,
  isArrowColumn,
  isArrowTable,
} from "../../internal/columns/arrow.ts";
import { plainChunk } from "../../internal/columns/plain.ts";
import { kindOf } from "../../internal/kinds.ts";
import { checkOptions, type OptionRules } from "../../internal/options.ts";
import { tableOf } from "../../internal/source/chunk.ts";
import type { ArrowColumns, WithBigInts } from "./arrow_types.ts";
import type {
  ArrowRow,
  ArrowTable,
  CellOf,
  ColumnInput,
  Columns,
} from "./types.ts";
import { wrap } from "./wrap.ts";

const OPTIONS: OptionRules = { timestamps: true };

const ACTION = "make columns";

/** The options of {@linkcode columns}. */
export interface ColumnsOptions {
  /**
   * `"bigint"` gives each Arrow timestamp as the integer of its column's unit,
   * which loses nothing. By default a timestamp is whatever its Arrow library
   * is set to return.
   */
  timestamps?: "bigint";
}

/**
 * Wraps a `Table` or `RecordBatch` of apache-arrow, or a `Table` of flechette.
 * Selected by name, a cell is what its type means: a decimal is a number, and
 * bytes, lists, structs and maps are plain data that compares by contents. Rows
 * hold the values that the library gives.
 */
export function columns<A extends ArrowTable>(
  table: A,
): ArrowColumns<A, ArrowRow<A>>;
/** Wraps an Arrow table whose timestamps may be too fine for a number. */
export function columns<A extends ArrowTable>(
  table: A,
  options: ColumnsOptions | undefined,
): ArrowColumns<A, WithBigInts<ArrowRow<A>>>;
/** Wraps a record of columns, some of which are Arrow's timestamps. */
export function columns<I extends { [N in keyof I]: ColumnInput }>(
  record: I,
  options: ColumnsOptions | undefined,
): Columns<WithBigInts<{ -readonly [N in keyof I]: CellOf<I[N]> }>>;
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
export function columns(input: unknown, options?: unknown): unknown {
  const asBigInts = wantsBigInts(options);
  if (tableOf(input)) {
    if (!asBigInts) return input;
    refuse(ACTION, "timestamps needs the Arrow table, not its Columns", input);
  }
  if (isArrowTable(input)) {
    return wrap(arrowColumns(input, asBigInts), input.numRows);
  }
  if (kindOf(input) !== "Object" || Symbol.iterator in (input as object)) {
    const rule = "expected a record of columns or an Arrow table";
    refuse(ACTION, rule, input);
  }
  return wrap(
    Object.entries(input!).map(([name, column]) => [
      name,
      isArrowColumn(column)
        ? arrowChunks(name, column, asBigInts)
        : [plainChunk(name, column)],
    ]),
  );
}

function wantsBigInts(options: unknown = {}): boolean {
  // A number is the index that `batches.map(columns)` passes.
  if (typeof options === "number") return false;
  checkOptions(ACTION, options, OPTIONS);
  const { timestamps } = options as ColumnsOptions;
  if (timestamps !== undefined && timestamps !== "bigint") {
    const type = typeof timestamps === "string" ? RangeError : TypeError;
    refuse(ACTION, 'timestamps must be "bigint"', timestamps, type);
  }
  return timestamps === "bigint";
}
