// The inputs of the grouping benchmarks.

/** A generated row. */
export interface Row {
  /** One of 100 strings. */
  city: string;
  /** One of 100,000 strings. */
  user: string;
  /** One of 1,000 integers. */
  shop: number;
  /** One of 5 strings. */
  kind: string;
  value: number;
}

/** A seeded source of numbers in [0, 1). */
export function seeded(): () => number {
  let seed = 1;
  return () => (seed = seed * 48271 % 0x7fffffff) / 0x7fffffff;
}

/** Rows whose fields are uniformly random. */
export function generate(length: number): Row[] {
  const random = seeded();
  const pick = (prefix: string, length: number): () => string => {
    const names = Array.from({ length }, (_, n) => `${prefix}-${n}`);
    return () => names[Math.floor(random() * length)];
  };
  const city = pick("city", 100),
    user = pick("user", 100_000),
    kind = pick("kind", 5);
  return Array.from({ length }, () => ({
    city: city(),
    user: user(),
    shop: Math.floor(random() * 1000),
    kind: kind(),
    value: random() * 100,
  }));
}

/** A stream of `chunks`, pulled on demand. */
export function streamOf<T>(chunks: Iterable<T>): ReadableStream<T> {
  const iterator = chunks[Symbol.iterator]();
  return new ReadableStream({
    pull(controller): void {
      const next = iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
}

/** Everything that `stream` gives. */
export async function readAll<T>(stream: ReadableStream<T>): Promise<T[]> {
  const chunks: T[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return chunks;
}

/** `items`, cut into arrays of `size`. */
export function batchesOf<T>(items: T[], size: number): T[][] {
  return Array.from(
    { length: Math.ceil(items.length / size) },
    (_, n) => items.slice(n * size, (n + 1) * size),
  );
}
