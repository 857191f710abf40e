import { Plan } from "../internal/fold/plan.ts";
import type { Spec } from "../internal/fold/types.ts";
import { IdReader } from "../internal/keys/id_reader.ts";
import { tableFor } from "../internal/keys/table_for.ts";
import type { KeyFor, Names, Spelt } from "../internal/names.ts";
import type { Block } from "../internal/source/block.ts";
import type { Selector } from "../internal/source/selector.ts";
import type { Callback, Unbatched } from "../internal/types.ts";
import {
  type Frames,
  framesFor,
  RUNNING,
  type RunningOptions,
  TimeFrames,
} from "../iter/running/frames.ts";
import {
  type OnResult,
  runnerFor,
  SlidingRunner,
} from "../iter/running/runner.ts";
import type { SpecResult } from "../iter/spec_result.ts";
import { ExpiringKeys } from "./_expiring_keys.ts";
import { asNative } from "./pipe/native.ts";
import type { Outlet } from "./pipe/outlet.ts";
import type { Stage } from "./pipe/stage.ts";
import { transform } from "./pipe/transform.ts";
import type { InputChunk, StreamSpec } from "./types.ts";

const ACTION = "compute running results";

/**
 * Emits each item with the result over its group, up to and including it: a
 * running total, or with `last` or `within` a moving average. With `within`, it
 * forgets a key once all its items have left the frame.
 *
 * @example
 * ```ts
 * import { RunningStream, sum } from "@sheaf/sheaf";
 * import { assertEquals } from "@std/assert";
 *
 * const totals = ReadableStream.from([1, 2, 3, 5])
 *   .pipeThrough(new RunningStream((n) => n % 2, sum(), { last: 2 }));
 * assertEquals(await Array.fromAsync(totals), [[1, 1], [2, 2], [3, 4], [5, 8]]);
 * ```
 */
export class RunningStream<
  C,
  const K,
  P extends Spec<T>,
  B extends boolean = false,
  T = Unbatched<C, B>,
  const N extends Names<T> = never,
> {
  /** Takes the items, or batches of them if `batched`. */
  readonly writable: WritableStream<InputChunk<C, T, B>>;
  /** Gives each item with its result, in the order of the input. */
  readonly readable: ReadableStream<[item: T, result: SpecResult<P, T>]>;

  /** Checks its arguments, and throws if one is bad. */
  constructor(
    key: Callback<T, K> | Spelt<N>,
    spec: StreamSpec<C, B, T, P>,
    options?: RunningOptions<T, Awaited<KeyFor<T, K, N>>, B>,
  ) {
    const sides = transform<InputChunk<C, T, B>, T, [T, SpecResult<P, T>]>(
      ACTION,
      RUNNING,
      key,
      options,
      (key, outlet) =>
        runningStage(key, new Plan(spec as Spec<T>), options ?? {}, outlet),
    );
    this.writable = sides.writable;
    this.readable = sides.readable;
    return asNative(this);
  }
}

/** Adds a one-item block and emits its result, unless the item is refused. */
type Step<T> = (block: Block<T>) => void;

function runningStage<T, K, R>(
  key: Selector<T>,
  plan: Plan<T, R>,
  options: RunningOptions<T, K>,
  outlet: Outlet<[T, R]>,
): Stage<T, [T, R]> {
  const frames = framesFor(ACTION, options as RunningOptions<T>);
  let result: R;
  const emit: OnResult = (resultOf) => {
    result = plan.assemble(resultOf);
  };
  const step = frames instanceof TimeFrames
    ? stepOfExpiringKeys(key, plan, frames, options, emit)
    : stepOfAllKeys(key, plan, frames, options, emit);
  return {
    key,
    selectors: [...frames.selectors, ...plan.selectors],
    blockSize: 1, // Each item has an output, which is made as it is read.
    add(block): void | Promise<void> {
      step(block);
      if (block.count > 0) return outlet.send([[block.itemAt(0), result]]);
    },
    result: () => [],
  };
}

function stepOfAllKeys<T, K>(
  key: Selector<T>,
  plan: Plan<T, unknown>,
  frames: Frames<T>,
  options: RunningOptions<T, K>,
  emit: OnResult,
): Step<T> {
  const keys = tableFor(key, options);
  const reader = new IdReader(keys);
  const runner = runnerFor(plan, frames.slides, emit);
  return (block) => {
    const ids = reader.read(block);
    runner.add(block, ids, frames.advance(block, ids, keys.size));
  };
}

function stepOfExpiringKeys<T, K>(
  key: Selector<T>,
  plan: Plan<T, unknown>,
  frames: TimeFrames<T>,
  options: RunningOptions<T, K>,
  emit: OnResult,
): Step<T> {
  const runner = new SlidingRunner(plan, emit);
  const keys = new ExpiringKeys(key, options, {
    expiryOf: (group) => frames.expiryOf(group),
    forget(group): void {
      frames.forget(group);
      runner.forget(group);
    },
  });
  const ids = new Int32Array(1);
  return (block) => {
    keys.read(block);
    frames.read(block);
    if (block.count === 0) return;
    ids[0] = keys.groupAt(frames.times[0], block.index);
    runner.add(block, ids, frames.advance(block, ids));
  };
}
