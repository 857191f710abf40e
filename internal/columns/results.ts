// The groups of the engine, as columns.
import type { Grouping } from "../fold/grouping.ts";
import { ranksOf } from "../keys/order.ts";
import { keysIn } from "../keys/table.ts";
import { TupleTable } from "../keys/tuple_table.ts";
import type { Chunk } from "../source/chunk.ts";
import { arrayChunk } from "./array_chunk.ts";
import { dictionaryChunk } from "./dictionary_chunk.ts";
import type { Column } from "./table.ts";
import { typedChunk } from "./typed_chunk.ts";

/** One part of the key of every group. */
interface KeyPart {
  values: unknown[];
  /** Where in `values` the part of a group is. */
  codeAt(id: number): number;
}

/** The names of the columns of a result, and the order of its rows. */
export interface Layout {
  /** The name of a key, or the names of the elements of a tuple. */
  keys: string | string[];
  /** The fields of the spec, in the user's order. */
  fields: string[];
  sort: boolean | undefined;
}

/** A column for each key and each field, with a row for each group. */
export function resultColumns<T>(
  { table, plan, states }: Grouping<T, unknown, unknown>,
  { keys, fields, sort }: Layout,
): Column[] {
  let parts: KeyPart[];
  if (table instanceof TupleTable) {
    parts = table.parts.map(({ keys }, p) => ({
      values: keys,
      codeAt: (id) => table.codes.codeAt(id, p),
    }));
  } else {
    const all = keysIn(table);
    const lists = typeof keys === "string"
      ? [all]
      : keys.map((_, p) => all.map((key) => (key as unknown[])[p]));
    parts = lists.map((values) => ({ values, codeAt: (id) => id }));
  }
  const ids = new Int32Array(table.size);
  for (let id = 0; id < ids.length; id++) ids[id] = id;
  if (sort) sortByKeys(ids, parts);
  return [
    ...[keys].flat().map((name, p): Column => [
      name,
      [keyChunk(name, ids, parts[p])],
    ]),
    ...fields.map((name): Column => {
      const field = plan.names!.indexOf(name);
      return [name, [resultChunk(name, ids, (id) => states.result(field, id))]];
    }),
  ];
}

/** A stable counting sort by each part, from the last to the first. */
function sortByKeys(ids: Int32Array, parts: KeyPart[]): void {
  for (const { values, codeAt } of [...parts].reverse()) {
    const ranks = ranksOf(values);
    const starts = new Int32Array(values.length + 1);
    for (const id of ids) starts[ranks[codeAt(id)] + 1]++;
    for (let n = 1; n < starts.length; n++) starts[n] += starts[n - 1];
    for (const id of ids.slice()) ids[starts[ranks[codeAt(id)]]++] = id;
  }
}

function keyChunk(
  name: string,
  ids: Int32Array,
  { values, codeAt }: KeyPart,
): Chunk {
  const codes = new Int32Array(ids.length);
  for (let row = 0; row < ids.length; row++) codes[row] = codeAt(ids[row]);
  return dictionaryChunk(name, typedChunk(name, 0, codes), values);
}

/** A `Float64Array` if every result is a number, and else an array. */
function resultChunk(
  name: string,
  ids: Int32Array,
  resultAt: (id: number) => unknown,
): Chunk {
  const numbers = new Float64Array(ids.length);
  for (let row = 0; row < ids.length; row++) {
    const result = resultAt(ids[row]);
    if (typeof result === "number") {
      numbers[row] = result;
      continue;
    }
    const cells: unknown[] = [...numbers.subarray(0, row), result];
    for (const id of ids.subarray(row + 1)) cells.push(resultAt(id));
    return arrayChunk(name, cells);
  }
  return typedChunk(name, 0, numbers);
}
