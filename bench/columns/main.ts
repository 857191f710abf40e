// `rollup` on the ten group-by questions of db-benchmark, beside DuckDB.
import process from "node:process";
import { wasm } from "../../internal/wasm/instance.ts";
import { childArgs, inChild } from "../harness/child.ts";
import {
  gc,
  isQuick,
  medians,
  report,
  scaled,
  selected,
} from "../harness/race.ts";
import { check } from "./_check.ts";
import { type Contestant, CONTESTANTS } from "./_contestants.ts";
import type { Variant } from "./_data.ts";
import { type Question, QUESTIONS } from "./_questions.ts";

const ROWS = scaled(10_000_000);
/** Answers are checked on a table of this size, which also warms everyone up. */
const CHECKED_ROWS = scaled(500_000);
const ARQUERO_ROWS = 1_000_000;
const FIRST_RUNS = 3;

type Times = Record<string, number>;
type Entrants = Record<string, Contestant>;

/** The speed to reach on each question, and on their geometric mean. */
interface Goals {
  each?: number;
  mean?: number;
}

const workOf = (heat: string, question: Question): string =>
  `${heat}: q${QUESTIONS.indexOf(question) + 1}, ${question.title}`;

const questionsOf = (heat: string): Question[] =>
  QUESTIONS.filter((question) => selected(workOf(heat, question)));

/** Does `work` with the table loaded for each of `names`. */
async function withTable<R>(
  names: string[],
  rows: number,
  variant: Variant,
  work: (by: Entrants) => Promise<R>,
): Promise<R> {
  const by: Entrants = {};
  for (const name of names) by[name] = await CONTESTANTS[name](rows, variant);
  const result = await work(by);
  for (const { close } of Object.values(by)) close?.();
  return result;
}

/** Holds each of `names` to DuckDB's answers. */
function checkAll(names: string[], variant: Variant): Promise<void> {
  return withTable([...names, "DuckDB"], CHECKED_ROWS, variant, async (by) => {
    for (const question of QUESTIONS) {
      for (
        const name of names.filter((name) => by[name].takes?.(question) ?? true)
      ) {
        await check(name, by[name], by.DuckDB, question);
      }
    }
  });
}

async function timeAll(
  by: Entrants,
  questions: Question[],
  firstRounds?: number,
): Promise<Times[]> {
  const all: Times[] = [];
  for (const question of questions) {
    const runs = Object.entries(by).map((
      [name, { run }],
    ) => [name, () => run(question)]);
    all.push(await medians(Object.fromEntries(runs), firstRounds));
  }
  return all;
}

function reportHeat(
  heat: string,
  questions: Question[],
  all: Times[],
  rival: string,
  goals: Goals = {},
): void {
  if (all.length === 0) return;
  all.forEach((times, n) =>
    report({
      work: workOf(heat, questions[n]),
      speedup: goals.each,
      times,
      rival,
    })
  );
  const mean = (name: string): number =>
    all.reduce((product, times) => product * times[name], 1) **
      (1 / all.length);
  report({
    work: `${heat}: geometric mean of ${all.length}`,
    speedup: goals.mean,
    times: { Sheaf: mean("Sheaf"), [rival]: mean(rival) },
    rival,
  });
}

/** Races on the table with dictionaries: first with no warm-up, and then warm. */
async function mainHeats(): Promise<void> {
  const questions = questionsOf("dictionaries");
  if (questions.length === 0) return;
  const goals = { each: 0.6, mean: process.versions.deno ? 1.3 : 1 };
  const warm = await withTable(
    ["Sheaf", "DuckDB"],
    ROWS,
    "dictionaries",
    async (by) => {
      reportHeat(
        "first runs",
        questions,
        await timeAll(by, questions, FIRST_RUNS),
        "DuckDB",
      );
      await checkAll(["Sheaf"], "dictionaries");
      const warm = await timeAll(by, questions);
      reportHeat("dictionaries", questions, warm, "DuckDB", goals);
      // Only these two have few enough groups for the kernels.
      const few = questions.filter(({ by }) =>
        `${by}` === "id1" || `${by}` === "id4"
      );
      wasm.isEnabled = false;
      reportHeat("no WebAssembly", few, await timeAll(by, few), "DuckDB");
      wasm.isEnabled = true;
      return warm;
    },
  );
  if (isQuick) return;
  const theirs = inChild<Times[]>(
    import.meta.url,
    "DuckDB-Wasm",
    ...process.argv.slice(2),
  );
  const joined = warm.map(({ Sheaf }, n) => ({ Sheaf, ...theirs[n] }));
  reportHeat("beside DuckDB-Wasm", questions, joined, "DuckDB-Wasm");
}

async function otherHeat(
  heat: string,
  variant: Variant,
  rival: string,
  rows: number,
  goals?: Goals,
): Promise<void> {
  if (questionsOf(heat).length === 0) return;
  await checkAll(rival === "DuckDB" ? ["Sheaf"] : ["Sheaf", rival], variant);
  await withTable(["Sheaf", rival], rows, variant, async (by) => {
    const questions = questionsOf(heat).filter((question) =>
      by[rival].takes?.(question) ?? true
    );
    reportHeat(heat, questions, await timeAll(by, questions), rival, goals);
  });
}

/** The megabytes that q10 takes beyond its input. */
async function peakMemory(): Promise<number> {
  const sheaf = await CONTESTANTS.Sheaf(10_000_000, "dictionaries");
  gc();
  const before = process.memoryUsage().rss;
  sheaf.run(QUESTIONS[9]);
  return (1024 * process.resourceUsage().maxRSS - before) / 1e6;
}

/** Its memory grows, which detaches buffers and would slow Sheaf in this process. */
async function timeDuckDBWasm(): Promise<Times[]> {
  await checkAll(["DuckDB-Wasm"], "dictionaries");
  return withTable(
    ["DuckDB-Wasm"],
    ROWS,
    "dictionaries",
    (by) => timeAll(by, questionsOf("dictionaries")),
  );
}

if (childArgs) {
  const job = childArgs[0] === "memory" ? peakMemory : timeDuckDBWasm;
  console.log(JSON.stringify(await job()));
} else if (isQuick) {
  await mainHeats();
} else {
  // This comes first, since a child starts from its parent's peak.
  const work = "q10, peak memory beyond the input";
  if (selected(work)) {
    const times = {
      Sheaf: inChild(import.meta.url, "memory"),
      "a limit": 2000,
    };
    report({ work, overhead: 1, times, rival: "a limit", unit: "MB" });
  }
  await mainHeats();
  await otherHeat("5% nulls", "5% nulls", "DuckDB", ROWS, { mean: 0.9 });
  await otherHeat("plain strings", "plain strings", "DuckDB", ROWS);
  // Arquero comes last, since DuckDB would wait for its garbage to be collected.
  await otherHeat("beside Arquero", "dictionaries", "Arquero", ARQUERO_ROWS, {
    mean: 10,
  });
}
