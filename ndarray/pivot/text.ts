// A cross-tabulation as aligned text.
import { formatTable } from "../../internal/text_table.ts";
import type { NDArray } from "../types.ts";

interface Printed {
  rows: unknown[];
  columns: unknown[];
  table: NDArray;
  rowTotals?: NDArray;
  columnTotals?: NDArray;
  total?: unknown;
}

const TOTAL = "Total";

/**
 * Adds print methods to `result`, non-enumerable so that deep equality skips
 * them.
 */
export function printable<T extends Printed>(result: T): T {
  const print = {
    configurable: true,
    writable: true,
    value: () => textOf(result),
  };
  return Object.defineProperties(result, {
    toString: print,
    [Symbol.for("nodejs.util.inspect.custom")]: print,
  });
}

function textOf(
  { rows, columns, table, rowTotals, columnTotals, total }: Printed,
): string {
  const totals = rowTotals ? [TOTAL] : [];
  const headings = ["", ...columns, ...totals];
  const labels = [...rows, ...totals];

  function valueAt(row: number, column: number): unknown {
    if (row === rows.length) {
      return column === columns.length ? total : columnTotals!.get(column);
    }
    return column === columns.length
      ? rowTotals!.get(row)
      : table.get(row, column);
  }

  return formatTable({
    height: labels.length,
    width: headings.length,
    headingAt: (column) => headings[column],
    cellAt: (row, column) =>
      column === 0 ? labels[row] : valueAt(row, column - 1),
  });
}
