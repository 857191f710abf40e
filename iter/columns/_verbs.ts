// The checks and the work of the `Columns` methods that return a new table.
import { checkFlag, checkNumber, refuse } from "../../internal/checks.ts";
import { arrayChunk } from "../../internal/columns/array_chunk.ts";
import { computeColumns, rowsWhere } from "../../internal/columns/compute.ts";
import { sliceChunks } from "../../internal/columns/slice.ts";
import { sortedRows } from "../../internal/columns/sort.ts";
import { ChunkTable, type Column } from "../../internal/columns/table.ts";
import { typedChunk } from "../../internal/columns/typed_chunk.ts";
import { singleKeySelector } from "../../internal/keys/key_selector.ts";
import { kindOf } from "../../internal/kinds.ts";
import { checkOptions, type OptionRules } from "../../internal/options.ts";
import { tableOf } from "../../internal/source/chunk.ts";
import { conditionSelector } from "../../internal/source/predicate.ts";
import { valueSelector } from "../../internal/source/selector.ts";
import type { OrderOptions } from "./types.ts";

const OPTIONS: OptionRules = {
  descending: true,
  desc: "descending",
  reverse: "descending",
  ascending: "descending",
};

type Table = ChunkTable<unknown>;

/** The rows of `table` that pass `predicate`. */
export function filterTable(table: Table, predicate: unknown): Table {
  const selector = conditionSelector("filter", "the predicate", predicate);
  return table.take(rowsWhere(table, selector));
}

/** The rows from `start` up to `end`, which count as in an array's `slice`. */
export function sliceTable(
  table: Table,
  start: number = 0,
  end: number = Infinity,
): Table {
  const from = boundAt(table, "start", start);
  const to = boundAt(table, "end", end);
  return new ChunkTable(
    table.entries().map((
      [name, chunks],
    ) => [name, from < to ? sliceChunks(chunks, from, to) : []]),
    Math.max(to - from, 0),
  );
}

function boundAt({ length }: Table, name: string, bound: number): number {
  const rule = `${name} must be an integer`;
  checkNumber("slice columns", rule, bound, (n) => Math.floor(n) === n);
  return bound < 0 ? Math.max(length + bound, 0) : Math.min(bound, length);
}

/** The rows in the order of the selector or selectors `by`. */
export function orderTable(
  table: Table,
  by: unknown,
  options: OrderOptions = {},
): Table {
  const action = "order columns";
  const selectors = Array.from(
    Array.isArray(by) ? by : [by],
    (given) => singleKeySelector(action, given),
  );
  checkOptions(action, options, OPTIONS);
  const { descending = false } = options;
  const flags = Array.isArray(descending)
    ? Array.from(descending)
    : selectors.map(() => descending);
  for (const flag of flags) checkFlag(action, "descending", flag);
  if (flags.length !== selectors.length) {
    const rule =
      `descending must have a flag for each of ${selectors.length} selectors`;
    refuse(action, rule, flags.length, RangeError);
  }
  return table.take(
    sortedRows(table.length, computeColumns(table, selectors), flags),
  );
}

/** The columns that have these `names`, in that order. */
export function selectColumns(table: Table, names: string[]): Table {
  const twice = names.find((name, n) => names.indexOf(name) !== n);
  if (twice !== undefined) {
    refuse("select columns", "a name can stand only once", twice, RangeError);
  }
  return new ChunkTable(
    names.map((name) => [name, table.chunksOf(name)]),
    table.length,
  );
}

/** `table` with the columns of `fields`: a record of selectors, or a `Columns`. */
export function withColumns(table: Table, fields: unknown): Table {
  const other = tableOf(fields) as Table | undefined;
  if (other && other.length !== table.length) {
    const rule = `the columns given to with must have ${table.length} rows`;
    refuse(ADD, rule, other.length, RangeError);
  }
  const added = new Map(
    other
      ? other.names.map((name) => [name, other.chunksOf(name)])
      : computed(table, fields),
  );
  const kept = table.entries().map((
    [name, chunks],
  ): Column => [name, added.get(name) ?? chunks]);
  const rest = [...added].filter(([name]) => !table.names.includes(name));
  return new ChunkTable([...kept, ...rest], table.length);
}

const ADD = "add columns";

function computed(table: Table, fields: unknown): Column[] {
  if (kindOf(fields) !== "Object") {
    refuse(ADD, "with takes a record of selectors, or Columns", fields);
  }
  const entries = Object.entries(fields!);
  const selectors = entries
    .filter(([, given]) => typeof given !== "string")
    .map(([name, given]) => valueSelector(`add the column "${name}"`, given));
  const values = computeColumns(table, selectors);
  return entries.map(([name, given]) => {
    if (typeof given === "string") return [name, table.chunksOf(given)];
    const cells = values.shift()!;
    return [name, [
      Array.isArray(cells)
        ? arrayChunk(name, cells)
        : typedChunk(name, 0, cells),
    ]];
  });
}
