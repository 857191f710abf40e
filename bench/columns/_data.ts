// The table of db-benchmark's group-by task (H2O.ai and DuckDB Labs,
// duckdblabs/db-benchmark).
import { draw, DRAW_MACROS, withNulls } from "../harness/draws.ts";

/** How many values the keys with few of them have. */
const K = 100;

/** How the text keys are held, and whether cells are missing. */
export type Variant = "dictionaries" | "5% nulls" | "plain strings";

interface Column {
  /** Its cells are drawn from `0..size - 1`. */
  size: number;
  /** A label is "id" and then one more than that, padded to this many digits. */
  digits?: number;
  /** A fraction is that over this. */
  divisor?: number;
}

function layoutOf(rows: number): Record<string, Column> {
  return {
    id1: { size: K, digits: 3 },
    id2: { size: K, digits: 3 },
    id3: { size: rows / K, digits: 10 },
    id4: { size: K },
    id5: { size: K },
    id6: { size: rows / K },
    v1: { size: 5 },
    v2: { size: 15 },
    v3: { size: 1e8, divisor: 1e6 },
  };
}

/** The statements that make the table `x` in DuckDB. */
export function sqlFor(rows: number, variant: Variant): string[] {
  const statements = [
    ...DRAW_MACROS,
    "CREATE MACRO label(n, digits) AS 'id' || lpad((n + 1)::VARCHAR, digits, '0')",
  ];
  const cells = Object.entries(layoutOf(rows)).map(([name, column], n) => {
    const { size, digits, divisor } = column;
    const drawn = `draw(i, ${2 * n}, ${size})`;
    let cell = divisor ? `${drawn}::DOUBLE / ${divisor}` : `${drawn} + 1`;
    if (digits) cell = `label(${drawn}, ${digits})`;
    if (digits && variant !== "plain strings") {
      const labels = `SELECT label(i, ${digits}) FROM range(${size}) t(i)`;
      statements.push(`CREATE TYPE ${name}_enum AS ENUM (${labels})`);
      cell += `::${name}_enum`;
    }
    if (variant === "5% nulls") {
      cell = `CASE WHEN draw(i, ${2 * n + 1}, 20) > 0 THEN ${cell} END`;
    }
    return `${cell} AS ${name}`;
  });
  return [
    ...statements,
    `CREATE TABLE x AS SELECT ${cells} FROM range(${rows}) t(i)`,
  ];
}

/** The same table as a record of columns. Those with nulls are Arrow's. */
export function columnsFor(
  rows: number,
  variant: Variant,
): Record<string, unknown> {
  const entries = Object.entries(layoutOf(rows)).map(([name, column], n) => {
    const { size, digits, divisor } = column;
    const cells = divisor ? new Float64Array(rows) : new Int32Array(rows);
    for (let row = 0; row < rows; row++) {
      const drawn = draw(row, 2 * n, size);
      cells[row] = divisor ? drawn / divisor : digits ? drawn : drawn + 1;
    }
    const labels = digits ? encode(cells as Int32Array, digits) : undefined;
    if (variant === "5% nulls") {
      return [name, withNulls(cells, labels, 2 * n + 1)];
    }
    if (!labels) return [name, cells];
    return variant === "dictionaries"
      ? [name, { codes: cells, values: labels }]
      : [name, Array.from(cells, (code) => labels[code])];
  });
  return Object.fromEntries(entries);
}

/**
 * Turns the numbers of labels into codes, and gives their dictionary. It is in the
 * order of first appearance, as Arrow's builders make it, and so is not sorted.
 */
function encode(cells: Int32Array, digits: number): string[] {
  const codes = new Map<number, number>();
  cells.forEach((drawn, row) => {
    if (!codes.has(drawn)) codes.set(drawn, codes.size);
    cells[row] = codes.get(drawn)!;
  });
  return Array.from(
    codes.keys(),
    (drawn) => `id${String(drawn + 1).padStart(digits, "0")}`,
  );
}
