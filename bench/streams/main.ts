// Peak heap on long streams, and the time to hand out many chunks.
import { strictEqual } from "node:assert";
import process from "node:process";
import * as sheaf from "../../mod.ts";
import { childArgs, inChild } from "../harness/child.ts";
import { gc, medians, reportGrowth, selected } from "../harness/race.ts";
import { readAll, seeded, streamOf } from "../harness/rows.ts";

type Event = { time: number; sensor: number; value: number };

let peak = 0;

/** Batches of events, made as they are read. It notes the heap as it goes. */
function* batches(length: number): Generator<Event[]> {
  const random = seeded();
  for (let from = 0; from < length; from += 1000) {
    if (from % 100_000 === 0) {
      gc(); // Left alone, V8 lets more garbage gather the longer it runs.
      peak = Math.max(peak, process.memoryUsage().heapUsed);
    }
    yield Array.from({ length: 1000 }, (_, n) => ({
      time: from + n,
      sensor: Math.floor(random() * 100),
      value: random() * 100,
    }));
  }
}

function* events(length: number): Generator<Event> {
  for (const batch of batches(length)) yield* batch;
}

/** Reads `stream` to its end, and adds up how many items its chunks stand for. */
async function total<T>(
  stream: ReadableStream<T>,
  itemsIn: (chunk: T, sum: number) => number | Promise<number>,
): Promise<number> {
  let sum = 0;
  for await (const chunk of stream) {
    const items = itemsIn(chunk, sum);
    sum += typeof items === "number" ? items : await items;
  }
  return sum;
}

const sensor = (event: Event): number => event.sensor;
const value = (event: Event): number => event.value;
const pause = (): Promise<number> =>
  new Promise((resolve) => setTimeout(resolve, 1, 1));

/** A sketch grows with the powers of ten it spans, and near 0 there is always one more. */
function sketching(least: number): (length: number) => Promise<number> {
  const spec = {
    items: sheaf.count(),
    p99: sheaf.approxQuantile(0.99, (event: Event) => least + event.value),
  };
  return (length) => {
    const groups = streamOf(batches(length)).pipeThrough(
      new sheaf.AggregateStream(sensor, spec, { batched: true }),
    );
    return total(groups, ([, { items }]) => items);
  };
}

/** Each gives the number of items that came through. */
const LONG: Record<
  string,
  [length: number, run: (length: number) => Promise<number>]
> = {
  "AggregateStream, a sketch of 1 to 101": [1e8, sketching(1)],
  "AggregateStream, a sketch of 0 to 100": [1e8, sketching(0)],
  "WindowStream": [1e8, (length) => {
    const spec = { items: sheaf.count(), mean: sheaf.mean(value) };
    const options = {
      time: (event: Event) => event.time,
      size: 60_000,
      lateness: 5000,
      batched: true,
    } as const;
    const windows = streamOf(batches(length)).pipeThrough(
      new sheaf.WindowStream(sensor, spec, options),
    );
    return total(windows, (window) => window.value.items);
  }],
  "SessionStream, keys that never return": [1e7, (length) => {
    const visitor = (event: Event): string => `visitor ${event.time}`;
    const options = { time: "time", gap: 10_000, batched: true } as const;
    const sessions = streamOf(batches(length)).pipeThrough(
      new sheaf.SessionStream(visitor, sheaf.count(), options),
    );
    return total(sessions, (session) => session.value);
  }],
  "partitionStream with a slow reader": [1e7, async (length) => {
    const [quick, slow] = sheaf.partitionStream(
      streamOf(events(length)),
      (event) => event.value < 50,
    );
    const totals = [
      total(quick, () => 1),
      total(slow, (_, sum) => sum % 1000 ? 1 : pause()),
    ];
    return await totals[0] + await totals[1];
  }],
};

const LINEAR: Record<string, (numbers: number[]) => Promise<number>> = {
  "emitting 1,000,000 groups": (numbers) =>
    total(
      streamOf([numbers]).pipeThrough(
        new sheaf.CountByStream((n: number) => n, { batched: true }),
      ),
      () => 1,
    ),
  async "draining a branch that holds 1,000,000 items"(numbers) {
    const options = { maxBuffered: numbers.length, batched: true } as const;
    const [empty, full] = sheaf.partitionStream(
      streamOf([numbers]),
      (n) => n < 0,
      options,
    );
    await readAll(empty);
    return total(full, () => 1);
  },
};

if (childArgs) {
  const [name, length] = [childArgs[0], Number(childArgs[1])];
  strictEqual(await LONG[name][1](length), length);
  console.log(String(peak / 1e6));
} else {
  for (const [name, [length]] of Object.entries(LONG)) {
    const work = `peak heap, ${name}, ${length.toLocaleString("en")} items`;
    if (!selected(work)) continue;
    const [large, small] = [length, length / 10].map((items) =>
      inChild(import.meta.url, name, `${items}`)
    );
    reportGrowth(work, large, small, "MB", 1.2);
  }
  const many = Array.from({ length: 1e6 }, (_, n) => n),
    few = many.slice(0, 1e5);
  for (const [work, run] of Object.entries(LINEAR)) {
    if (!selected(work)) continue;
    strictEqual(await run(few), few.length);
    const { large, small } = await medians({
      large: () => run(many),
      small: () => run(few),
    });
    reportGrowth(work, large, small * 10, "ns an item");
  }
}
