import { keySelector } from "../internal/keys/key_selector.ts";
import { ignore } from "../internal/promises.ts";
import { sourceOptions } from "../internal/source/read.ts";
import type { Selector } from "../internal/source/selector.ts";
import type { Sink } from "../internal/source/sink.ts";
import type { SourceOptions } from "../internal/types.ts";
import { onAbort } from "./_abort.ts";
import { inlet } from "./_inlet.ts";

/** Hands out chunks as they are read. Resolves when the last has been. */
export type Send<O> = (chunks: Iterable<O>) => Promise<void>;

/** A sink that may send chunks as it goes, and gives the rest as its result. */
export type Stage<T, O> = Sink<T, Iterable<O>>;

/**
 * The two sides of a transform. It is not a `TransformStream`, which would
 * queue all the output at once, in a queue that Node drains in quadratic time.
 */
export function transform<I, T, O>(
  action: string,
  key: unknown,
  given: SourceOptions | undefined,
  open: (key: Selector<T>, send: Send<O>) => Stage<T, O>,
): TransformStream<I, O> {
  const options = sourceOptions(action, given);
  const selector = keySelector<T>(action, key, options.thisArg);
  let controller: ReadableStreamDefaultController<O>;
  let wanted = false;
  // One chunk is made ahead, so that the last is known as the last.
  let chunks: Iterator<O> | undefined;
  let ahead: IteratorResult<O> | undefined;
  let onSent: () => void = ignore;

  function send(output: Iterable<O>, then: () => void): void {
    chunks = output[Symbol.iterator]();
    onSent = then;
    deliver();
  }

  function deliver(): void {
    try {
      ahead ??= chunks?.next();
      if (wanted && ahead && !ahead.done) {
        const { value } = ahead;
        wanted = false;
        ahead = undefined;
        controller.enqueue(value); // It may call `pull`, and so `deliver`.
        ahead ??= chunks?.next();
      }
      if (ahead?.done) {
        chunks = undefined;
        ahead = undefined;
        onSent();
      }
    } catch (error) {
      fail(error);
    }
  }

  function fail(reason: unknown): void {
    unwatch();
    chunks = undefined;
    ahead = undefined;
    controller.error(reason);
    stop(reason);
  }

  function finish(): void {
    unwatch();
    controller.close();
  }

  const stage = open(
    selector,
    (output) => new Promise((done) => send(output, done)),
  );
  const readable = new ReadableStream<O>({
    start: (given) => void (controller = given),
    pull(): void {
      wanted = true;
      deliver();
    },
    cancel: fail,
  }, { highWaterMark: 0 });
  const { writable, stop } = inlet<I, T>(
    stage,
    options,
    () => send(stage.result(), finish),
    fail,
  );
  const unwatch = onAbort(options.signal, fail);
  return { readable, writable };
}
