// Makes the same seeded random calls with stdlib-js, with Sheaf, and with Sheaf
// on the arrays and slices of stdlib-js. Fails on a difference that is not
// listed in _stdlib_differences.ts.
//
//   deno run -A --no-check bench/compare_stdlib.ts
import process from "node:process";
import { inspect, isDeepStrictEqual as same } from "node:util";
import { attempt, CALLS } from "./_stdlib_calls.ts";
import { INTENDED } from "./_stdlib_differences.ts";
import { SHEAF, SHEAF_ON_STDLIB, STDLIB } from "./_stdlib_libraries.ts";

const ROUNDS = 4000;
const MAX_SHOWN = 2;

const reasons = Object.keys(INTENDED);
const byReason = Object.fromEntries(reasons.map((reason) => [reason, 0]));
const byFunction: Record<string, object> = {};

for (const [name, { draw }] of Object.entries(CALLS)) {
  const counts = { same: 0, "both refuse": 0, intended: 0, unintended: 0 };
  byFunction[name] = counts;
  for (let round = 0; round < ROUNDS; round++) {
    const input = draw();
    const theirs = attempt(STDLIB, name, input);
    const ours = attempt(SHEAF, name, input);
    const mixed = attempt(SHEAF_ON_STDLIB, name, input);
    const found = { name, input, theirs, ours };
    if (same(ours, mixed)) {
      if (same(ours, theirs)) {
        counts[ours.refused ? "both refuse" : "same"]++;
        continue;
      }
      const reason = reasons.find((reason) => INTENDED[reason](found));
      if (reason) {
        counts.intended++;
        byReason[reason]++;
        continue;
      }
    }
    process.exitCode = 1;
    if (counts.unintended++ < MAX_SHOWN) {
      const shown = same(ours, mixed) ? found : { ...found, mixed };
      console.error(inspect(shown, { depth: 6, breakLength: Infinity }));
    }
  }
}

console.table(byFunction);
console.table(byReason);
for (const reason of reasons.filter((reason) => byReason[reason] === 0)) {
  console.error(`No call showed the difference "${reason}".`);
  process.exitCode = 1;
}
