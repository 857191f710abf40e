import { ignore } from "../internal/promises.ts";
import { Feed } from "../internal/source/feed.ts";
import type { Sink } from "../internal/source/sink.ts";
import type { SourceOptions } from "../internal/types.ts";

/** The writable side of a transform. */
export interface Inlet<I> {
  writable: WritableStream<I>;
  /** Errors the writable side at once, which cancels a source piped into it. */
  stop(reason: unknown): void;
}

/**
 * A writable stream into `sink`. `onClose` is called when the input ends, and
 * `onError` when it is aborted or an item fails.
 */
export function inlet<I, T>(
  sink: Sink<T, unknown>,
  { batched, signal }: SourceOptions,
  onClose: () => void,
  onError: (error: unknown) => void,
): Inlet<I> {
  let controller: WritableStreamDefaultController;
  let stopped: { reason: unknown } | undefined;
  // A stream does not error while a write is pending, so `stop` rejects it.
  let interrupt: (reason: unknown) => void = ignore;
  const feed = new Feed(sink, true, signal);

  function fail(error: unknown): never {
    if (!stopped) onError(error);
    throw error;
  }

  return {
    writable: new WritableStream<I>({
      start: (given) => void (controller = given),
      write(chunk): void | Promise<void> {
        try {
          const waiting = feed.write(chunk, batched);
          return waiting && new Promise((resolve, reject) => {
            interrupt = reject;
            if (stopped) reject(stopped.reason); // By a callback, just now.
            waiting.catch(fail).then(resolve, reject);
          });
        } catch (error) {
          fail(error);
        }
      },
      close(): void {
        try {
          onClose();
        } catch (error) {
          fail(error);
        }
      },
      abort: onError,
    }),
    stop(reason): void {
      stopped = { reason };
      feed.stop();
      controller.error(reason);
      interrupt(reason);
    },
  };
}
