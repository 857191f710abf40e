import { ignore } from "../promises.ts";
import type { AsyncSource } from "../types.ts";
import type { Feed } from "./feed.ts";

/** Whether `source` is a stream or an async iterable. */
export function isAsync(source: unknown): source is AsyncSource {
  const object = Object(source);
  return typeof object.getReader === "function" ||
    typeof object[Symbol.asyncIterator] === "function";
}

/** Writes all of an async source to `feed`, and closes the source on failure. */
export async function drain<T>(
  source: AsyncSource,
  feed: Feed<T>,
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
