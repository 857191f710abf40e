// The three `emit` modes, over any spec.
import { checkLimit, refuse } from "../internal/checks.ts";
import { aggregationSink } from "../iter/_aggregation.ts";
import { copyKey } from "../iter/_copy.ts";
import { KeyTable } from "../iter/_key_table.ts";
import { Plan } from "../iter/_plan.ts";
import type { Spec } from "../iter/accumulators/types.ts";
import type { Callback } from "../iter/types.ts";
import {
  afterSending,
  type Send,
  type Stage,
  transform,
} from "./_transform.ts";
import type { EmitOptions } from "./types.ts";

/** A transform that emits `[key, result]` when `options.emit` says to. */
export function aggregating<I, T, K, R>(
  key: Callback<T, K>,
  spec: Spec<T>,
  options: EmitOptions<Awaited<K>> | undefined,
): TransformStream<I, [Awaited<K>, R]> {
  return transform<I, T, K, [Awaited<K>, R]>(
    "group a stream",
    key,
    options,
    (send) => emitting(new Plan<T, R>(spec), options, send),
  );
}

function emitting<T, K, R>(
  plan: Plan<T, R>,
  options: EmitOptions<K> = {},
  send: Send<[K, R]>,
): Stage<T, K, [K, R]> {
  const table = new KeyTable(options), { emit = "end" } = options;
  if (emit === "end") return atEnd(plan, table);
  if (emit === "run") return byRun(plan, table, send);
  if (emit?.every === undefined) {
    refuse("group", 'emit must be "end", "run" or { every }', emit);
  }
  checkLimit("group", "emit.every", emit.every);
  return running(plan, table, emit.every, send);
}

function atEnd<T, K, R>(
  plan: Plan<T, R>,
  table: KeyTable<K>,
): Stage<T, K, [K, R]> {
  return aggregationSink(table, plan, function* (resultOf): Generator<[K, R]> {
    const { keys } = table;
    for (let id = 0; id < keys.length; id++) yield [keys[id], resultOf(id)];
  });
}

function byRun<T, K, R>(
  plan: Plan<T, R>,
  table: KeyTable<K>,
  send: Send<[K, R]>,
): Stage<T, K, [K, R]> {
  const { normalizeKey } = table;
  let columns = plan.create();
  const result = (): [K, R][] =>
    table.keys.map((key) => [key, plan.result(columns, 0)]);

  return {
    add(item, key, index): void | Promise<void> {
      if (index === 0 || table.find(key) === 0) {
        return plan.add(columns, table.idOf(key), item, index);
      }
      const sent = send(result());
      table = new KeyTable({ normalizeKey });
      columns = plan.create();
      return afterSending(
        sent,
        () => plan.add(columns, table.idOf(key), item, index),
      );
    },
    result,
  };
}

function running<T, K, R>(
  plan: Plan<T, R>,
  table: KeyTable<K>,
  every: number,
  send: Send<[K, R]>,
): Stage<T, K, [K, R]> {
  const columns = plan.create();
  const changed: number[] = [], isChanged: boolean[] = [];

  function* result(): Generator<[K, R]> {
    for (const id of Int32Array.from(changed.splice(0)).sort()) {
      isChanged[id] = false;
      yield [copyKey(table.keys[id]), plan.result(columns, id)];
    }
  }

  return {
    add(item, key, index): void | Promise<void> {
      const id = table.idOf(key);
      plan.add(columns, id, item, index);
      if (!isChanged[id]) changed.push(id);
      isChanged[id] = true;
      if ((index + 1) % every === 0) return send(result());
    },
    result,
  };
}
