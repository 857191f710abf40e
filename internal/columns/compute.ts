// What selectors and predicates give for all the rows of a table.
import { ignore, immediate } from "../promises.ts";
import { withCapacity } from "../capacity.ts";
import type { Block } from "../source/block.ts";
import { type ColumnTable, TABLE } from "../source/chunk.ts";
import { Feed } from "../source/feed.ts";
import { Input } from "../source/input.ts";
import { PredicateReader } from "../source/predicate.ts";
import { itself, type Selector } from "../source/selector.ts";
import { NUMBER, OTHER, type Vector } from "../source/vector.ts";

/** The values of a column: a `Float64Array` if all are numbers. */
export type Values = Float64Array | unknown[];

/** The rows of `table` that pass `selector`, in order. */
export function rowsWhere<T>(
  table: ColumnTable<T>,
  selector: Selector<T>,
): Int32Array {
  const predicate = new PredicateReader(selector);
  let rows: Int32Array = new Int32Array(0);
  let length = 0;
  eachBlock(table, [selector], (block) => {
    const passed = predicate.select(block);
    const { positions } = predicate;
    rows = withCapacity(rows, length + passed);
    for (let i = 0; i < passed; i++) {
      rows[length + i] = block.from + positions[i];
    }
    length += passed;
  });
  return rows.subarray(0, length);
}

/** The values of each of `selectors`, for every row of `table`. */
export function computeColumns<T>(
  table: ColumnTable<T>,
  selectors: Selector<T>[],
): Values[] {
  const inputs = selectors.map((selector) => new Input(selector));
  const columns: Values[] = inputs.map(() => new Float64Array(table.length));
  eachBlock(table, selectors, (block) => {
    inputs.forEach((input, n) => {
      columns[n] = extended(columns[n], block, input.read(block));
      input.clear();
    });
  });
  return columns;
}

/**
 * Adds a block's values to `column`, which becomes a plain array at a
 * non-number.
 */
function extended<T>(column: Values, block: Block<T>, vector: Vector): Values {
  const { from, count } = block;
  if (!Array.isArray(column) && (vector.kinds & ~NUMBER) === 0) {
    column.set(vector.numbers.subarray(0, count), from);
    return column;
  }
  const cells = Array.isArray(column)
    ? column
    : Array.from(column.subarray(0, from));
  block.each((i) => {
    const value = vector.snapshotAt(i);
    cells.push(vector.tags[i] === OTHER ? immediate(value, from + i) : value);
  });
  return cells;
}

function eachBlock<T>(
  table: ColumnTable<T>,
  selectors: Selector<T>[],
  add: (block: Block<T>) => void,
): void {
  const sink = { key: { call: itself }, selectors, add, result: ignore };
  new Feed(sink, false).write({ [TABLE]: table }, true);
}
