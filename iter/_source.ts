// The one source reader. Every function that takes a source goes through here.
import { refuse } from "../internal/checks.ts";
import { type Feed, feedOf, isArrayLike, prepare } from "./_feed.ts";
import { ignore } from "./_promises.ts";
import type { Sink } from "./_sink.ts";
import type { AsyncSource, Callback, SourceOptions } from "./types.ts";

/** Whether `source` is a stream or an async iterable. */
export function isAsync(source: unknown): source is AsyncSource {
  const object = Object(source);
  return typeof (object.getReader ?? object[Symbol.asyncIterator]) ===
    "function";
}

/** Whether `source` is an array or a typed array. */
function isIndexed(source: unknown): source is ArrayLike<never> {
  return Array.isArray(source) ||
    ArrayBuffer.isView(source) && isArrayLike(source);
}

/**
 * Reads `source` into the sink that `open` makes, and gives its result: at
 * once for a sync source, and as a promise, which bad arguments reject, for an
 * async one.
 */
export function read<T, K, O extends SourceOptions>(
  action: string,
  source: unknown,
  key: unknown,
  given: unknown = {},
  open: (options: O) => Sink<T, K, unknown>,
): unknown {
  const awaits = isAsync(source);
  const start = (): unknown => {
    const options = given as O;
    const callback = prepare(action, key as Callback<T, K>, options);
    const sink = open(options), feed = feedOf(callback, sink, awaits);
    const { batched, signal } = options;
    if (awaits) return drain(source, feed, batched, signal).then(sink.result);
    signal?.throwIfAborted();
    const result = sink.whole && !batched && isIndexed(source)
      ? sink.whole(source, callback)
      : (pour(action, source, feed, batched), sink.result());
    signal?.throwIfAborted();
    return result;
  };
  return awaits ? (async () => await start())() : start();
}

/** `read`, with the callback and the options in either order. */
export const readEitherWay: typeof read = (action, source, a, b, open) =>
  typeof b === "function"
    ? read(action, source, b, a, open)
    : read(action, source, a, b, open);

/** Writes all of a sync source to `feed`. */
export function pour<T, K>(
  action: string,
  source: unknown,
  feed: Feed<T, K>,
  batched: boolean | undefined,
): void {
  if (!batched && isIndexed(source)) return feed.write(source, true) as void;
  const chunks = Object(source)[Symbol.iterator]
    ? source as Iterable<unknown>
    : isArrayLike(source)
    ? [].values.call(source)
    : refuse(action, "the source must be an array, iterable or stream", source);
  for (const chunk of chunks) feed.write(chunk, batched);
}

/** Writes all of an async source to `feed`, and closes it on failure. */
export async function drain<T, K>(
  source: AsyncSource,
  feed: Feed<T, K>,
  batched: boolean | undefined,
  signal: AbortSignal | undefined,
): Promise<void> {
  // Some browsers cannot iterate a stream, so it is read through its reader.
  const reader = (source as ReadableStream).getReader?.();
  const iterator = reader
    ? undefined
    : (source as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  const loop = async (): Promise<void> => {
    for (;;) {
      signal?.throwIfAborted();
      const { done, value } = await (reader?.read() ?? iterator!.next());
      if (done) return;
      const waiting = feed.write(value, batched);
      if (waiting) await waiting;
    }
  };
  const close = async (reason: unknown): Promise<unknown> =>
    await (reader?.cancel(reason) ?? iterator!.return?.());

  // An abort waits for nothing, since a read or a cancel may never settle.
  let abort!: () => void;
  const aborted = new Promise<void>((resolve) => abort = resolve);
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  try {
    await Promise.race([aborted, loop()]);
    signal?.throwIfAborted();
  } catch (error) {
    await Promise.race([aborted, close(error)]).catch(ignore);
    throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
    reader?.releaseLock();
  }
}
