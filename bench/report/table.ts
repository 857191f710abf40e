// Rows as a Markdown table, with a column for each runtime.
import type { Row } from "../harness/race.ts";

/** The rows of one suite, by runtime. Every runtime has the same rows. */
export type Results = Record<string, Row[]>;

/** How many times as fast as its rival Sheaf is. */
export function speedOf({ times, rival }: Row): number {
  return times[rival] / times.Sheaf;
}

/** A number to three significant digits. */
export function figure(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/** An aligned table. The first of `lines` has the headings. */
export function markdownOf([headings, ...lines]: string[][]): string {
  const widths = headings.map((heading, at) =>
    Math.max(heading.length, ...lines.map((cells) => cells[at].length))
  );
  const rule = widths.map((width) => "-".repeat(width));
  return [headings, rule, ...lines].map((cells) =>
    `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`
  ).join("\n");
}

/** Every row of a suite, with its goal and the figures behind its ratio. */
export function tableOf(results: Results): string {
  const columns = Object.values(results);
  return markdownOf([
    ["Work", "Goal", ...Object.keys(results)],
    ...columns[0].map((row, at) => [
      row.work,
      goalOf(row),
      ...columns.map((rows) => cellOf(rows[at])),
    ]),
  ]);
}

function goalOf({ speedup, overhead }: Row): string {
  if (overhead) return `≤ ${overhead}x cost`;
  return speedup ? `≥ ${speedup}x speed` : "speed";
}

function cellOf(row: Row): string {
  const { times, rival, speedup = 0, overhead } = row;
  const { beside = ["NumPy"], unit = "ms" } = row;
  const ratio = overhead ? 1 / speedOf(row) : speedOf(row);
  const isMet = overhead ? ratio <= overhead : ratio >= speedup;
  const others = [rival, ...beside].filter((name) => name in times)
    .map((name) => `${name} ${figure(times[name])}`);
  return `${ratio.toFixed(2)}x${isMet ? "" : " missed"} ` +
    `(${figure(times.Sheaf)} ${unit}; ${others.join("; ")})`;
}
