import { prepare } from "../iter/_feed.ts";
import { ignore } from "../iter/_promises.ts";
import type { Sink } from "../iter/_sink.ts";
import type { Callback, SourceOptions } from "../iter/types.ts";
import { onAbort } from "./_abort.ts";
import { inlet } from "./_inlet.ts";

/** Hands out chunks as they are read. Resolves when the last has been. */
export type Send<O> = (chunks: Iterable<O>) => Promise<void>;

/** A sink that may send chunks as it goes, and gives the rest as its result. */
export type Stage<T, K, O> = Sink<T, K, Iterable<O>>;

/**
 * The two sides of a transform. It is not a `TransformStream`, which would
 * queue all the output at once, in a queue that Node drains in quadratic time.
 */
export function transform<I, T, K, O>(
  action: string,
  key: Callback<T, K>,
  options: SourceOptions | undefined,
  open: (send: Send<O>) => Stage<T, Awaited<K>, O>,
): TransformStream<I, O> {
  const callback = prepare(action, key, options);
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
        chunks = ahead = undefined;
        onSent();
      }
    } catch (error) {
      fail(error);
    }
  }

  function fail(reason: unknown): void {
    unwatch();
    chunks = ahead = undefined;
    controller.error(reason);
    stop(reason);
  }

  function finish(): void {
    unwatch();
    controller.close();
  }

  const stage = open((output) => new Promise((done) => send(output, done)));
  const readable = new ReadableStream<O>({
    start: (given) => void (controller = given),
    pull(): void {
      wanted = true;
      deliver();
    },
    cancel: fail,
  }, { highWaterMark: 0 });
  const { writable, stop } = inlet<I, T, K>(
    callback,
    stage,
    options?.batched,
    () => send(stage.result(), finish),
    fail,
  );
  const unwatch = onAbort(options?.signal, fail);
  return { readable, writable };
}

/**
 * Does `work` now, since the source may reuse its item, but keeps any error
 * back until the chunks that were finished before it have been read.
 */
export async function afterSending(
  sent: Promise<void>,
  work: () => void,
): Promise<void> {
  try {
    work();
  } finally {
    await sent;
  }
}
