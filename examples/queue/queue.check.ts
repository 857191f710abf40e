import { deepStrictEqual, match, ok, throws } from "node:assert";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { test } from "node:test";
import { addShard, byAirport } from "../airports.ts";
import { flightCount, rowGroups } from "../flights_data.ts";
import { runFlow } from "./flow.ts";
import { startRedis, startWorker, stopAll } from "./processes.ts";

const timeout = 120_000;

function runStart(env = {}) {
  return spawnSync(process.execPath, [...process.execArgv, "start.ts"], {
    env: { ...process.env, REDIS_URL: "", ...env },
    encoding: "utf8",
    timeout,
  });
}

test("a worker that is killed in a shard loses none, and doubles none", {
  timeout,
}, async (t) => {
  t.after(stopAll);
  const env = { REDIS_URL: await startRedis(), LOCK_MS: "4000" };
  const shardsIn = (lines, event) =>
    lines.flatMap((line) => line.match(`${event} shard (\\d+)`)?.[1] ?? []);

  // It works alone until then, so it is sure to have a shard when it is killed.
  const before = [];
  const victim = startWorker(env, (line) => {
    before.push(line);
    if (shardsIn(before, "started").length !== 3) return;
    setTimeout(() => victim.kill("SIGKILL"), 20);
  });
  const flow = runFlow(env.REDIS_URL);
  deepStrictEqual(await once(victim, "close"), [null, "SIGKILL"]);
  const after = [];
  for (const _ of [1, 2]) startWorker(env, (line) => after.push(line));
  const merged = await flow;

  const interrupted = shardsIn(before, "started").at(-1);
  ok(!shardsIn(before, "finished").includes(interrupted));
  ok(shardsIn(after, "started").includes(interrupted));
  const onePass = byAirport();
  for (const shard of rowGroups.keys()) await addShard(onePass, shard);
  deepStrictEqual(merged.state().count, flightCount);
  deepStrictEqual([...merged.result()], [...onePass.result()]);
});

test("start.ts prints the main example's figures, and stops its workers", () => {
  const { status, stdout, stderr } = runStart();
  deepStrictEqual(status, 0, stderr);
  match(stdout, /^ORD +166341 +940 +9\.27\nDFW +157162 +867 +7\.70$/m);
  const pids = new Set(stderr.match(/(?<=^Worker )\d+/gm));
  ok(pids.size > 0);
  for (const pid of pids) throws(() => process.kill(Number(pid), 0), /ESRCH/);
});

test("start.ts says how to get Redis, or that its own is not there", async () => {
  const missing = runStart({ PATH: "" });
  deepStrictEqual(missing.status, 1);
  match(missing.stderr, /apt-get install redis-server/);

  const REDIS_URL = await startRedis();
  await stopAll();
  const stopped = runStart({ REDIS_URL });
  deepStrictEqual(stopped.status, 1);
  match(stopped.stderr, /Cannot use the Redis at REDIS_URL: .*ECONNREFUSED/);
});
