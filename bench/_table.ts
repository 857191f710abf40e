// Rows as a Markdown table, with a column for each runtime.
import type { Row } from "./_race.ts";

/** The rows of one suite, by runtime. Every runtime has the same rows. */
export type Results = Record<string, Row[]>;

/** How many times as fast Sheaf is, or how many times as long it takes. */
export function ratioOf({ overhead, times, rival }: Row): number {
  return overhead ? times.Sheaf / times[rival] : times[rival] / times.Sheaf;
}

function meetsGoal(row: Row): boolean {
  return row.overhead
    ? ratioOf(row) <= row.overhead
    : ratioOf(row) >= (row.speedup ?? 0);
}

function goalOf({ speedup, overhead }: Row): string {
  if (overhead) return `≤ ${overhead}x cost`;
  return speedup ? `≥ ${speedup}x speed` : "speed";
}

const figure = (value: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** The ratio, and with `detailed` the figures that it came from. */
export function cellOf(row: Row, detailed: boolean): string {
  const { times, rival, beside = ["NumPy"], unit = "ms" } = row;
  const ratio = `${ratioOf(row).toFixed(2)}x${
    meetsGoal(row) ? "" : " **missed**"
  }`;
  const others = [rival, ...beside].filter((name) => name in times).map((
    name,
  ) => `${name} ${figure(times[name])}`);
  return detailed
    ? `${ratio} (${figure(times.Sheaf)} ${unit}; ${others.join("; ")})`
    : ratio;
}

export function tableOf(results: Results, detailed: boolean): string {
  const columns = Object.values(results);
  const lines = [
    ["Work", "Goal", ...Object.keys(results)],
    ...columns[0].map((row, at) => [
      row.work,
      goalOf(row),
      ...columns.map((rows) => cellOf(rows[at], detailed)),
    ]),
  ];
  const widths = lines[0].map((_, at) =>
    Math.max(...lines.map((cells) => cells[at].length))
  );
  lines.splice(1, 0, widths.map((width) => "-".repeat(width)));
  return lines.map((cells) =>
    `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`
  ).join("\n");
}
