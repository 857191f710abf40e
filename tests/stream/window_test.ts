import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { collect, count } from "@sheaf/sheaf/iter";
import { type WindowOptions, WindowStream } from "@sheaf/sheaf/stream";
import { fc } from "../_property.ts";
import {
  batchesOf,
  naturals,
  settled,
  spyStream,
  streamOf,
} from "../_sources.ts";

type Options = Partial<WindowOptions<number, 0, false>>;

const counter = (options: Options) =>
  new WindowStream((_: number) => 0, count(), {
    time: (t) => t,
    size: 10,
    ...options,
  });
const counts = async (times: unknown[], options: Options = {}) =>
  (await Array.fromAsync(
    streamOf(times as number[]).pipeThrough(counter(options)),
  ))
    .map(({ start, value }) => [start, value]);

Deno.test("windows agree with a brute-force model on shuffled and late input", () => {
  const event = fc.record({
    time: fc.integer({ min: -20, max: 40 }),
    key: fc.nat(2),
  });
  const span = fc.integer({ min: 1, max: 12 });
  const options = fc.record({ size: span, slide: span, lateness: fc.nat(40) });
  const events = fc.array(event, { maxLength: 40, size: "max" });
  return fc.assert(
    fc.asyncProperty(events, options, span, async (events, options, batch) => {
      const { size, slide, lateness } = options;
      const starts = [...naturals(90)].map((n) => (n - 40) * slide);
      const covers = (start: number, time: number) =>
        start <= time && time < start + size;
      const accepts = (start: number, at: number) =>
        covers(start, events[at].time) &&
        events.slice(0, at).every(({ time }) => time < start + size + lateness);
      const expected = starts.flatMap((start) =>
        [...Map.groupBy(
          events.filter((_, at) => accepts(start, at)),
          (e) => e.key,
        )]
          .map(([key, value]) => ({ start, end: start + size, key, value }))
      );
      const expectedLate = events.filter(({ time }, at) =>
        starts.some((start) => covers(start, time)) &&
        !starts.some((start) => accepts(start, at))
      );

      const late: unknown[] = [];
      const windows = streamOf(batchesOf(events, batch)).pipeThrough(
        new WindowStream((e) => e.key, collect(), {
          ...options,
          time: (e) => e.time,
          onLate: (e) => late.push(e),
          batched: true,
        }),
      );
      assertEquals(await Array.fromAsync(windows), expected);
      assertEquals(late, expectedLate);
    }),
  );
});

Deno.test("a window is emitted as soon as the largest time reaches end + lateness", async () => {
  const { readable, writable } = counter({ lateness: 5 });
  const writer = writable.getWriter(), seen: unknown[] = [];
  const read = readable.getReader().read().then(({ value }) =>
    seen.push(value)
  );
  for (const time of [0, 14, 9]) await writer.write(time);
  await settled();
  assertEquals(seen, []);
  await Promise.all([writer.write(15), read]);
  assertEquals(seen, [{ start: 0, end: 10, key: 0, value: 2 }]);
});

Deno.test("an endless stream is read only as far as its windows are", async () => {
  const { stream, log } = spyStream(naturals());
  const reader = stream.pipeThrough(counter({})).getReader();
  await reader.read();
  await settled();
  assert(log.pulled <= 22);
  await reader.cancel();
});

Deno.test("fractional windows take each item exactly once", async () => {
  const times = [...naturals(500)].flatMap((n) => [n / 10, n * 0.1]).sort((
    a,
    b,
  ) => a - b);
  const windows = await counts(times, { size: 0.1 });
  assertEquals(windows.reduce((total, [, count]) => total + count, 0), 1000);
});

Deno.test("a time may be a Date or a bigint, and far from the last", async () => {
  assertEquals(await counts([-0, new Date(5), 12n, 1e15]), [[0, 2], [10, 1], [
    1e15,
    1,
  ]]);
});

Deno.test("a late item errors the stream, or waits for onLate", async () => {
  await assertRejects(
    () => counts([20, 3]),
    RangeError,
    "item 1: its windows had closed by time 20",
  );
  const onLate = () => Promise.reject(new Error("no room"));
  await assertRejects(() => counts([20, 3], { onLate }), Error, "no room");
});

Deno.test("a time that is not finite is an error that names the item", async () => {
  for (const time of [NaN, Infinity, new Date(NaN), 1e300]) {
    await assertRejects(() => counts([1, time]), RangeError, "item 1");
  }
  for (const time of ["2001-01-01", undefined, null]) {
    await assertRejects(() => counts([1, time]), TypeError, "item 1");
  }
});

Deno.test("bad window options are refused by the constructor", () => {
  counter({ size: 10_000, slide: 1 });
  assertThrows(
    () => counter({ size: 10_001, slide: 1 }),
    RangeError,
    "at most 10000",
  );
  for (
    const options of [{ size: 0 }, { size: Infinity }, { slide: -1 }, {
      lateness: -1,
    }, { lateness: NaN }]
  ) {
    assertThrows(() => counter(options), RangeError, Object.keys(options)[0]);
  }
  for (const options of [{ size: "1s" }, { time: 5 }, { onLate: true }]) {
    assertThrows(
      () => counter(options as never),
      TypeError,
      Object.keys(options)[0],
    );
  }
  assertThrows(
    () => new WindowStream(String, count(), undefined as never),
    TypeError,
    "time",
  );
});
