import { keySelector } from "../../internal/keys/key_selector.ts";
import type { OptionRules } from "../../internal/options.ts";
import { ignore } from "../../internal/promises.ts";
import { Feed } from "../../internal/source/feed.ts";
import { sourceOptions } from "../../internal/source/read.ts";
import type { Selector } from "../../internal/source/selector.ts";
import { withWhere } from "../../internal/source/where.ts";
import type { KeyOptions, SourceOptions } from "../../internal/types.ts";
import { onAbort } from "./abort.ts";
import {
  checkpointOf,
  refuseCheckpoints,
  resumeFrom,
  type Snapshot,
} from "./checkpoint.ts";
import { inlet } from "./inlet.ts";
import { LiveFeed } from "./live_feed.ts";
import { Outlet } from "./outlet.ts";
import type { Stage } from "./stage.ts";
import type {
  CheckpointFormat,
  RestartOptions,
  StreamState,
} from "../types.ts";

/**
 * The two sides of a transform, and `suspend`, which needs a stage with
 * `checkpointable`.
 */
export interface StreamSides<I, O> extends TransformStream<I, O> {
  suspend(): Promise<StreamState>;
}

/**
 * Builds the two sides of a transform. The sides of a native `TransformStream`
 * would enqueue all the output at once, and Node drains that queue in quadratic
 * time.
 */
export function transform<I, T, O>(
  action: string,
  rules: OptionRules,
  key: unknown,
  given: SourceOptions | undefined,
  open: (key: Selector<T>, outlet: Outlet<O>) => Stage<T, O>,
): StreamSides<I, O> {
  const options = sourceOptions<
    KeyOptions<never> & RestartOptions<CheckpointFormat>
  >(
    action,
    rules,
    given,
  );
  const { thisArg, batched, signal, normalizeKey, checkpoint, resume } =
    options;
  const outlet = new Outlet<O>(fail);
  const stage = open(keySelector<T>(action, key, thisArg), outlet);
  const feed = new Feed(withWhere(action, stage, options), true, signal);
  if (!stage.checkpointable) refuseCheckpoints(action, options);
  if (resume !== undefined) {
    feed.index = resumeFrom(stage.checkpointable!, resume);
  }
  const snapshot = (): Snapshot =>
    checkpointOf(
      stage.checkpointable!,
      feed.index,
      normalizeKey,
      checkpoint?.format,
    );
  const live = new LiveFeed({
    feed,
    stage,
    outlet,
    checkpoint,
    snapshot,
    fail,
  });
  /**
   * Once the stream has ended or failed, the error that `suspend` rejects with.
   */
  let ending: { error: unknown } | undefined;
  let suspension: Promise<StreamState> | undefined;
  let failSuspension: (error: unknown) => void = ignore;

  function fail(reason: unknown): void {
    unwatch();
    outlet.error(reason);
    stop(reason);
    ending ??= { error: reason ?? tooLate("it was cancelled") };
    failSuspension(ending.error);
  }

  function close(): void | Promise<void> {
    ending ??= { error: tooLate("its input has ended") };
    return live.close(() => outlet.end(stage.result(), unwatch));
  }

  function suspend(): Promise<StreamState> {
    return suspension ??= new Promise((resolve, reject) => {
      if (ending) return reject(ending.error);
      failSuspension = reject;
      refuseWrites(new TypeError("Cannot write to a stream: it was suspended"));
      live.suspend().then((state) => {
        outlet.end([], unwatch);
        resolve(state);
      }, fail);
    });
  }

  const { writable, stop, refuseWrites } = inlet<I>(live, batched, close, fail);
  const unwatch = onAbort(signal, fail);
  return { readable: outlet.readable, writable, suspend };
}

function tooLate(cause: string): TypeError {
  return new TypeError(`Cannot suspend a stream: ${cause}`);
}
