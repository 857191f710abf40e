// Tables as aligned text, for `toString` and `console.log`.
import { isDate, kindOf } from "./kinds.ts";

const MAX_ROWS = 20;
const MAX_COLUMNS = 12;
const MAX_WIDTH = 40;
const GAP = "…";

/** A table whose cells are read only if they are shown. */
export interface TextTable {
  height: number;
  width: number;
  headingAt(column: number): unknown;
  cellAt(row: number, column: number): unknown;
}

/** The lines of `table`, without its middle rows and columns if it is large. */
export function formatTable(table: TextTable): string {
  const rows = shown(table.height, MAX_ROWS);
  const columns = shown(table.width, MAX_COLUMNS).map((column) => {
    if (column === undefined) return [GAP, ...rows.map(() => GAP)];
    const cells = rows.map((row) =>
      row === undefined ? GAP : table.cellAt(row, column)
    );
    const texts = [table.headingAt(column), ...cells].map(textOf);
    const width = Math.max(...texts.map(({ length }) => length));
    const isNumeric = cells.some((cell) => /number|bigint/.test(typeof cell));
    return texts.map((text) =>
      isNumeric ? text.padStart(width) : text.padEnd(width)
    );
  });
  return Array.from(
    { length: rows.length + 1 },
    (_, line) => columns.map((texts) => texts[line]).join("  ").trimEnd(),
  ).join("\n");
}

/** The positions to show, with `undefined` for those that are left out. */
function shown(length: number, most: number): (number | undefined)[] {
  const range = (from: number, length: number): number[] =>
    Array.from({ length }, (_, n) => from + n);
  if (length <= most) return range(0, length);
  const half = most / 2;
  return [...range(0, half), undefined, ...range(length - half, half)];
}

function textOf(value: unknown): string {
  const text = format(value, 0).replace(
    /\p{Cc}/gu,
    (control) => JSON.stringify(control).slice(1, -1),
  );
  return text.length > MAX_WIDTH ? text.slice(0, MAX_WIDTH - 1) + GAP : text;
}

function format(value: unknown, depth: number): string {
  if (typeof value !== "object" || value === null) return String(value);
  if (isDate(value)) {
    return value.toJSON()?.replace("T00:00:00.000Z", "") ?? "Invalid Date";
  }
  if (depth > 2) return GAP;
  const parts: string[] = [];
  const isList = Symbol.iterator in value;
  if (!isList && kindOf(value) !== "Object") return String(value);
  const entries = isList ? value as Iterable<unknown> : Object.entries(value);
  for (const entry of entries) {
    if (parts.length === MAX_WIDTH) break; // No more could be shown.
    const [name, part] = isList ? [, entry] : entry as [string, unknown];
    parts.push((isList ? "" : `${name}: `) + format(part, depth + 1));
  }
  return isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}
