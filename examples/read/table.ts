import { pipeline } from "node:stream";
import { type Info, parse } from "csv-parse";
import { parse as parseNow } from "csv-parse/sync";
import { peek } from "./peek.ts";

type Row<Column extends string> = {
  record: Record<Column, string>;
  info: Info;
};
type Header = { above: number; delimiter: string; names: string[] };

const DIALECT = { trim: true, record_delimiter: ["\r\n", "\n", "\r"] };

/** Parses CSV from its header on: the first line that names every column. */
export async function readTable<Column extends string>(
  text: AsyncIterable<string>,
  columns: Column[],
): Promise<{ delimiter: string; rows: AsyncIterable<Row<Column>> }> {
  const [head, rest] = await peek(text, 65_536);
  const lines = head.join("").split(/(?<=\n|\r(?!\n))/);
  const { above, delimiter, names } = findHeader(lines, columns);
  for (const column of columns) {
    if (names.indexOf(column) !== names.lastIndexOf(column)) {
      throw new Error(`Two columns are named ${column}. Rename one`);
    }
  }
  if (above > 0) console.warn(`Starting at the header on line ${above + 1}`);

  // A title need not be valid CSV. Blanking it keeps the line numbers true.
  async function* untitled(): AsyncGenerator<string> {
    yield lines.fill("\n", 0, above).join("");
    yield* rest;
  }
  const rows = parse({
    ...DIALECT,
    delimiter,
    columns: () => names,
    info: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
  });
  pipeline(untitled, rows, () => {}); // An error reaches whoever reads `rows`.
  return { delimiter, rows };
}

function findHeader(lines: string[], columns: string[]): Header {
  const declared = lines[0].match(/^"?sep=(.)/i)?.[1];
  const delimiters = declared ? [declared] : [",", ";", "\t", "|"];
  for (let above = 0; above < Math.min(lines.length, 100); above++) {
    const text = lines.slice(above).join("");
    for (const delimiter of delimiters) {
      const names = namesIn(text, delimiter);
      if (columns.every((column) => names.includes(column))) {
        return { above, delimiter, names };
      }
    }
  }
  const start = JSON.stringify(lines.join("").slice(0, 60));
  throw new Error(
    `Expected a header that names ${columns.join(" and ")}, split by one of ` +
      `${JSON.stringify(delimiters)}, in the first 100 lines; found ${start}`,
  );
}

/** The first record in lower case, or no names if it is not CSV. */
function namesIn(text: string, delimiter: string): string[] {
  try {
    const [cells] = parseNow(text, { ...DIALECT, delimiter, to: 1 });
    return cells.map((cell) => cell.trim().toLowerCase());
  } catch {
    return [];
  }
}
