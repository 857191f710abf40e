import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import * as sheaf from "@sheaf/sheaf";
import {
  collect,
  columns,
  count,
  max,
  SessionStream,
  sum,
  topK,
  WindowStream,
} from "@sheaf/sheaf";
import {
  comparable,
  everyAccumulator,
  type Row,
  rowAt,
} from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { batchesOf, naturals, streamOf } from "../_sources.ts";
import {
  type Event,
  events,
  gridOf,
  normalizeKey,
  sessionModel,
  windowModel,
} from "./_models.ts";

const value = (event: Event) => event.value;
const isEven = (event: Event) => event.time % 2 === 0;
const mergeable = {
  count: count(),
  sum: sum(value),
  mean: sheaf.mean("value"),
  min: sheaf.min("value"),
  max: max(value),
  median: sheaf.median(value),
  distinct: sheaf.countDistinct(value),
  sketch: sheaf.approxQuantile(0.5, value),
  some: sheaf.filtered(isEven, { n: count(), median: sheaf.median(value) }),
};
const ordered = {
  items: collect<Event>(),
  first: sheaf.first(value),
  last: sheaf.last(value),
  best: sheaf.maxBy(value),
  top: topK(2, "value"),
  nested: sheaf.grouped(value, count()),
  someItems: sheaf.filtered(isEven, { all: collect(value), sum: sum(value) }),
  own: {
    create: () => "",
    add: (text: string, event: Event) => `${text} ${event.time}`,
    merge: (left: string, right: string) => left + right,
    result: (text: string) => text,
  },
};
// Alone, each accumulator has to be on the right side of the list of those that merge.
const specs = fc.oneof(
  fc.constantFrom<sheaf.Spec<Event>>(mergeable, ordered),
  fc.constantFrom<sheaf.Spec<Event>>(
    ...Object.values({ ...mergeable, ...ordered }),
  ),
);
const lateness = fc.constantFrom(0, 0, 2, 15, 1e300, Infinity);
const feeding = fc.record({
  batch: fc.integer({ min: 1, max: 30 }),
  form: fc.constantFrom("rows", "columns", "awaited"),
  normalize: fc.constantFrom(undefined, normalizeKey),
});
type Feeding = typeof feeding extends fc.Arbitrary<infer F> ? F : never;

function columnsOf(rows: Event[]) {
  return columns({
    time: Float64Array.from(rows, ({ time }) => time),
    key: rows.map(({ key }) => key),
    value: rows.map(value),
  });
}

/** Results with each map as a list, so that its order counts. */
const inOrder = (value: unknown) => JSON.stringify(value);

async function check(
  Stream: typeof WindowStream | typeof SessionStream,
  events: Event[],
  spec: sheaf.Spec<Event>,
  settings: object,
  { batch, form, normalize }: Feeding,
  expected: { output: unknown[]; late: Event[] },
) {
  const late: Event[] = [];
  const key = form !== "awaited"
    ? "key"
    : (event: Event) => event.time % 3 ? event.key : Promise.resolve(event.key);
  const stream = new (Stream as typeof SessionStream)(
    key as never,
    spec as never,
    {
      ...settings,
      time: "time",
      batched: true,
      normalizeKey: normalize,
      onLate: (event: Event) =>
        form === "rows" ? late.push(event) : Promise.resolve(late.push(event)),
    } as never,
  );
  const batches = batchesOf(events, batch).map((rows) =>
    form === "columns" ? columnsOf(rows) : rows
  );
  const output = await Array.fromAsync(
    streamOf(batches).pipeThrough(stream as TransformStream),
  );
  assertEquals(inOrder({ output, late }), inOrder(expected));
}

Deno.test("tumbling, sliding and hopping windows agree with a model", () => {
  const span = fc.integer({ min: 1, max: 12 });
  const grid = fc.record({
    size: span,
    slide: fc.oneof(fc.constantFrom(undefined, 1, 2), span),
    offset: fc.integer({ min: -15, max: 15 }),
    lateness,
  });
  return fc.assert(
    fc.asyncProperty(
      events,
      specs,
      grid,
      feeding,
      (events, spec, grid, feeding) => {
        const { size, slide = size, offset, lateness } = grid;
        const expected = windowModel(
          events,
          gridOf(size, slide, offset),
          lateness,
          spec,
          feeding.normalize,
        );
        return check(WindowStream, events, spec, grid, feeding, expected);
      },
    ),
    { numRuns: 600 },
  );
});

Deno.test("calendar windows agree with a model on Temporal, across a change of clocks", () => {
  const timeZone = "Europe/Berlin";
  const STEP = 5_400_000;
  const spansAt = (time: number): [number, number][] => {
    const day = Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(
      timeZone,
    ).startOfDay();
    return [[day.epochMilliseconds, day.add({ days: 1 }).epochMilliseconds]];
  };
  const change = fc.constantFrom(Date.UTC(2024, 2, 31), Date.UTC(2024, 9, 27));
  return fc.assert(
    fc.asyncProperty(
      events,
      specs,
      lateness,
      change,
      feeding,
      (steps, spec, wait, change, feeding) => {
        const events = steps.map((event) => ({
          ...event,
          time: change + event.time * STEP,
        }));
        const lateness = wait * STEP;
        const expected = windowModel(
          events,
          spansAt,
          lateness,
          spec,
          feeding.normalize,
        );
        return check(
          WindowStream,
          events,
          spec,
          { size: "day", timeZone, lateness },
          feeding,
          expected,
        );
      },
    ),
  );
});

Deno.test("windows of several seconds, minutes or hours are the groups of period", async () => {
  // Lord Howe Island sets its clocks back by half an hour then.
  const change = Date.UTC(2024, 3, 6, 15);
  const timeZone = "Australia/Lord_Howe";
  const steps = [["second", 15, 7e3], ["minute", 20, 3e5], [
    "hour",
    6,
    3e6,
  ]] as const;
  for (const [size, step, apart] of steps) {
    const times = Array.from(naturals(60), (n) => change + (n - 30) * apart);
    const make = (resume?: sheaf.StreamState) =>
      new WindowStream((_: number) => 0, count(), {
        time: Number,
        size,
        step,
        timeZone,
        resume,
      });
    const first = make();
    const before = Array.fromAsync(first.readable);
    const writer = first.writable.getWriter();
    for (const time of times.slice(0, 31)) await writer.write(time);
    const after = streamOf(times.slice(31)).pipeThrough(
      make(await first.suspend()),
    );
    const output = [...await before, ...await Array.fromAsync(after)];
    const periods = sheaf.countByMap(
      times,
      sheaf.period((time: number) => time, size, { step, timeZone }),
    );
    assert(periods.size > 5);
    assertEquals<unknown>(
      output.map(({ start, value }) => [new Date(start), value]),
      [
        ...periods,
      ],
    );
  }
});

Deno.test("a boolean is not a time", async () => {
  await assertRejects(
    () => windows(at(0, true), { size: 5 }),
    TypeError,
    "item 1: its time must be a finite number",
  );
});

Deno.test("one key's thousands of open sessions and windows stay whole, in any order", async () => {
  // Each time below 3000 comes once, so most sessions are joined in the end.
  const times = Array.from(naturals(3000), (n) => n * 1103 % 3000).filter((
    time,
  ) => time % 5);
  const open = { lateness: Infinity };
  assertEquals(
    await windows(at(...times), { ...open, gap: 1.5 } as Settings),
    Array.from(naturals(600), (n) => [5 * n + 1, 5 * n + 5.5, 4]),
  );
  const expected = Array.from(naturals(3003), (n) => {
    const inside = (time: number) => time >= n - 3 && time <= n;
    return [n - 3, n + 1, times.filter(inside)] as const;
  }).slice(1);
  const sliding = { ...open, size: 4, slide: 1 };
  assertEquals<unknown>(
    await windows(at(...times), sliding, collect((item: Pair) => item[0])),
    expected,
  );
  assertEquals(
    await windows(at(...times), sliding),
    expected.map(([start, end, { length }]) => [start, end, length]),
  );
});

Deno.test("sliding windows that share a state give what each would alone", async () => {
  const spec = {
    ...everyAccumulator,
    common: sheaf.mostCommon(2, (row: Row) => row.word),
    sketched: sheaf.approxMostCommon(2, (row: Row) => row.word, {
      capacity: 4,
    }),
  };
  const rows = Array.from(naturals(80), (n) => rowAt(n * 31 % 80));
  const options = {
    time: "n",
    size: 40,
    slide: 1,
    lateness: Infinity,
  } as const;
  const output = await Array.fromAsync(
    streamOf(rows).pipeThrough(new WindowStream((_: Row) => 0, spec, options)),
  );
  assertEquals(output.length, 119);
  for (const { start, end, value } of output) {
    const own = rows.filter(({ n }) => n >= start && n < end);
    assertEquals(comparable(value), comparable(sheaf.summarize(own, spec)));
  }
});

Deno.test("sessions agree with a model", () => {
  const settings = fc.record({ gap: fc.integer({ min: 1, max: 9 }), lateness });
  return fc.assert(
    fc.asyncProperty(
      events,
      specs,
      settings,
      feeding,
      (events, spec, settings, feeding) => {
        const expected = sessionModel(
          events,
          settings.gap,
          settings.lateness,
          spec,
          feeding.normalize,
        );
        return check(SessionStream, events, spec, settings, feeding, expected);
      },
    ),
    { numRuns: 600 },
  );
});

Deno.test("groups stay whole while thousands of keys come and go around them", async () => {
  const events = Array.from(naturals(4000), (n): Event => ({
    time: n >> 3,
    key: n % 4 ? `once ${n}` : `again ${n % 12}`,
    value: n,
  }));
  const feeding = {
    batch: 100,
    form: "columns",
    normalize: undefined,
  } as const;
  const total = sum(value);
  for (
    const [slide, spec] of [[8, total], [4, total], [
      4,
      collect(value),
    ]] as const
  ) {
    const expected = windowModel(events, gridOf(8, slide, 0), 3, spec);
    await check(
      WindowStream,
      events,
      spec,
      { size: 8, slide, lateness: 3 },
      feeding,
      expected,
    );
  }
  await check(
    SessionStream,
    events,
    total,
    { gap: 5 },
    feeding,
    sessionModel(events, 5, 0, total),
  );
});

type Settings = Partial<sheaf.WindowOptions<never, never, true>>;
type Pair = [time: unknown, value?: unknown, key?: unknown];

/** The windows of `items` in one batch, each as `[start, end, value]`. */
async function windows(
  items: Pair[],
  settings: Settings,
  spec: unknown = count(),
) {
  const options = { time: (item: Pair) => item[0], batched: true, ...settings };
  const Stream = "gap" in settings ? SessionStream : WindowStream;
  const stream = new (Stream as typeof WindowStream)(
    (item: Pair) => item[2],
    spec as never,
    options as never,
  );
  const output = streamOf([items]).pipeThrough(stream as TransformStream);
  return (await Array.fromAsync(output)).map((
    { start, end, value },
  ) => [start, end, value]);
}
const at = (...times: unknown[]) => times.map((time): Pair => [time]);
const second = (item: Pair) => item[1] as number;

Deno.test("bigint times are placed, and close windows, without rounding", async () => {
  assertEquals(
    await windows(at(1700000000999999999n, 1700000001000000000n), {
      size: 1e9,
    }),
    [
      [1700000000e9, 1700000001e9, 1],
      [1700000001e9, 1700000002e9, 1],
    ],
  );
  // No number is equal to most of these edges.
  for (const sign of [1n, -1n]) {
    const edges = Array.from(
      naturals(40),
      (n) => sign * 1700000000000000000n + BigInt(n) * 1000n,
    );
    const items = at(...edges.flatMap((edge) => [edge + 999n, edge]));
    const counts = async (settings: Settings) =>
      (await windows(items, settings)).map(([, , n]) => n);
    assertEquals(await counts({ size: 1000 }), edges.map(() => 2));
    assertEquals(await counts({ size: 2000, slide: 1000 }), [
      2,
      ...edges.slice(1).map(() => 4),
      2,
    ]);
  }
  const t = 2n ** 62n;
  const sessions = await windows(
    at(t, t + 9n, t + 19n),
    { gap: 10 } as Settings,
  );
  assertEquals(sessions.map(([, , n]) => n), [2, 1]);
});

Deno.test("decimal sizes, slides, offsets and gaps have decimal edges", async () => {
  const tenths = at(...Array.from(naturals(1000), (n) => n / 10));
  assertEquals(
    await windows(tenths, { size: 0.1 }),
    tenths.map((_, n) => [n / 10, (n + 1) / 10, 1]),
  );
  const expected = Array.from(
    naturals(1002),
    (n) => [(n - 2) / 10, (n + 1) / 10, Math.min(n + 1, 3, 1002 - n)],
  );
  assertEquals(await windows(tenths, { size: 0.3, slide: 0.1 }), expected);
  const inOrder = await windows(tenths, { size: 0.3, slide: 0.1 }, collect());
  assertEquals(
    inOrder.map(([start, end, items]) => [start, end, items.length]),
    expected,
  );
  assertEquals(await windows(at(0.3), { size: 0.2, offset: 0.1 }), [[
    0.3,
    0.5,
    1,
  ]]);
  assertEquals((await windows(tenths, { gap: 0.1 } as Settings)).length, 1000);
  await assertRejects(
    () => windows(at(0.3, 0), { size: 0.1, lateness: 0.2 }),
    RangeError,
    "had closed",
  );
});

Deno.test("an item is counted in each window whose edges hold it, whatever the slide", () => {
  const length = fc.oneof(
    fc.double({ min: 0.2, max: 3, noNaN: true }),
    fc.constantFrom(1 / 3, 2 / 3, 1, 0.7, 2.1),
  );
  return fc.assert(fc.asyncProperty(length, length, async (size, slide) => {
    const times = Array.from(naturals(30), (n) => [n * slide, n * slide + size])
      .flat().sort((a, b) => a - b);
    const merged = await windows(at(...times), { size, slide });
    const whole = await windows(at(...times), { size, slide }, collect());
    assertEquals(
      merged,
      whole.map(([start, end]) => [
        start,
        end,
        times.filter((time) => start <= time && time < end).length,
      ]),
    );
    assertEquals(
      merged.map(([, , n]) => n),
      whole.map(([, , items]) => items.length),
    );
  }));
});

Deno.test("a Date from another realm is a time, and a key", async () => {
  const date = (time: number) => runInNewContext(`new Date(${time})`);
  const items: Pair[] = [[date(1), 0, date(7)], [date(2), 0, date(7)]];
  assertEquals(await windows(items, { size: 10 }), [[0, 10, 2]]);
  assertEquals(await windows(items, { gap: 10 } as Settings), [[1, 12, 2]]);
});

Deno.test("sliding windows read each value once where they merge slides", async () => {
  let reads = 0;
  const spy = (item: Pair) => (reads++, item[0] as number);
  await windows(at(...naturals(100)), { size: 60, slide: 1 }, {
    sum: sum(spy),
    max: max(spy),
  });
  assertEquals(reads, 100);
});

Deno.test("a second kind of value gives the errors and ties of windows that never merge", async () => {
  const sliding = { size: 4, slide: 1, lateness: 9 };
  await assertRejects(
    () => windows([[0, 1], [2, 1n]], sliding, sum(second)),
    TypeError,
    "add item 1 to sum: expected a number like those before it",
  );
  const kinds = fc.constantFrom<unknown>(1, 1, 2, 1n, 2n, null);
  const items = fc.array(fc.tuple(fc.nat(25), kinds, fc.nat(1)), {
    maxLength: 12,
  });
  await fc.assert(
    fc.asyncProperty(
      items,
      fc.constantFrom(sum(second), max(second)),
      async (items, spec) => {
        const outcome = (spec: unknown) =>
          windows(items, { ...sliding, onLate() {} }, spec).catch((error) =>
            error.message
          );
        const unmerged = {
          ...spec,
          result: (state: unknown) => spec.result(state),
        };
        assertEquals(await outcome(spec), await outcome(unmerged));
      },
    ),
    { numRuns: 300 },
  );
});

Deno.test("maxGroups bounds each window, and the open sessions", async () => {
  const items = (...times: number[]) =>
    times.map((time): Pair => [time, 0, time]);
  for (const settings of [{ size: 4 }, { size: 4, slide: 1 }, { gap: 4 }]) {
    for (const spec of [count(), collect()]) {
      const limited = { ...settings, maxGroups: 2 };
      assert((await windows(items(0, 2, 4, 6, 8), limited, spec)).length >= 5);
      await assertRejects(
        () => windows(items(0, 2, 3), limited, spec),
        RangeError,
        "maxGroups is 2",
      );
    }
  }
});

Deno.test("the spec never sees an item that is late, or between windows", async () => {
  const items: Pair[] = [[20, 1], [3, "late"], [27, "between"], [31, 2]];
  const settings = { size: 5, slide: 10, onLate() {} };
  assertEquals(await windows(items, settings, sum(second)), [[20, 25, 1], [
    30,
    35,
    2,
  ]]);
});

Deno.test("a bad item comes after the windows that closed before it, and no other", async () => {
  for (const settings of [{ size: 10 }, { size: 10, slide: 5 }, { gap: 10 }]) {
    for (const bad of [[12, "x"], [NaN, 1]]) {
      const Stream = ("gap" in settings
        ? SessionStream
        : WindowStream) as typeof WindowStream;
      const options = { ...settings, time: "0", batched: true } as never;
      const stream = new Stream(
        () =>
          0,
        sum(second) as never,
        options,
      ) as TransformStream;
      const ends: number[] = [];
      const error = await assertRejects(
        async () => {
          for await (
            const { end } of streamOf([[[0, 1], [11, 1], bad, [99, 1]]])
              .pipeThrough(stream)
          ) ends.push(end);
        },
        Error,
        "item 2",
      );
      assertEquals(ends.at(-1), 10, error.message);
    }
  }
});

Deno.test("names read the columns of a batch, and make no row", async () => {
  const unread = new Proxy([0, 0, 0], {
    get(target, name) {
      if (name === "0") throw new Error("A row was made");
      return Reflect.get(target, name);
    },
  });
  const batch = columns({
    at: Int32Array.of(1, 2, 11),
    a: ["x", "x", "y"],
    b: [1, 1, 1],
    unread,
  });
  assertThrows(() => [...batch], Error, "A row was made");
  const options = { time: "at", batched: true } as const;
  const sliding = streamOf([batch]).pipeThrough(
    new WindowStream(["a", "b"], sum("b"), { ...options, size: 20, slide: 10 }),
  );
  assertEquals((await Array.fromAsync(sliding))[0], {
    start: -10,
    end: 10,
    key: ["x", 1],
    value: 2,
  });
  const sessions = streamOf([batch]).pipeThrough(
    new SessionStream("a", sum("b"), { ...options, gap: 5 }),
  );
  assertEquals((await Array.fromAsync(sessions))[0], {
    start: 1,
    end: 7,
    key: "x",
    value: 2,
  });
});

Deno.test("bad settings of calendars and sessions are refused by the constructor", () => {
  const refused: [object, ErrorConstructor, string][] = [
    [
      { size: "fortnight" },
      TypeError,
      '"quarter" or "year", received the string "fortnight"',
    ],
    [{ size: "day", timeZone: "Mars/Olympus" }, RangeError, "Mars/Olympus"],
    [{ size: "week", weekStart: 0 }, RangeError, "weekStart"],
    [
      { size: "day", slide: 5 },
      TypeError,
      "slide needs a size that is a number",
    ],
    [{ size: "day", offset: 5 }, TypeError, "offset needs"],
    [{ size: 5, timeZone: "UTC" }, TypeError, "timeZone needs"],
    [{ size: 5, step: 1 }, TypeError, "pass slide"],
    [{ size: "minute", step: 7 }, RangeError, "step must divide 60"],
    [{ size: 5, offset: NaN }, RangeError, "offset"],
    [{ size: 5, idle: -1 }, RangeError, "idle"],
    [{ size: 5, maxAhead: "1" }, TypeError, "maxAhead"],
    [{ size: 5, onEarly() {} }, TypeError, "onEarly needs a maxAhead"],
    [{ gap: 0 }, RangeError, "gap"],
    [{ gap: undefined }, TypeError, "gap"],
  ];
  for (const [settings, type, text] of refused) {
    const Stream =
      ("gap" in settings ? SessionStream : WindowStream) as typeof WindowStream;
    assertThrows(
      () => new Stream(String, count(), { time: Number, ...settings } as never),
      type,
      text,
    );
  }
});

Deno.test("a time that no calendar has is an error that names the item", async () => {
  await assertRejects(
    () => windows(at(0, 9e15), { size: "day" as never }),
    RangeError,
    "item 1: its time is too large for a calendar",
  );
});
