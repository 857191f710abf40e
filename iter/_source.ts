// The one source reader. Every function that takes a source goes through here.
import { refusal } from "../internal/checks.ts";
import { Feed, isArrayLike, prepare } from "./_feed.ts";
import { ignore } from "./_promises.ts";
import type { Sink } from "./_sink.ts";
import type { AsyncSource, Callback, SourceOptions } from "./types.ts";

/** Whether `source` is a stream or an async iterable. */
export function isAsync(source: unknown): source is AsyncSource {
  const { getReader, [Symbol.asyncIterator]: iterate } = Object(source);
  return typeof (getReader ?? iterate) === "function";
}

/** Whether `source` is an array or a typed array. */
export function isIndexed(source: unknown): source is ArrayLike<never> {
  return Array.isArray(source) ||
    ArrayBuffer.isView(source) && "length" in source;
}

/**
 * Reads `source` into the sink that `open` makes, and gives its result: at
 * once for a sync source, and as a promise, which bad arguments reject, for an
 * async one. The callback and the options may come in either order.
 */
export function read<T, K, O extends SourceOptions>(
  action: string,
  source: unknown,
  second: unknown,
  third: unknown,
  open: (options: O) => Sink<T, K, unknown>,
): unknown {
  if (typeof third === "function" && typeof second !== "function") {
    [second, third] = [third, second];
  }
  const awaits = isAsync(source);
  const start = (): unknown => {
    const options = (third === undefined ? {} : third) as O;
    const callback = prepare(action, second as Callback<T, K>, options);
    const sink = open(options);
    const { batched, signal } = options;
    const feed = new Feed(callback, sink, batched, awaits);
    if (awaits) return drain(source, feed, signal).then(sink.result);
    signal?.throwIfAborted();
    if (sink.whole && !batched && isIndexed(source)) {
      return sink.whole(source, callback);
    }
    pour(action, source, feed, batched);
    signal?.throwIfAborted();
    return sink.result();
  };
  return awaits ? new Promise((resolve) => resolve(start())) : start();
}

/** Writes all of a sync source to `feed`. */
export function pour<T, K>(
  action: string,
  source: unknown,
  feed: Feed<T, K>,
  batched: boolean | undefined,
): void {
  if (!batched && isIndexed(source)) {
    feed.writeAll(source);
  } else if (Symbol.iterator in Object(source)) {
    for (const chunk of source as Iterable<unknown>) feed.write(chunk);
  } else if (isArrayLike(source)) {
    for (let i = 0; i < source.length; i++) feed.write(source[i]);
  } else {
    const rule = "expected an array, an iterable or a stream";
    throw new TypeError(refusal(action, rule, source));
  }
}

/** Writes all of an async source to `feed`, and closes it on failure. */
export function drain<T, K>(
  source: AsyncSource,
  feed: Feed<T, K>,
  signal: AbortSignal | undefined,
): Promise<void> {
  // Some browsers cannot iterate a stream, so it is read through its reader.
  const reader = (source as ReadableStream).getReader?.();
  const iterator = reader
    ? { next: () => reader.read(), return: undefined }
    : (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();

  async function close(reason: unknown): Promise<void> {
    if (feed.stopped) return;
    feed.stopped = true;
    const closing = reader ? reader.cancel(reason) : iterator.return?.();
    reader?.releaseLock();
    await closing;
  }

  async function loop(): Promise<void> {
    while (!feed.stopped) {
      const { done, value } = await iterator.next();
      if (done || feed.stopped) return;
      try {
        const pending = feed.write(value);
        if (pending) await pending;
      } catch (error) {
        await close(error).catch(ignore);
        throw error;
      }
    }
  }

  return new Promise((resolve, reject) => {
    // An abort waits for nothing: a read or a cancel may never settle.
    const abort = (): void => {
      close(signal!.reason).catch(ignore);
      reject(signal!.reason);
    };
    if (signal?.aborted) return abort();
    signal?.addEventListener("abort", abort, { once: true });
    loop().finally(() => {
      signal?.removeEventListener("abort", abort);
      reader?.releaseLock();
    }).then(resolve, reject);
  });
}
