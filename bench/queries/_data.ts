// Order lines, in the shape of TPC-H's `lineitem` but not from its generator.
import { draw, DRAW_MACROS, withNulls } from "../harness/draws.ts";

/** Lines are shipped on the days from 0 up to this. */
export const DAYS = 2500;

/** The cells of a measure are `(first + 0..size - 1) / divisor`. */
const MEASURES = {
  quantity: { first: 1, size: 50, divisor: 1 },
  price: { first: 90_000, size: 10_400_000, divisor: 100 },
  discount: { first: 0, size: 11, divisor: 100 },
  tax: { first: 0, size: 9, divisor: 100 },
  shipped: { first: 0, size: DAYS, divisor: 1 },
};
const LABELS = {
  flag: ["R", "A", "N"],
  status: ["O", "F"],
  mode: ["TRUCK", "MAIL", "AIR", "SHIP", "RAIL", "FOB", "REG AIR"],
};

export type Line =
  & Record<keyof typeof MEASURES, number>
  & Record<keyof typeof LABELS, string>;

/** How the cells are held. Arquero has no dictionaries, so it reads plain strings. */
export type Variant = "dictionaries" | "5% nulls" | "plain strings";

const NAMES = Object.keys({ ...MEASURES, ...LABELS });
/** The number of the draw for a column's value. The next is its chance of null. */
const drawFor = (name: string): number => 2 * NAMES.indexOf(name);

/** The table as a record of columns. */
export function columnsFor(
  rows: number,
  variant: Variant,
): Record<string, unknown> {
  const record: Record<string, unknown> = {};
  const hasNulls = variant === "5% nulls";
  for (const [name, { first, size, divisor }] of Object.entries(MEASURES)) {
    const n = drawFor(name);
    const cells = new Float64Array(rows).map((_, row) =>
      (first + draw(row, n, size)) / divisor
    );
    record[name] = hasNulls ? withNulls(cells, undefined, n + 1) : cells;
  }
  for (const [name, values] of Object.entries(LABELS)) {
    const n = drawFor(name);
    const codes = new Int32Array(rows).map((_, row) =>
      draw(row, n, values.length)
    );
    if (hasNulls) record[name] = withNulls(codes, values, n + 1);
    else if (variant === "dictionaries") record[name] = { codes, values };
    else record[name] = Array.from(codes, (code) => values[code]);
  }
  return record;
}

/** The statements that make the same table in DuckDB, as `lines`. */
export function sqlFor(rows: number, variant: Variant): string[] {
  const measures = Object.entries(MEASURES).map((
    [name, { first, size, divisor }],
  ) => [
    name,
    `(${first} + draw(i, ${drawFor(name)}, ${size}))::DOUBLE / ${divisor}`,
  ]);
  const labels = Object.entries(LABELS).map(([name, values]) => {
    const list = values.map((value) => `'${value}'`).join();
    const type = variant === "plain strings" ? "VARCHAR" : `ENUM (${list})`;
    return [
      name,
      `([${list}][1 + draw(i, ${drawFor(name)}, ${values.length})])::${type}`,
    ];
  });
  const cells = [...measures, ...labels].map(([name, cell]) =>
    variant === "5% nulls"
      ? `CASE WHEN draw(i, ${
        drawFor(name) + 1
      }, 20) > 0 THEN ${cell} END AS ${name}`
      : `${cell} AS ${name}`
  );
  return [
    ...DRAW_MACROS,
    `CREATE TABLE lines AS SELECT ${cells} FROM range(${rows}) t(i)`,
  ];
}
