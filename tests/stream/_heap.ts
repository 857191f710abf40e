// Prints the megabytes that each stream holds after input that must leave little.
// It needs V8's --expose-gc.
import * as sheaf from "@sheaf/sheaf";
import { batchesOf, naturals } from "../_sources.ts";

declare const gc: () => void;

type Item = { key: unknown; at: number; value?: number | bigint };

const timed = { time: "at", batched: true } as const;
const key = (item: Item) => item.key;
const day = { ...timed, size: 86_400_000, slide: 10_000 };

/** Writes `length` items to a stream whose output is read, and leaves it open. */
async function fed(
  stream: TransformStream<Item[], unknown>,
  length: number,
  itemAt: (n: number) => Item,
) {
  stream.readable.pipeTo(new WritableStream());
  const writer = stream.writable.getWriter();
  for (const batch of batchesOf([...naturals(length)], 500)) {
    await writer.write(batch.map(itemAt));
  }
  return stream;
}

const distinct = (n: number): Item => ({
  key: n,
  at: n,
  value: n === 99 ? 1n : 1,
});
const holders = {
  // This one must hold much, to show that the measure works.
  openSessions: () =>
    fed(
      new sheaf.SessionStream(key, sheaf.count(), { ...timed, gap: 1e9 }),
      2e4,
      distinct,
    ),
  mergedSlides: () =>
    fed(new sheaf.WindowStream(key, sheaf.count(), day), 200, distinct),
  orderedSlides: () =>
    fed(new sheaf.WindowStream(key, sheaf.first(key), day), 200, distinct),
  twoKinds: () =>
    fed(
      new sheaf.WindowStream(key, sheaf.max((item: Item) => item.value), day),
      200,
      distinct,
    ),
  sparseSlides: () =>
    fed(
      new sheaf.WindowStream(key, sheaf.count(), {
        ...day,
        lateness: Infinity,
        maxGroups: 1,
      }),
      200,
      (n) => ({ key: n, at: n * day.size }),
    ),
  // Each second item joins two sessions, behind that of the first item.
  joinedSessions: () =>
    fed(
      new sheaf.SessionStream(key, sheaf.count(), {
        ...timed,
        gap: 1.5,
        lateness: Infinity,
      }),
      1e5,
      (n) => ({ key: n > 0, at: n && n + (n % 2 ? 1 : -1) }),
    ),
  ...Object.fromEntries(
    ([[100, sheaf.count()], [50, sheaf.count()], [
      25,
      sheaf.first(key),
    ]] as const).map(([slide, spec]) => [
      `changingKeys${slide}`,
      () => {
        const options = { ...timed, size: 100, slide, emit: { interval: 1e9 } };
        return fed(
          new sheaf.WindowStream(key, spec, options),
          3e4,
          (n) => ({ key: `key ${n}`, at: n }),
        );
      },
    ]),
  ),
  closedSlides: () =>
    fed(
      new sheaf.WindowStream(key, sheaf.count(), {
        ...timed,
        size: 2,
        slide: 1,
      }),
      1e5,
      (at) => ({ key: 0, at }),
    ),
  // The second sweep forgets the first 1,000 keys, which have large states.
  forgottenKeys: () =>
    fed(
      new sheaf.RunningStream(
        key,
        sheaf.first(({ at }: Item) => at === 0 ? Array(1000).fill(0.5) : []),
        { ...timed, within: 1 },
      ),
      2050,
      (n) => ({ key: n, at: n < 1000 ? 0 : 5 }),
    ),
  expiredKeys() {
    let now = 0;
    const recent = new sheaf.RecentAggregator(
      key,
      sheaf.approxQuantile(0.5, "at"),
      {
        size: 2,
        slide: 1,
        clock: () => now,
      },
    ).addAll(naturals(5e4).map((n) => ({ key: `key ${n}`, at: n })));
    now = 2;
    recent.get(0);
    return recent;
  },
};

const used = () => (gc(), gc(), Deno.memoryUsage().heapUsed / 1e6);
const kept = [], megabytes: Record<string, number> = {};
for (const [name, hold] of Object.entries(holders)) {
  const before = used();
  kept.push(await hold());
  megabytes[name] = used() - before;
}
console.log(JSON.stringify({ megabytes, kept: kept.length }));
Deno.exit(); // The streams are still open, with timers.
