// The groups of the engine, as columns.
import { cloneKey } from "../keys/copy.ts";
import { ranksOf } from "../keys/order.ts";
import type { KeyTable } from "../keys/key_table.ts";
import type { Keys } from "../keys/table.ts";
import { TupleTable } from "../keys/tuple_table.ts";
import type { Chunk } from "../source/chunk.ts";
import { itself } from "../source/selector.ts";
import { arrayChunk } from "./array_chunk.ts";
import type { Column } from "./table.ts";
import { typedChunk } from "./typed_chunk.ts";

/** One part of the key of every row. */
export interface KeyPart {
  values: unknown[];
  /** The index in `values` of a row's value. */
  codeAt(id: number): number;
  /** The sort rank of each of `values`, if it differs from the usual key order. */
  ranks?(): Int32Array;
}

/** The rows of a result, numbered as they are before any sorting. */
export interface ResultRows {
  size: number;
  parts: KeyPart[];
  /** The result of one accumulator of the plan. */
  resultAt(field: number, id: number): unknown;
  /** How many parts of the key a row is grouped by, if rows can differ in that. */
  levelAt?(id: number): number;
}

/** The names of the columns of a result, and the order of its rows. */
export interface ResultLayout {
  keys: string[];
  /**
   * The fields of the spec, in the user's order, with their positions in the
   * plan.
   */
  fields: [name: string, field: number][];
  /** The name of the column for `levelAt`, if there is one. */
  level: string | undefined;
  sort: boolean | undefined;
}

/** A column for each key and each field. */
export function resultColumns(
  { size, parts, resultAt, levelAt }: ResultRows,
  { keys, fields, level, sort }: ResultLayout,
): Column[] {
  const order = sort ? sortByKeys(size, parts) : undefined;
  const column = (name: string, cellOf: (id: number) => unknown): Column => [
    name,
    [resultChunk(name, size, order ? (row) => cellOf(order[row]) : cellOf)],
  ];
  return [
    ...keys.map((name, p): Column => [name, [keyChunk(size, parts[p], order)]]),
    ...fields.map(([name, field]) => column(name, (id) => resultAt(field, id))),
    ...level === undefined ? [] : [column(level, levelAt!)],
  ];
}

/** The parts of the keys of `table`. A list of names stands for tuples. */
export function partsOf(
  table: Keys<unknown>,
  keys: string | string[],
): KeyPart[] {
  if (table instanceof TupleTable) {
    return table.parts.map(({ keys }, p) => ({
      values: keys,
      codeAt: table.codes.column(p),
    }));
  }
  const all = (table as KeyTable<unknown>).keys;
  const lists = typeof keys === "string"
    ? [all]
    : keys.map((_, p) => all.map((key) => (key as unknown[])[p]));
  return lists.map((values) => ({ values, codeAt: itself }));
}

/** The ids in order, by a stable counting sort of each part, last to first. */
function sortByKeys(size: number, parts: KeyPart[]): Int32Array {
  const ids = new Int32Array(size).map((_, id) => id);
  for (const part of [...parts].reverse()) {
    const { values, codeAt } = part;
    const ranks = part.ranks?.() ?? ranksOf(values);
    const starts = new Int32Array(values.length + 1);
    for (const id of ids) starts[ranks[codeAt(id)] + 1]++;
    for (let n = 1; n < starts.length; n++) starts[n] += starts[n - 1];
    for (const id of ids.slice()) ids[starts[ranks[codeAt(id)]]++] = id;
  }
  return ids;
}

/**
 * A dictionary-encoded chunk that reads its codes from the key table, with no
 * copy.
 */
function keyChunk(
  size: number,
  { values, codeAt: codeOf }: KeyPart,
  order: Int32Array | undefined,
): Chunk {
  const codeAt = order ? (row: number) => codeOf(order[row]) : codeOf;
  return {
    start: 0,
    end: size,
    check(): void {},
    // Rows share values, so each gets a copy that the user may mutate.
    at: (row) => cloneKey(values[codeAt(row)]),
    coding: {
      domain: values,
      range: values.length,
      read(from, count, codes): Int32Array {
        for (let i = 0; i < count; i++) codes[i] = codeAt(from + i);
        return codes;
      },
    },
  };
}

/** A `Float64Array` if every result is a number, and else an array. */
export function resultChunk(
  name: string,
  size: number,
  resultAt: (row: number) => unknown,
): Chunk {
  const numbers = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    const result = resultAt(row);
    if (typeof result === "number") {
      numbers[row] = result;
      continue;
    }
    const cells: unknown[] = [...numbers.subarray(0, row), result];
    while (cells.length < size) cells.push(resultAt(cells.length));
    return arrayChunk(name, cells);
  }
  return typedChunk(name, 0, numbers);
}
