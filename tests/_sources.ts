// Sources and small helpers that the grouping and stream tests share.

/** A stream of `chunks` that is pulled on demand and records what befalls it. */
export function spyStream<T>(chunks: Iterable<T>, error?: Error) {
  const iterator = chunks[Symbol.iterator]();
  const log = { pulled: 0, cancelled: [] as unknown[] };
  const stream = new ReadableStream<T>({
    pull(controller) {
      const next = iterator.next();
      if (next.done) {
        return error ? controller.error(error) : controller.close();
      }
      log.pulled++;
      controller.enqueue(next.value);
    },
    cancel: (reason) => void log.cancelled.push(reason),
  }, { highWaterMark: 0 });
  return { stream, log };
}

/** A stream that gives `chunks` and then leaves its next read pending. */
export function stalledStream<T>(chunks: T[] = []) {
  const log = { cancelled: [] as unknown[] };
  const stream = new ReadableStream<T>({
    start: (controller) => chunks.forEach((chunk) => controller.enqueue(chunk)),
    cancel: (reason) => void log.cancelled.push(reason),
  });
  return { stream, log };
}

export function streamOf<T>(chunks: Iterable<T>) {
  return spyStream(chunks).stream;
}

export async function* asyncOf<T>(chunks: Iterable<T>) {
  yield* chunks;
}

export function* naturals(end = Infinity) {
  for (let n = 0; n < end; n++) yield n;
}

export function batchesOf<T>(items: T[], size: number) {
  return Array.from(
    { length: Math.ceil(items.length / size) },
    (_, n) => items.slice(n * size, (n + 1) * size),
  );
}

/** The same items as every kind of source, each with the options it needs. */
export function everySource<T>(items: T[], batch = 3) {
  const batches = [[], ...batchesOf(items, batch)];
  const plain = [
    items,
    { ...Object.fromEntries(items.entries()), length: items.length },
    items.values(),
    asyncOf(items),
    streamOf(items),
  ];
  const batched = [
    batches,
    batches.values(),
    asyncOf(batches),
    streamOf(batches),
  ];
  return [
    [items, undefined],
    ...plain.map((source) => [source, {}]),
    ...batched.map((source) => [source, { batched: true }]),
  ] as [T[], { batched?: false } | undefined][];
}

/** Resolves after everything that needs no timer has happened. */
export function settled() {
  return new Promise((resolve) => setTimeout(resolve));
}

/** What a promise rejects with. */
export function failure(promise: Promise<unknown>) {
  return promise.then(() => {
    throw new Error("Expected a rejection");
  }, (error) => error);
}
