// The `emit` modes, over any spec.
import { checkLimit, refuse } from "../internal/checks.ts";
import { Grouping } from "../internal/fold/grouping.ts";
import { Plan } from "../internal/fold/plan.ts";
import type { Spec } from "../internal/fold/types.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import { withRoom } from "../internal/room.ts";
import type { Selector } from "../internal/source/selector.ts";
import { byRun } from "./_runs.ts";
import { type Send, type Stage, transform } from "./_transform.ts";
import type { EmitOptions } from "./types.ts";

/** A transform that emits `[key, result]` when `options.emit` says to. */
export function aggregating<I, T, K, R>(
  key: unknown,
  spec: Spec<T>,
  options: EmitOptions<K> = {},
): TransformStream<I, [K, R]> {
  return transform<I, T, [K, R]>(
    "group a stream",
    key,
    options,
    (key, send) => {
      const { emit = "end" } = options;
      const plan = new Plan<T, R>(spec);
      const table = tableFor(key, options);
      if (emit === "run") return byRun(key, plan, table.normalizeKey, send);
      const grouping = new Grouping(table, plan);
      if (emit === "end") return atEnd(key, grouping);
      if (emit?.every === undefined) {
        refuse("group", 'emit must be "end", "run" or { every }', emit);
      }
      checkLimit("group", "emit.every", emit.every);
      return running(key, grouping, emit.every, send);
    },
  );
}

function atEnd<T, K, R>(
  key: Selector<T>,
  grouping: Grouping<T, K, R>,
): Stage<T, [K, R]> {
  return grouping.sink(key, function* (): Generator<[K, R]> {
    for (let id = 0; id < grouping.table.size; id++) yield grouping.entryAt(id);
  });
}

function running<T, K, R>(
  key: Selector<T>,
  grouping: Grouping<T, K, R>,
  every: number,
  send: Send<[K, R]>,
): Stage<T, [K, R]> {
  const changed: number[] = [];
  let isChanged: Uint8Array = new Uint8Array(1);

  function* result(): Generator<[K, R]> {
    for (const id of Int32Array.from(changed.splice(0)).sort()) {
      isChanged[id] = 0;
      yield grouping.entryAt(id);
    }
  }

  return {
    key,
    selectors: grouping.plan.selectors,
    room: (index) => every - index % every,
    add(block): void | Promise<void> {
      const ids = grouping.add(block);
      const { index, count } = block;
      isChanged = withRoom(isChanged, grouping.table.size);
      for (let i = 0; i < count; i++) {
        if (isChanged[ids[i]]) continue;
        isChanged[ids[i]] = 1;
        changed.push(ids[i]);
      }
      if (count > 0 && (index + count) % every === 0) return send(result());
    },
    result,
  };
}
