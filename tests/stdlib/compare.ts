// Makes the same seeded random calls with stdlib-js and with Sheaf, each on its
// own arrays and slices and on the other's. Fails on a difference that is not
// listed in _differences.ts.
//
//   deno task check:stdlib
import process from "node:process";
import { inspect, isDeepStrictEqual as same } from "node:util";
import { attempt, CALLS } from "./_calls.ts";
import {
  type Difference,
  INTENDED,
  INTENDED_IN_REVERSE,
} from "./_differences.ts";
import {
  SHEAF,
  SHEAF_ON_STDLIB,
  STDLIB,
  STDLIB_ON_SHEAF,
} from "./_libraries.ts";

const ROUNDS = 4000;
const MAX_SHOWN = 2;

const byReason = Object.fromEntries(
  Object.keys({ ...INTENDED, ...INTENDED_IN_REVERSE }).map((
    reason,
  ) => [reason, 0]),
);

type Counts = Record<
  "same" | "both refuse" | "intended" | "unintended",
  number
>;

function noCounts(): Counts {
  return { same: 0, "both refuse": 0, intended: 0, unintended: 0 };
}

function fail(counts: Counts, found: object): void {
  process.exitCode = 1;
  counts.unintended++;
  if (counts.unintended > MAX_SHOWN) return;
  console.error(inspect(found, { depth: 6, breakLength: Infinity }));
}

function judge(
  counts: Counts,
  found: Difference,
  intended: typeof INTENDED,
): void {
  if (same(found.ours, found.theirs)) {
    counts[found.ours.refused ? "both refuse" : "same"]++;
    return;
  }
  const reason = Object.keys(intended).find((reason) =>
    intended[reason](found)
  );
  if (reason === undefined) return fail(counts, found);
  counts.intended++;
  byReason[reason]++;
}

const forward: Record<string, Counts> = {};
const reverse: Record<string, Counts> = {};
for (const [name, { draw, theirsOnly }] of Object.entries(CALLS)) {
  reverse[name] = noCounts();
  if (!theirsOnly) forward[name] = noCounts();
  for (let round = 0; round < ROUNDS; round++) {
    const input = draw();
    const theirs = attempt(STDLIB, name, input);
    const onSheaf = attempt(STDLIB_ON_SHEAF, name, input);
    judge(
      reverse[name],
      { name, input, theirs, ours: onSheaf },
      INTENDED_IN_REVERSE,
    );
    if (theirsOnly) continue;
    const ours = attempt(SHEAF, name, input);
    const mixed = attempt(SHEAF_ON_STDLIB, name, input);
    const found = { name, input, theirs, ours };
    if (same(ours, mixed)) judge(forward[name], found, INTENDED);
    else fail(forward[name], { ...found, mixed });
  }
}

console.log("Sheaf's functions, on the arrays of either library");
console.table(forward);
console.log("The functions of stdlib-js, on Sheaf's arrays");
console.table(reverse);
console.table(byReason);
for (const [reason, count] of Object.entries(byReason)) {
  if (count > 0) continue;
  console.error(`No call showed the difference "${reason}".`);
  process.exitCode = 1;
}
