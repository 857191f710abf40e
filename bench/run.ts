// Runs the suites under Deno and Node, one at a time, and prints their tables.
//   npm run bench -- [suite...] [--only=text] [--quick | --write]
// --quick takes fewer rounds on smaller tables, and by default only the main suites.
// --write then rewrites the figures in docs/ from the last whole run of each suite.
import { cpus } from "node:os";
import { ROOT, run } from "../scripts/_run.ts";
import manifest from "./package.json" with { type: "json" };
import { saveResults, writePage } from "./report/page.ts";
import { type Results, tableOf } from "./report/table.ts";

/** The program of each suite. */
const SUITES: Record<string, string> = {
  columns: "columns/main",
  queries: "queries/main",
  reports: "reports/main",
  grouping: "grouping/main",
  flights: "grouping/flights",
  keys: "grouping/keys",
  grouping_growth: "grouping/growth",
  statistics: "statistics/main",
  streams: "streams/main",
  windows: "streams/windows",
  services: "streams/services",
  arrow: "arrow/main",
  states: "states/main",
  threads: "states/threads",
  ndarray: "ndarray/main",
  ndarray_reduce: "ndarray/reduce",
  ndarray_growth: "ndarray/growth",
};
const QUICK_SUITES = ["columns", "queries", "grouping", "ndarray_reduce"];
const V8_FLAGS = ["--expose-gc", "--max-old-space-size=6000"];
const DENO = [Deno.execPath(), "run", "-A", `--v8-flags=${V8_FLAGS}`];
const RUNTIMES: Record<string, (program: string) => string[]> = {
  Deno: (program) => [...DENO, `bench/${program}.ts`],
  Node: (program) => ["node", ...V8_FLAGS, `bench/.build/bench/${program}.js`],
};

async function measure(suite: string, flags: string[]): Promise<Results> {
  const results: Results = {};
  for (const [runtime, commandFor] of Object.entries(RUNTIMES)) {
    console.error(`Running ${suite} on ${runtime}`);
    const [command, ...args] = commandFor(SUITES[suite]);
    const output = await run(ROOT, command, ...args, ...flags);
    const lines = output.split("\n").filter((line) => line.startsWith('{"'));
    results[runtime] = lines.map((line) => JSON.parse(line));
  }
  return results;
}

/** The machine, the runtimes and the rivals, in two sentences. */
async function setting(): Promise<string> {
  const node = await run(ROOT, "node", "-p", "process.versions.node");
  const askNumpy = "import numpy; print('NumPy', numpy.__version__)";
  const numpy = await run(ROOT, "python3", "-c", askNumpy)
    .catch(() => "no NumPy");
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}`;
  const rivals = Object.entries(manifest.devDependencies)
    .map(([name, version]) => `${name} ${version}`).join(", ");
  return `Measured on ${machine} under ${Deno.build.os}, with Deno ` +
    `${Deno.version.deno} and Node ${node.trim()}. The rivals: ${rivals} and ` +
    `${numpy.trim()}.`;
}

const flags = Deno.args.filter((arg) => /^--(only=|quick$)/.test(arg));
const named = Deno.args.filter((arg) =>
  !flags.includes(arg) && arg !== "--write"
);
const suites = Object.keys(SUITES);
const unknown = named.find((name) => !suites.includes(name));
if (unknown) {
  throw new Error(
    `There is no suite "${unknown}". Choose from ${suites.join(", ")}`,
  );
}

// Node 20 cannot run TypeScript.
await run(ROOT, "node", "node_modules/typescript/bin/tsc", "-p", "bench");
const measuredOn = await setting();
console.log(measuredOn);
const usual = flags.includes("--quick") ? QUICK_SUITES : suites;
for (const suite of named.length > 0 ? named : usual) {
  const results = await measure(suite, flags);
  if (results.Deno.length === 0) continue;
  console.log(`\n${suite}\n\n${tableOf(results)}`);
  if (flags.length === 0) await saveResults(suite, results);
}
if (Deno.args.includes("--write")) await writePage(measuredOn);
