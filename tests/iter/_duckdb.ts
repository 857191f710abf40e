// What the tests against DuckDB's recorded answers share.
import { assert, assertEquals } from "@std/assert";

const read = (path: string) =>
  Deno.readTextFileSync(new URL(path, import.meta.url));

export const readData = (file: string) =>
  read(`../../node_modules/vega-datasets/data/${file}`);

/** The answers in a fixture, without the line that says what made it. */
export const readFixture = (file: string) =>
  read(`../fixtures/${file}`).trim().split("\n").slice(1).map((line) =>
    JSON.parse(line)
  );

export function assertAgrees(
  actual: unknown,
  expected: unknown,
  what: string,
  tolerance = 1e-12,
): void {
  if (Array.isArray(expected) && Array.isArray(actual)) {
    assertEquals(actual.length, expected.length, what);
    expected.forEach((part, at) =>
      assertAgrees(actual[at], part, what, tolerance)
    );
  } else if (typeof expected === "number" && typeof actual === "number") {
    const isClose =
      Math.abs(actual - expected) <= tolerance * (1 + Math.abs(expected));
    assert(isClose, `${what}: ${actual} is not ${expected}`);
  } else {
    assertEquals(
      actual ?? null,
      expected,
      `${what}: ${actual} is not ${expected}`,
    );
  }
}
