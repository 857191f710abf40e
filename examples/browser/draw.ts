/// <reference lib="dom" />
// Draws the two tables. Data goes in through textContent, never as HTML.
import type { nd } from "@sheaf/sheaf";

const HOURS = Array.from({ length: 17 }, (_, n) => n + 6);

/** A cell, coloured or filled to `share` by the style sheet. */
function cell(tag: "th" | "td", text: unknown, share = 0): HTMLElement {
  const element = document.createElement(tag);
  element.textContent = String(text);
  element.style.setProperty(
    "--share",
    `${100 * Math.min(Math.max(share, 0), 1)}%`,
  );
  return element;
}

function draw(table: string, rows: HTMLElement[][]): void {
  const body = document.querySelector<HTMLTableSectionElement>(
    `${table} tbody`,
  )!;
  body.replaceChildren();
  for (const cells of rows) body.insertRow().append(...cells);
}

export function drawStatus(text: string): void {
  document.querySelector("#status")!.textContent = text;
}

export function drawBars(airports: [code: string, flights: number][]): void {
  draw(
    "#bars",
    airports.map(([code, flights]) => [
      cell("th", code),
      cell("td", flights),
      cell("td", "", flights / airports[0][1]),
    ]),
  );
}

export function drawHeat(
  codes: string[],
  { rows, columns, table }: nd.Crosstab<string, number>,
): void {
  const delayCell = (code: string, hour: number): HTMLElement => {
    const delay = columns.includes(hour)
      ? table.get(rows.indexOf(code), columns.indexOf(hour))
      : NaN;
    return Number.isNaN(delay)
      ? cell("td", "")
      : cell("td", Math.round(delay), delay / 30);
  };
  draw("#heat", [
    ["", ...HOURS].map((hour) => cell("th", hour)),
    ...codes.map((
      code,
    ) => [cell("th", code), ...HOURS.map((hour) => delayCell(code, hour))]),
  ]);
}
