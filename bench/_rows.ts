// The inputs of the grouping benchmarks, and Sheaf's warm-up.
import * as sheaf from "../mod.ts";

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

/** Callbacks that give several kinds of key. */
export const WARM_KEYS: ((row: Row) => string | number | boolean)[] = [
  (row) => row.user,
  (row) => row.shop % 7,
  (row) => row.value > 50,
  (row) => row.city.slice(-1),
  (row) => Math.round(row.value) / 4,
];

/**
 * Uses Sheaf as a real program would have, with several callbacks, kinds of key
 * and kinds of source, so that the engine cannot specialise it for one race.
 */
export async function warmUp(): Promise<void> {
  const rows = generate(20_000);
  const values: ((row: Row) => number | bigint)[] = [
    (row) => row.shop,
    (row) => row.value / 2,
    (row) => BigInt(row.shop),
  ];
  const sources = [rows, rows.slice(0, 50), new Set(rows)];
  for (const [n, key] of WARM_KEYS.entries()) {
    const value = values[n % values.length];
    const spec = {
      count: sheaf.count(),
      mean: sheaf.mean(value),
      sum: sheaf.sum(value),
      min: sheaf.min(value),
      max: sheaf.max(value),
    };
    for (const source of sources) {
      sheaf.groupBy(source, key);
      sheaf.groupByMap(source, key);
      sheaf.countBy(source, key);
      sheaf.countByMap(source, (row) => [key(row), row.kind]);
      sheaf.tabulateBy(source, key);
      sheaf.partition(source, key);
      sheaf.aggregate(source, key, spec);
    }
    const numbers = Float64Array.from(rows, (row) => row.value);
    sheaf.partition(numbers, (x) => x > n);
    sheaf.groupBy(numbers, Math.round);
    sheaf.summarize(numbers, sheaf.mean());
    await readAll(
      streamOf(rows.slice(0, 2000)).pipeThrough(
        new sheaf.AggregateStream(key, spec),
      ),
    );
  }
}
