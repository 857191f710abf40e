// `emit: { every }` and `emit: { interval }`: running results of the groups that changed.
import type { Grouping } from "../internal/fold/grouping.ts";
import { withCapacity } from "../internal/capacity.ts";
import type { Block } from "../internal/source/block.ts";
import type { Selector } from "../internal/source/selector.ts";
import { groupsOf } from "../internal/state/groups.ts";
import { ItemCounter } from "./pipe/cadence.ts";
import { flagsFor, loadGroups } from "./pipe/checkpoint.ts";
import type { Outlet } from "./pipe/outlet.ts";
import type { Checkpointable, Stage } from "./pipe/stage.ts";

/** The stage that emits after each `every` items. */
export function byCount<T, K, R>(
  key: Selector<T>,
  grouping: Grouping<T, K, R>,
  every: number,
  outlet: Outlet<[K, R]>,
): Stage<T, [K, R]> {
  const changes = new Changes(grouping);
  const counter = new ItemCounter(every);
  return {
    key,
    selectors: grouping.plan.selectors,
    maxCountAt: () => counter.remaining,
    add(block): void | Promise<void> {
      changes.add(block);
      if (counter.add(block.count)) return outlet.send(changes.flush());
    },
    result: () => changes.flush(),
    checkpointable: counter.savedWith(
      changes.checkpointable(`groups(every ${every})`),
    ),
  };
}

/** The stage that emits `interval` milliseconds after the first change. */
export function byInterval<T, K, R>(
  key: Selector<T>,
  grouping: Grouping<T, K, R>,
  interval: number,
): Stage<T, [K, R]> {
  const changes = new Changes(grouping);
  return {
    key,
    selectors: grouping.plan.selectors,
    add: (block) => changes.add(block),
    result: () => changes.flush(),
    periodic: {
      interval,
      hasChanges: () => !changes.isEmpty,
      flush: () => changes.flush(),
    },
    checkpointable: changes.checkpointable(`groups(interval ${interval})`),
  };
}

/** A grouping, and which of its groups have changed since they were emitted. */
class Changes<T, K, R> {
  readonly #grouping: Grouping<T, K, R>;
  readonly #changed: number[] = [];
  #isChanged: Uint8Array = new Uint8Array(1);

  constructor(grouping: Grouping<T, K, R>) {
    this.#grouping = grouping;
  }

  get isEmpty(): boolean {
    return this.#changed.length === 0;
  }

  add(block: Block<T>): void {
    const ids = this.#grouping.add(block);
    this.#mark(ids, block.count);
  }

  /** Yields the groups that changed, in first-seen order. */
  *flush(): Generator<[K, R]> {
    for (const id of new Int32Array(this.#changed.splice(0)).sort()) {
      this.#isChanged[id] = 0;
      yield this.#grouping.entryAt(id);
    }
  }

  checkpointable(signature: string): Checkpointable<T> {
    const grouping = this.#grouping;
    return {
      plan: grouping.plan,
      signature,
      save: () => {
        const groups = groupsOf(grouping);
        const changed = groups.keys.map((_, id) => this.#isChanged[id] === 1);
        return { groups, progress: { changed } };
      },
      load: ({ groups, progress }) => {
        loadGroups(grouping, groups);
        const changed = flagsFor(groups, progress.changed);
        const ids = Int32Array.from(changed.keys()).filter((id) => changed[id]);
        this.#mark(ids, ids.length);
      },
    };
  }

  #mark(ids: Int32Array, count: number): void {
    const { size } = this.#grouping.table;
    const changed = this.#changed;
    // Skips the scan once every group is marked, which is soon if there are
    // few.
    if (changed.length === size) return;
    const isChanged = this.#isChanged = withCapacity(this.#isChanged, size);
    for (let i = 0; i < count; i++) {
      if (isChanged[ids[i]]) continue;
      isChanged[ids[i]] = 1;
      changed.push(ids[i]);
    }
  }
}
