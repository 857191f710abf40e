// `emit: "run"`: each run of equal keys is a group of its own.
import type { Plan } from "../internal/fold/plan.ts";
import { States, takeResult } from "../internal/fold/states.ts";
import { KeyTable } from "../internal/keys/key_table.ts";
import { withCapacity } from "../internal/capacity.ts";
import type { Selector } from "../internal/source/selector.ts";
import { expectStored } from "./pipe/checkpoint.ts";
import type { Outlet } from "./pipe/outlet.ts";
import type { Stage } from "./pipe/stage.ts";

/** A run, whose table holds its one key. */
interface Run<K> {
  table: KeyTable<K>;
  id: number;
}

/** The stage that emits each run once the next has begun. */
export function byRun<T, K, R>(
  key: Selector<T>,
  plan: Plan<T, R>,
  normalizeKey: ((key: K) => unknown) | undefined,
  outlet: Outlet<[K, R]>,
): Stage<T, [K, R]> {
  const states = new States(plan);
  /** The runs that have not been emitted. Only the last may still grow. */
  const runs: Run<K>[] = [];
  let ids: Int32Array = new Int32Array(1);

  function open(key: K): number {
    const table = new KeyTable({ normalizeKey });
    table.idOf(key);
    const id = states.allocate();
    runs.push({ table, id });
    return id;
  }

  function* flush(due: Run<K>[]): Generator<[K, R]> {
    for (const { table, id } of due) {
      yield [table.keyAt(0), takeResult(plan, states, id)];
    }
  }

  return {
    key,
    selectors: plan.selectors,
    add(block): void | Promise<void> {
      ids = withCapacity(ids, block.count);
      block.eachKey((key, i) => {
        if (runs.at(-1)?.table.find(key as K) === undefined) open(key as K);
        ids[i] = runs.at(-1)!.id;
      });
      const keyed = block.count;
      states.add(block, ids, states.size);
      // A refused item still ends the runs that precede its own run.
      const last = ids[Math.min(block.count, keyed - 1)];
      const done = runs.findIndex(({ id }) => id === last);
      if (done > 0) return outlet.send(flush(runs.splice(0, done)));
    },
    result: () => flush(runs),
    checkpointable: {
      plan,
      signature: "groups(run)",
      save() {
        const keys = runs.map(({ table }) => table.keyAt(0));
        const statesAt = (at: number): unknown[] => states.get(runs[at].id);
        return { groups: { keys, statesAt }, progress: {} };
      },
      load({ groups }): void {
        const { keys } = groups;
        expectStored(keys.length <= 1, "one open run at most", keys.length);
        for (const key of keys) states.set(open(key as K), groups.statesAt(0));
      },
    },
  };
}
