import { deepStrictEqual, ok } from "node:assert";
import type { Contestant } from "./_contestants.ts";
import type { Question } from "./_questions.ts";

function isSame(name: string, actual: unknown, expected: unknown): boolean {
  // In SQL the sum of nothing is null, and in Sheaf it is 0.
  if (expected === null) {
    return name.startsWith("sum") ? !actual : (actual ?? null) === null;
  }
  if (typeof expected === "string") return actual === expected;
  if (Array.isArray(expected)) {
    return `${[...actual as number[]]}` === `${expected}`;
  }
  // Sums in another order differ in their last digits.
  const error = Math.abs(Number(actual) - Number(expected));
  return actual !== null && error <= 1e-9 * (Math.abs(Number(expected)) + 1e-6);
}

/** Throws unless every row of `contestant`'s answer is that of DuckDB. */
export async function check(
  who: string,
  contestant: Contestant,
  duckdb: Contestant,
  question: Question,
): Promise<void> {
  const [rows] = contestant.rows(question) as Iterable<Iterable<never>>;
  const actual = rows[Symbol.iterator]();
  for await (const chunk of duckdb.rows(question)) {
    for (const expected of chunk) {
      const row = actual.next().value;
      for (const name in expected) {
        if (row && isSame(name, row[name], expected[name])) continue;
        deepStrictEqual(row, expected, `${question.title}: ${who} is wrong`);
      }
    }
  }
  ok(actual.next().done, `${question.title}: ${who} has too many rows`);
}
