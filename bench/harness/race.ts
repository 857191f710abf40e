// Times contestants against each other and reports one row a goal.
import { deepStrictEqual } from "node:assert";
import process from "node:process";
import { seeded } from "./rows.ts";

/** What Sheaf should reach against the fastest of some rivals, if anything. */
export interface Goal {
  /** The rivals that count. All of them by default. */
  against?: string[];
  /** Sheaf is at least this many times as fast. */
  speedup?: number;
  /** Sheaf takes at most this many times as long. */
  overhead?: number;
}

/** One piece of work, done by Sheaf and by its rivals. */
export interface Race {
  work: string;
  /** By name. Sheaf's is called "Sheaf". */
  contestants: Record<string, () => unknown>;
  /** Runs a contestant and puts what it did in a form that can be compared. */
  answer(run: () => unknown, name: string): unknown;
  /** Baselines that do other work, and so have no answer to compare. */
  unchecked?: string[];
  goals: Goal[];
}

/** The outcome of one goal. Times are medians, in milliseconds. */
export interface Row extends Goal {
  work: string;
  times: Record<string, number>;
  rival: string;
  /** Other contestants whose times are shown. */
  beside?: string[];
  /** What `times` are in, if they are not milliseconds. */
  unit?: string;
}

/** Given by V8's --expose-gc. */
export const { gc } = globalThis as unknown as {
  gc(options?: { type: "minor" }): void;
};

/** Whether the command line has --quick, which trades precision for time. */
export const isQuick: boolean = process.argv.includes("--quick");

const MIN_ROUNDS = isQuick ? 3 : 9;
const MAX_ROUNDS = 101;
const BUDGET_MS = isQuick ? 200 : 2000;

/** `rows`, or a tenth of that under --quick. */
export function scaled(rows: number): number {
  return isQuick ? rows / 10 : rows;
}

/** The middle one of `values`. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Whether the command line selects this work: `--only=text`, or no filter. */
export function selected(work: string): boolean {
  const only = process.argv.find((arg) => arg.startsWith("--only="));
  return only === undefined || work.includes(only.slice("--only=".length));
}

/**
 * Runs the contestants in turn, round after round, and gives their medians. With
 * `firstRounds`, it runs only that many, and none to warm up.
 */
export async function medians(
  contestants: Race["contestants"],
  firstRounds?: number,
): Promise<Record<string, number>> {
  const entries = Object.entries(contestants);
  const samples = entries.map((): number[] => []);
  const random = seeded();
  const began = performance.now();
  const last = firstRounds ?? MAX_ROUNDS;
  for (let round = firstRounds ? 0 : -2; round < last; round++) {
    const over = (performance.now() - began) / BUDGET_MS;
    if (round >= MIN_ROUNDS && over > 1 || round >= 3 && over > 4) break;
    if (round === -1 && over > 1) round++; // Work this slow is warm after one.
    // Shuffled, and with young garbage collected, so that no one pays for another.
    const order = entries
      .map((_, i) => [random(), i])
      .sort((a, b) => a[0] - b[0]);
    for (const [, i] of order) {
      gc({ type: "minor" });
      const start = performance.now();
      const result = entries[i][1]();
      if (result instanceof Promise) await result;
      if (round >= 0) samples[i].push(performance.now() - start);
    }
  }
  return Object.fromEntries(
    entries.map(([name], i) => [name, median(samples[i])]),
  );
}

/** Hands a row to `run.ts`, which reads one JSON object a line. */
export function report(row: Row): void {
  console.log(JSON.stringify(row));
}

/** Reports Sheaf's figure at one size against its own at a tenth of that. */
export function reportGrowth(
  work: string,
  large: number,
  small: number,
  unit: string,
  overhead: number = 2,
): void {
  const rival = "a tenth the size";
  report({
    work,
    overhead,
    times: { Sheaf: large, [rival]: small },
    rival,
    unit,
  });
}

/** Checks that everyone gives Sheaf's answer, times them, and reports. */
export async function race(
  { work, contestants, answer, unchecked = [], goals }: Race,
): Promise<void> {
  if (!selected(work)) return;
  const rivals = Object.keys(contestants).filter((name) => name !== "Sheaf");
  const expected = await answer(contestants.Sheaf, "Sheaf");
  for (const name of rivals.filter((name) => !unchecked.includes(name))) {
    const actual = await answer(contestants[name], name);
    deepStrictEqual(actual, expected, `${work}: ${name} disagrees with Sheaf`);
  }
  const times = await medians(contestants);
  for (const goal of goals) {
    const [rival] = (goal.against ?? rivals)
      .filter((name) => name in times)
      .sort((a, b) => times[a] - times[b]);
    report({ work, ...goal, times, rival });
  }
}
