import { ignore } from "../../internal/promises.ts";

/** What consumes the chunks of a stream, such as a `Feed`. */
export interface Intake {
  write(chunk: unknown, batched: boolean | undefined): void | Promise<void>;
  stop(): void;
}

/** The writable side of a transform. */
export interface Inlet<I> {
  writable: WritableStream<I>;
  /** Errors the writable side at once, which cancels a source piped into it. */
  stop(reason: unknown): void;
  /** Like `stop`, but lets a write in progress finish first. */
  refuseWrites(reason: unknown): void;
}

/**
 * A writable stream into `intake`. `onClose` is called when the input ends, and
 * `onError` when it is aborted or an item fails.
 */
export function inlet<I>(
  intake: Intake,
  batched: boolean | undefined,
  onClose: () => void | Promise<void>,
  onError: (error: unknown) => void,
): Inlet<I> {
  let controller: WritableStreamDefaultController;
  let stopped: { reason: unknown } | undefined;
  // Rejects the pending write, since a stream does not error until that write
  // settles.
  let interrupt: (reason: unknown) => void = ignore;

  function fail(error: unknown): never {
    if (!stopped) onError(error);
    throw error;
  }

  function interruptible(waiting: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      interrupt = reject;
      if (stopped) reject(stopped.reason); // Stopped during this write.
      waiting.catch(fail).then(resolve, reject);
    });
  }

  return {
    writable: new WritableStream<I>({
      start: (given) => void (controller = given),
      write(chunk): void | Promise<void> {
        try {
          const waiting = intake.write(chunk, batched);
          return waiting && interruptible(waiting);
        } catch (error) {
          fail(error);
        }
      },
      close(): void | Promise<void> {
        try {
          const waiting = onClose();
          return waiting && interruptible(waiting);
        } catch (error) {
          fail(error);
        }
      },
      abort: onError,
    }),
    stop(reason): void {
      stopped = { reason };
      intake.stop();
      controller.error(reason);
      interrupt(reason);
    },
    refuseWrites: (reason) => controller.error(reason),
  };
}
