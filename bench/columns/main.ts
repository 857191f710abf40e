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

/** Some rivals, on one variant of the table. */
interface Heat {
  name: string;
  variant: Variant;
  rivals: string[];
  /** The speed to reach against the first rival, on each question and on all. */
  goals?: { each?: number; mean: number };
}

// Arquero races apart, and last. Node collects its gigabytes of garbage while
// DuckDB is awaited, which would make DuckDB seem up to five times slower.
const HEATS: Heat[] = [
  {
    name: "dictionaries",
    variant: "dictionaries",
    rivals: ["DuckDB", "DuckDB-Wasm"],
    goals: { each: 0.5, mean: 1 },
  },
  { name: "5% nulls", variant: "5% nulls", rivals: ["DuckDB"] },
  { name: "plain strings", variant: "plain strings", rivals: ["DuckDB"] },
  {
    name: "beside Arquero",
    variant: "dictionaries",
    rivals: ["Arquero"],
    goals: { mean: 10 },
  },
];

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

/**
 * Loads the table for the heat, and for DuckDB, which checks the answers. It does
 * `work` for each question that all can answer.
 */
async function eachQuestion(
  length: number,
  { variant, rivals }: Heat,
  questions: Question[],
  work: (question: Question, by: Record<string, Contestant>) => Promise<void>,
): Promise<void> {
  const by: Record<string, Contestant> = {};
  for (const name of new Set(["Sheaf", "DuckDB", ...rivals])) {
    by[name] = await CONTESTANTS[name](length, variant);
  }
  const all = Object.values(by);
  for (const question of questions) {
    const isTaken = all.every(({ takes }) => takes?.(question) ?? true);
    if (isTaken) await work(question, by);
  }
  for (const contestant of all) contestant.close?.();
}

function reportMean(
  work: string,
  all: Times[],
  rival: string,
  speedup?: number,
): void {
  const mean = (name: string): number =>
    all.reduce((product, times) => product * times[name], 1) **
      (1 / all.length);
  report({
    work: `${work}: geometric mean of ${all.length}, against ${rival}`,
    speedup,
    times: { Sheaf: mean("Sheaf"), [rival]: mean(rival) },
    rival,
  });
}

async function runHeat(heat: Heat): Promise<void> {
  const { name, rivals, goals } = heat;
  const [rival, ...beside] = rivals;
  const workOf = (question: Question): string =>
    `${name}: q${QUESTIONS.indexOf(question) + 1}, ${question.title}`;
  const questions = QUESTIONS.filter((question) => selected(workOf(question)));
  if (questions.length === 0) return;
  await eachQuestion(WARM_UP_ROWS, heat, QUESTIONS, async (question, by) => {
    for (const { run } of Object.values(by)) await run(question);
  });
  const all: Times[] = [];
  await eachQuestion(ROWS, heat, questions, async (question, by) => {
    const runs: Record<string, () => unknown> = {};
    for (const who of ["Sheaf", ...rivals]) {
      if (who !== "DuckDB") await check(who, by[who], by.DuckDB, question);
      runs[who] = () => by[who].run(question);
    }
    const times = await medians(runs);
    all.push(times);
    report({
      work: workOf(question),
      speedup: goals?.each,
      times,
      rival,
      beside,
    });
  });
  if (all.length === 0) return;
  reportMean(name, all, rival, goals?.mean);
  for (const other of beside) reportMean(name, all, other);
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
  for (const heat of HEATS) await runHeat(heat);
}
