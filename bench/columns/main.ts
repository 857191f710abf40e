// `rollup` on the ten group-by questions of db-benchmark, beside DuckDB.
import { deepStrictEqual, ok } from "node:assert";
import process from "node:process";
import { childArgs, inChild } from "../harness/child.ts";
import { type Contestant, CONTESTANTS } from "./_contestants.ts";
import type { Variant } from "./_data.ts";
import { type Question, QUESTIONS } from "./_questions.ts";
import { gc, medians, report, selected } from "../harness/race.ts";

const ROWS = 10_000_000;
const WARM_UP_ROWS = 100_000;

/** The rivals for each variant of the table. */
const RIVALS: Record<Variant, string[]> = {
  "dictionaries": ["DuckDB", "DuckDB-Wasm", "Arquero"],
  "5% nulls": ["DuckDB"],
  "plain strings": ["DuckDB"],
};

type Times = Record<string, number>;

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
async function check(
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

/** Loads the table for everyone, and does `work` with those who can answer. */
async function eachQuestion(
  length: number,
  variant: Variant,
  questions: Question[],
  work: (question: Question, by: Record<string, Contestant>) => Promise<void>,
): Promise<void> {
  const all: [string, Contestant][] = [];
  for (const name of ["Sheaf", ...RIVALS[variant]]) {
    all.push([name, await CONTESTANTS[name](length, variant)]);
  }
  for (const question of questions) {
    const able = all.filter(([, { takes }]) => takes?.(question) ?? true);
    await work(question, Object.fromEntries(able));
  }
  for (const [, contestant] of all) contestant.close?.();
}

function reportMean(
  work: string,
  all: Times[],
  rival: string,
  speedup?: number,
): void {
  const shared = all.filter((times) => rival in times);
  const mean = (name: string): number =>
    shared.reduce((product, times) => product * times[name], 1) **
      (1 / shared.length);
  report({
    work: `${work}: geometric mean of ${shared.length}, against ${rival}`,
    speedup,
    times: { Sheaf: mean("Sheaf"), [rival]: mean(rival) },
    rival,
  });
}

async function raceOn(variant: Variant): Promise<void> {
  const workOf = (question: Question): string =>
    `${variant}: q${QUESTIONS.indexOf(question) + 1}, ${question.title}`;
  const questions = QUESTIONS.filter((question) => selected(workOf(question)));
  if (questions.length === 0) return;
  await eachQuestion(WARM_UP_ROWS, variant, QUESTIONS, async (question, by) => {
    for (const { run } of Object.values(by)) await run(question);
  });
  const hasGoals = variant === "dictionaries";
  const all: Times[] = [];
  await eachQuestion(ROWS, variant, questions, async (question, by) => {
    const runs: Record<string, () => unknown> = {};
    for (const [name, contestant] of Object.entries(by)) {
      if (name !== "DuckDB") await check(name, contestant, by.DuckDB, question);
      runs[name] = () => contestant.run(question);
    }
    const times = await medians(runs);
    all.push(times);
    const speedup = hasGoals ? 0.5 : undefined;
    const [rival, ...beside] = RIVALS[variant];
    report({ work: workOf(question), speedup, times, rival, beside });
  });
  const goals: Times = hasGoals ? { DuckDB: 1, Arquero: 10 } : {};
  for (const rival of RIVALS[variant]) {
    reportMean(variant, all, rival, goals[rival]);
  }
}

if (childArgs) {
  const sheaf = await CONTESTANTS.Sheaf(ROWS, "dictionaries");
  gc();
  const before = process.memoryUsage().rss;
  sheaf.run(QUESTIONS[9]);
  console.log(String((1024 * process.resourceUsage().maxRSS - before) / 1e6));
} else {
  // This comes first, since a child starts from its parent's peak.
  const work = "q10, peak memory beyond the input";
  if (selected(work)) {
    const times = { Sheaf: inChild(import.meta.url), "a limit": 2000 };
    report({ work, overhead: 1, times, rival: "a limit", unit: "MB" });
  }
  for (const variant in RIVALS) await raceOn(variant as Variant);
}
