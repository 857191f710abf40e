// The `emit` option of windows.
import { checkCadence, ItemCounter } from "../pipe/cadence.ts";
import type { Outlet } from "../pipe/outlet.ts";
import type { Stage } from "../pipe/stage.ts";
import { after } from "../pipe/wait.ts";
import type { Windowed } from "../types.ts";
import type { EventTime } from "./event_time.ts";

/**
 * Wraps `stage` to also emit the open windows that changed, when `emit` says
 * to.
 */
export function withEarlyResults<T, K, R>(
  action: string,
  stage: EventTime<T, K, R>,
  emit: unknown,
  outlet: Outlet<Windowed<K, R>>,
): Stage<T, Windowed<K, R>> {
  const rule = 'emit must be "end" or { every }, or else { interval }';
  const { every, interval } = checkCadence(action, rule, emit);
  const { key, selectors, idle, checkpointable } = stage;
  const early = stage.store.early!;
  const common = { key, selectors, idle, result: () => stage.result() };
  if (every === undefined) {
    const periodic = { interval: interval!, ...early };
    return {
      ...common,
      periodic,
      checkpointable,
      add: (block) => stage.add(block),
    };
  }
  const counter = new ItemCounter(every);
  return {
    ...common,
    checkpointable: counter.savedWith(checkpointable),
    maxCountAt: () => counter.remaining,
    add: (block) =>
      after(stage.add(block), () => {
        if (counter.add(block.count)) return outlet.send(early.flush());
      }),
  };
}
