import { keySelector } from "../../internal/keys/key_selector.ts";
import { Feed } from "../../internal/source/feed.ts";
import { sourceOptions } from "../../internal/source/read.ts";
import type { Selector } from "../../internal/source/selector.ts";
import type { SourceOptions } from "../../internal/types.ts";
import { onAbort } from "./abort.ts";
import { refuseCheckpoints, resumeFrom } from "./checkpoint.ts";
import { inlet } from "./inlet.ts";
import { LiveFeed } from "./live_feed.ts";
import { Outlet } from "./outlet.ts";
import type { Stage } from "./stage.ts";
import type { CheckpointOptions } from "../types.ts";

/**
 * The two sides of a transform. They are not those of a `TransformStream`, which
 * would queue all the output at once, in a queue that Node drains in quadratic time.
 */
export function transform<I, T, O>(
  action: string,
  key: unknown,
  given: SourceOptions | undefined,
  open: (key: Selector<T>, outlet: Outlet<O>) => Stage<T, O>,
): TransformStream<I, O> {
  const options = sourceOptions<SourceOptions & CheckpointOptions>(
    action,
    given,
  );
  const { thisArg, batched, signal, checkpoint, resume } = options;
  const outlet = new Outlet<O>(fail);
  const stage = open(keySelector<T>(action, key, thisArg), outlet);
  const feed = new Feed(stage, true, signal);
  if (!stage.memory) refuseCheckpoints(action, options);
  if (resume !== undefined) {
    resumeFrom(stage.memory!, resume);
    feed.index = resume.count;
  }
  const live = stage.timing || checkpoint !== undefined
    ? new LiveFeed(feed, stage, outlet, checkpoint)
    : undefined;

  function fail(reason: unknown): void {
    unwatch();
    outlet.error(reason);
    stop(reason);
  }

  function end(): void {
    outlet.end(stage.result(), unwatch);
  }

  const close = live ? () => live.close(end) : end;
  const { writable, stop } = inlet<I>(live ?? feed, batched, close, fail);
  const unwatch = onAbort(signal, fail);
  return { readable: outlet.readable, writable };
}
