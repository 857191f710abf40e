// The races that turn on inlining, once the rivals too have seen several callbacks.
import { longRaces, shortRaces } from "./_generated_races.ts";
import * as races from "./_grouping_races.ts";
import { race } from "./_race.ts";
import { generate, type Row, WARM_KEYS, warmUp } from "./_rows.ts";

await warmUp();
const sample = generate(20_000);
for (const key of WARM_KEYS) {
  const columns = {
    key,
    value: (row: Row) => row.shop,
    names: ["city", "value"],
    byHand: () => new Map(),
  };
  for (
    const { contestants } of [
      races.partition("", sample, key as never),
      races.aggregate("", sample, columns as never),
    ]
  ) {
    for (const run of Object.values(contestants)) run();
  }
}

const rows = generate(1_000_000);
for (const each of [...longRaces(rows), ...shortRaces(rows)]) {
  if (/^(partition|aggregate)/.test(each.work)) {
    await race({ ...each, goals: each.goals.slice(0, 1) });
  }
}
