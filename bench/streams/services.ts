// What a live service does: add one item, read one key, and run for ever.
import { ok, strictEqual } from "node:assert";
import process from "node:process";
import { Summary } from "prom-client";
import * as sheaf from "../../mod.ts";
import { childArgs, inChild } from "../harness/child.ts";
import {
  gc,
  medians,
  race,
  report,
  reportGrowth,
  selected,
} from "../harness/race.ts";
import { batchesOf, seeded, streamOf } from "../harness/rows.ts";

type Request = { route: string; at: number; ms: number };
type Transform = TransformStream<Request[], unknown>;

const route = (request: Request): string => request.route;
const ms = (request: Request): number => request.ms;
const spec = {
  requests: sheaf.count(),
  latency: sheaf.approxQuantile([0.5, 0.99], ms),
};
const FIVE_MINUTES = { size: 300_000, slide: 60_000 };

/** Requests for each of some `routes` in turn, with a long tail of latencies. */
function requestsOf(length: number, routes: number): Request[] {
  const random = seeded();
  const names = Array.from({ length: routes }, (_, n) => `/route/${n}`);
  return Array.from({ length }, (_, at) => ({
    route: names[at % routes],
    at,
    ms: 5 - 40 * Math.log(random()),
  }));
}

async function raceAdding(routes: number): Promise<void> {
  const requests = requestsOf(20_000, routes);
  await race({
    work: `RecentAggregator.add, 20,000 items of ${routes} routes`,
    contestants: {
      Sheaf(): () => number {
        const recent = new sheaf.RecentAggregator(route, spec, FIVE_MINUTES);
        for (const request of requests) recent.add(request);
        return () => recent.get("/route/0")!.requests;
      },
      "prom-client"(): () => Promise<number> {
        const summary = new Summary({
          name: "latency",
          help: "The latency of each route",
          labelNames: ["route"],
          percentiles: [0.5, 0.99],
          maxAgeSeconds: 300,
          ageBuckets: 5,
          registers: [],
        });
        for (const { route, ms } of requests) summary.observe({ route }, ms);
        return async () =>
          (await summary.get()).values.find(({ metricName, labels }) =>
            metricName === "latency_count" && labels.route === "/route/0"
          )!.value;
      },
    },
    answer: (run) => (run() as () => unknown)(),
    goals: [{ speedup: 1 }],
  });
}

/** Each gives a `get` over some requests, of which each route has five. */
const READERS: Record<
  string,
  (requests: Request[]) => (key: string) => { requests: number } | undefined
> = {
  Aggregator(requests) {
    const all = new sheaf.Aggregator(route, spec).addAll(requests);
    return (key) => all.get(key);
  },
  RecentAggregator(requests) {
    // Each route has a request in each of the five slides.
    const size = requests.length;
    const options = {
      size,
      slide: size / 5,
      time: "at",
      clock: () => size - 1,
    } as const;
    const recent = new sheaf.RecentAggregator(route, spec, options).addAll(
      requests,
    );
    return (key) => recent.get(key);
  },
};

/** Reading all of many keys misses the processor's cache, as it would in a `Map`. */
async function raceReading(name: string): Promise<void> {
  const workOf = (read: string): string =>
    `${name}.get of ${read}, at 100,000 keys against 100`;
  if (!selected(workOf("100 keys")) && !selected(workOf("any key"))) return;
  const [many, few] = [100_000, 100].map((routes) =>
    READERS[name](requestsOf(5 * routes, routes))
  );
  function reading(get: typeof many, routes: number): () => void {
    const random = seeded();
    const keys = Array.from(
      { length: 5000 },
      () => `/route/${Math.floor(random() * routes)}`,
    );
    return () => keys.forEach((key) => strictEqual(get(key)!.requests, 5));
  }
  const times = await medians({
    "100 keys": reading(many, 100),
    "any key": reading(many, 100_000),
    few: reading(few, 100),
  });
  for (const read of ["100 keys", "any key"]) {
    const rival = "at 100 keys";
    report({
      work: workOf(read),
      overhead: 1.2,
      rival,
      times: { Sheaf: times[read], [rival]: times.few },
    });
  }
}

const timed = { time: "at", batched: true } as const;
const CLOSERS: Record<string, (lateness: number) => Transform> = {
  "sessions": (lateness) =>
    new sheaf.SessionStream(route, sheaf.count(), {
      ...timed,
      gap: 1,
      lateness,
    }),
  "tumbling windows": (lateness) =>
    new sheaf.WindowStream(route, sheaf.count(), {
      ...timed,
      size: 1,
      lateness,
    }),
  "sliding windows": (lateness) =>
    new sheaf.WindowStream(route, sheaf.count(), {
      ...timed,
      size: 4,
      slide: 1,
      lateness,
    }),
  "sliding windows of first": (lateness) =>
    new sheaf.WindowStream(route, sheaf.first(ms), {
      ...timed,
      size: 4,
      slide: 1,
      lateness,
    }),
};

/** Pipes `batches` through `transform`, and counts the output. */
async function drain(
  batches: Iterable<Request[]>,
  transform: Transform,
): Promise<number> {
  let chunks = 0;
  for await (const _ of streamOf(batches).pipeThrough(transform)) chunks++;
  return chunks;
}

/** Each item of the one key starts a session or a window. */
async function raceClosing(name: string): Promise<void> {
  const cases = [
    ["lateness 0", 0, false],
    ["any lateness", Infinity, false],
    ["any lateness, newest first", Infinity, true],
  ] as const;
  for (const [label, lateness, isReversed] of cases) {
    const work = `100,000 ${name}, ${label}`;
    if (!selected(work)) continue;
    const [large, small] = [100_000, 10_000].map((length) => {
      const requests = requestsOf(length, 1);
      const batches = batchesOf(
        isReversed ? requests.reverse() : requests,
        1000,
      );
      return async () =>
        ok(await drain(batches, CLOSERS[name](lateness)) >= length);
    });
    const times = await medians({ large, small });
    reportGrowth(work, times.large, times.small, "ms", 12);
  }
}

let peak = 0;
/** The clock of the endless input: the time of its newest request. */
let now = 0;

/** Requests whose routes never return, a little out of order. It notes the heap. */
function* endless(length: number): Generator<Request[]> {
  for (let from = 0; from < length; from += 1000) {
    if (from % (length / 5) === length / 10) {
      gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      peak = Math.max(peak, heapUsed + arrayBuffers);
    }
    now = from + 1000;
    yield Array.from({ length: 1000 }, (_, n) => {
      // Of each four, the third joins the sessions of the first two.
      const at = from + n - n % 4 + [0, 2, 1, 3][n % 4];

      return { route: `/order/${from + n >> 2}`, at, ms: 1 + n % 100 };
    });
  }
}

const windows = { ...timed, size: 4000, lateness: 10 };
const ENDLESS: Record<string, (batches: Iterable<Request[]>) => unknown> = {
  "RecentAggregator"(batches) {
    const options = { ...timed, size: 4000, slide: 1000, clock: () => now };
    new sheaf.RecentAggregator(route, spec, options).addAll(batches);
  },
  "tumbling windows with early results": (batches) =>
    drain(
      batches,
      new sheaf.WindowStream(route, spec, {
        ...windows,
        emit: { every: 3000 },
      }),
    ),
  "sliding windows": (batches) =>
    drain(
      batches,
      new sheaf.WindowStream(route, spec, { ...windows, slide: 2000 }),
    ),
  "sliding windows of first": (batches) =>
    drain(
      batches,
      new sheaf.WindowStream(route, sheaf.first(ms), {
        ...windows,
        slide: 2000,
      }),
    ),
  "sessions that join": (batches) =>
    drain(
      batches,
      new sheaf.SessionStream(route, spec, {
        ...timed,
        gap: 1.5,
        lateness: 4000,
      }),
    ),
};

if (childArgs) {
  await ENDLESS[childArgs[0]](endless(Number(childArgs[1])));
  console.log(String(peak / 1e6));
} else {
  for (const routes of [10, 1000]) await raceAdding(routes);
  for (const name in READERS) await raceReading(name);
  for (const name in CLOSERS) await raceClosing(name);
  for (const name in ENDLESS) {
    const work = `peak heap, ${name}, 1,000,000 items with changing keys`;
    if (!selected(work)) continue;
    const [large, small] = [1e6, 1e5].map((length) =>
      inChild(import.meta.url, name, `${length}`)
    );
    reportGrowth(work, large, small, "MB", 1.2);
  }
}
