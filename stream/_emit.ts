// The `emit` modes, over any spec.
import { Grouping } from "../internal/fold/grouping.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Spec } from "../internal/fold/types.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import type { Selector } from "../internal/source/selector.ts";
import { groupsOf } from "../internal/state/groups.ts";
import { checkCadence } from "./pipe/cadence.ts";
import { loadGroups } from "./pipe/checkpoint.ts";
import type { Outlet } from "./pipe/outlet.ts";
import { byCount, byInterval } from "./_updates.ts";
import { byRun } from "./_runs.ts";
import type { Stage } from "./pipe/stage.ts";
import type { AggregateStreamOptions, RestartOptions } from "./types.ts";

/** The stage that emits `[key, result]` when `options.emit` says to. */
export function aggregating<T, K, R>(
  key: Selector<T>,
  spec: Spec<T>,
  outlet: Outlet<[K, R]>,
  options: Omit<AggregateStreamOptions<K>, keyof RestartOptions> = {},
): Stage<T, [K, R]> {
  const { emit = "end" } = options;
  const plan = new Plan<T, R>(spec);
  const table = tableFor(key, options);
  if (emit === "run") return byRun(key, plan, table.normalizeKey, outlet);
  const grouping = new Grouping(table, plan);
  if (emit === "end") return atEnd(key, grouping);
  const rule = 'emit must be "end", "run" or { every }, or else { interval }';
  const { every, interval } = checkCadence("group", rule, emit);
  return every === undefined
    ? byInterval(key, grouping, interval!)
    : byCount(key, grouping, every, outlet);
}

function atEnd<T, K, R>(
  key: Selector<T>,
  grouping: Grouping<T, K, R>,
): Stage<T, [K, R]> {
  function* result(): Generator<[K, R]> {
    for (let id = 0; id < grouping.table.size; id++) yield grouping.entryAt(id);
  }

  return {
    ...grouping.sink(key, result),
    checkpointable: {
      plan: grouping.plan,
      signature: "groups(end)",
      save: () => ({ groups: groupsOf(grouping), progress: {} }),
      load: ({ groups }) => loadGroups(grouping, groups),
    },
  };
}
