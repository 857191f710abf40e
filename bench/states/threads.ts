// Two threads: the workers example beside one thread, and three questions of
// db-benchmark over shared memory beside DuckDB.
import { DuckDBInstance } from "@duckdb/node-api";
import { deepStrictEqual, ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { Worker } from "node:worker_threads";
import { columnsFor, sqlFor } from "../columns/_data.ts";
import { QUESTIONS, selectFor } from "../columns/_questions.ts";
import { median, medians, report, selected } from "../harness/race.ts";
import { answer, type Column, mapCells } from "./_half.ts";

const ROWS = 10_000_000;
/** Enough for one thread to take five seconds. */
const PASSES = 4;

/** Times whole runs of examples/workers.ts, its start and its merges included. */
function raceExample(): void {
  const work = `examples/workers.ts on ${3 * PASSES},000,000 flights`;
  if (!selected(work)) return;
  const runtime = process.versions.deno
    ? ["run", "--allow-read"]
    : ["--import", "./examples/register.mjs"];
  const command = [...runtime, "examples/workers.ts", `--passes=${PASSES}`];
  const samples: number[][] = [[], []];
  const outputs = new Set<string>();
  for (const threads of [1, 2, 2, 1, 1, 2]) {
    const args = [...command, `--threads=${threads}`];
    const began = performance.now();
    outputs.add(execFileSync(process.execPath, args, { encoding: "utf8" }));
    samples[threads - 1].push(performance.now() - began);
  }
  deepStrictEqual(outputs.size, 1);
  const times = { Sheaf: median(samples[1]), "one thread": median(samples[0]) };
  report({ work, speedup: 1.5, times, rival: "one thread" });
}

async function raceDuckDB(indices: number[]): Promise<void> {
  const table = columnsFor(ROWS, "dictionaries") as Record<string, Column>;
  const whole = mapCells(table, (cells) => {
    const Cells = cells.constructor as Int32ArrayConstructor;
    const shared = new Cells(new SharedArrayBuffer(cells.byteLength));
    shared.set(cells);
    return shared;
  });
  const first = mapCells(whole, (cells) => cells.subarray(0, ROWS / 2));
  const worker = new Worker(
    new URL(import.meta.url.replace(/threads(\.\w+)$/, "_half$1")),
    { workerData: mapCells(whole, (cells) => cells.subarray(ROWS / 2)) },
  );
  await once(worker, "message");

  const instance = await DuckDBInstance.create(":memory:", { threads: "2" });
  const duckdb = await instance.connect();
  for (const sql of sqlFor(ROWS, "dictionaries")) await duckdb.run(sql);

  for (const index of indices) {
    const select = selectFor(QUESTIONS[index]);
    const onTwoThreads = async (): Promise<Map<unknown, unknown>> => {
      worker.postMessage(index);
      const total = answer(first, index);
      const [bytes] = await once(worker, "message");
      return total.merge(bytes).result();
    };
    const [key] = QUESTIONS[index].by;
    const asText =
      `SELECT * REPLACE (${key}::VARCHAR AS ${key}) FROM (${select})`;
    const rows = (await duckdb.runAndReadAll(asText)).getRowObjectsJS();
    check(await onTwoThreads(), rows, key);
    const times = await medians({
      "Sheaf": onTwoThreads,
      "DuckDB": () =>
        duckdb.run(`CREATE OR REPLACE TEMP TABLE answer AS ${select}`),
      "one thread": () => answer(whole, index).result(),
    });
    const work = workOf(index);
    report({ work, times, rival: "DuckDB", beside: ["one thread"] });
  }
  await worker.terminate();
  duckdb.closeSync();
  instance.closeSync();
}

/** Throws unless `result` has DuckDB's `rows`, but for the last digits of sums. */
function check(
  result: Map<unknown, unknown>,
  rows: Record<string, unknown>[],
  key: string,
): void {
  const byText = new Map([...result].map(([key, row]) => [`${key}`, row]));
  deepStrictEqual(byText.size, rows.length);
  for (const { [key]: text, ...expected } of rows) {
    const actual = byText.get(text as string) as Record<string, number>;
    for (const [name, value] of Object.entries(expected)) {
      ok(Math.abs(actual[name] / Number(value) - 1) < 1e-9, `${text}: ${name}`);
    }
  }
}

function workOf(index: number): string {
  return `two threads: q${index + 1}, ${QUESTIONS[index].title}`;
}

raceExample();
const indices = [0, 2, 4].filter((index) => selected(workOf(index)));
if (indices.length > 0) await raceDuckDB(indices);
