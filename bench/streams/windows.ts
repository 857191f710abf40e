// The time that windows, calendars and running results take, on batches.
import * as sheaf from "../../mod.ts";
import { race } from "../harness/race.ts";
import { batchesOf, seeded, streamOf } from "../harness/rows.ts";

type Event = { time: number; sensor: string; value: number };
type Stats = { items: number };
type Settings =
  | Omit<sheaf.WindowOptions<Event, string, true>, "time">
  | Omit<sheaf.CalendarWindowOptions<Event, string, true>, "time">;

const LENGTH = 1_000_000;
const DAY = 86_400_000;
const START = Date.UTC(2024, 0, 1);
const timeZone = "Europe/Berlin";

/** Events of `sensors` keys, which lie `step` milliseconds apart. */
function eventsOf(sensors: number, step: number): Event[] {
  const random = seeded();
  const names = Array.from({ length: sensors }, (_, n) => `sensor ${n}`);
  return Array.from({ length: LENGTH }, (_, n) => ({
    time: START + Math.floor(n * step),
    sensor: names[Math.floor(random() * sensors)],
    value: random() * 100,
  }));
}

/** The same events, each with the time of another. */
function shuffled(events: Event[]): Event[] {
  const random = seeded();
  const times = events.map(({ time }) => time);
  for (let n = times.length - 1; n > 0; n--) {
    const other = Math.floor(random() * (n + 1));
    [times[n], times[other]] = [times[other], times[n]];
  }
  return events.map(({ sensor, value }, n) => ({
    time: times[n],
    sensor,
    value,
  }));
}

const time = (event: Event): number => event.time;
const sensor = (event: Event): string => event.sensor;
const value = (event: Event): number => event.value;
const spec = {
  items: sheaf.count(),
  mean: sheaf.mean(value),
  max: sheaf.max(value),
};

// Each contestant gives the number of items that it counted.
function itemsIn(groups: Map<unknown, Stats>): number {
  return [...groups.values()].reduce((sum, { items }) => sum + items, 0);
}

function aggregating(
  events: Event[],
  key: () => (event: Event) => unknown = () => sensor,
): () => number {
  return () => itemsIn(sheaf.aggregate(events, key(), spec));
}

function windowing(
  events: Event[],
  settings: Settings,
  overlap: number = 1,
): () => Promise<number> {
  const batches = batchesOf(events, 1024);
  const options = { ...settings, time, batched: true } as const;
  return async () => {
    const windows = new sheaf.WindowStream(sensor, spec, options);
    let items = 0;
    for await (const window of streamOf(batches).pipeThrough(windows)) {
      items += window.value.items;
    }
    return items / overlap;
  };
}

function running(events: Event[], every: number): () => Promise<number> {
  const batches = batchesOf(events, 1024);
  const options = { emit: { every }, batched: true } as const;
  return async () => {
    const results = new sheaf.AggregateStream(sensor, spec, options);
    const latest = new Map<string, Stats>();
    for await (const [key, stats] of streamOf(batches).pipeThrough(results)) {
      latest.set(key, stats);
    }
    return itemsIn(latest);
  };
}

function duel(
  work: string,
  overhead: number,
  contestants: Record<string, () => unknown>,
): Promise<void> {
  return race({
    work,
    contestants,
    answer: (run) => run(),
    goals: [{ overhead }],
  });
}

// 10,000 events a second from 100 sensors.
const busy = eventsOf(100, 0.1);
await duel("tumbling windows, 1,000 results", 2, {
  "Sheaf": windowing(busy, { size: 10_000 }),
  "aggregate": aggregating(busy),
});
await duel("tumbling windows, 10,000 results", 2, {
  "Sheaf": windowing(busy, { size: 1000 }),
  "aggregate": aggregating(busy),
});
for (const [size, kind] of [[1000, "slide"], [60_000, "size"]] as const) {
  await duel(
    `sliding windows, 60 an item, against tumbling by the ${kind}`,
    4,
    {
      "Sheaf": windowing(busy, { size: 60_000, slide: 1000 }, 60),
      "tumbling windows": windowing(busy, { size }),
    },
  );
}
for (const every of [100_000, 10_000]) {
  await duel(`emit: { every: ${every} }, batches of 1,024`, 1.5, {
    "Sheaf": running(busy, every),
    "aggregate": aggregating(busy),
  });
}

// With a tenth of that rate, handing out the 100,000 results takes most of the time.
const quiet = eventsOf(100, 1);
await duel("sliding windows, 60 an item, a result for each 10 items", 4, {
  "Sheaf": windowing(quiet, { size: 60_000, slide: 1000 }, 60),
  "tumbling windows": windowing(quiet, { size: 1000 }),
});

// A year of events from 10 sensors.
const year = eventsOf(10, 365 * DAY / LENGTH);
const orders = [
  ["in order", year, 0, 1.5],
  ["shuffled", shuffled(year), Infinity, 3],
] as const;
for (const [order, events, lateness, overhead] of orders) {
  await duel(`calendar windows, days in Berlin, ${order}`, overhead, {
    "Sheaf": windowing(events, { size: "day", timeZone, lateness }),
    "numeric windows": windowing(events, { size: DAY, lateness }),
  });
  const dayOf = (event: Event): number => Math.floor(event.time / DAY) * DAY;
  await duel(`period, days in Berlin, ${order}`, overhead, {
    "Sheaf": aggregating(events, () => sheaf.period(time, "day", { timeZone })),
    "a numeric key": aggregating(events, () => dayOf),
  });
}
