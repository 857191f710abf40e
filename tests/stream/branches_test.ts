// The test runner fails on an unhandled rejection, and on a promise that is
// still pending when nothing is left to run, so a hang fails too.
import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { partitionStream, SplitStream } from "@sheaf/sheaf/stream";
import { fc } from "../_property.ts";
import {
  batchesOf,
  failure,
  naturals,
  settled,
  spyStream,
  stalledStream,
  streamOf,
} from "../_sources.ts";

const boom = new Error("boom");
const all = Array.fromAsync;
const isEven = (n: number) => n % 2 === 0;

/** How one branch is read: pauses before each read, and when it is cancelled. */
const habit = fc.record({
  pauses: fc.array(fc.nat(30), { minLength: 1, maxLength: 4 }),
  cancelAfter: fc.option(fc.nat(6), { freq: 2 }),
});
const scenario = fc.record({
  keys: fc.array(fc.nat(2), { maxLength: 24, size: "max" }),
  habits: fc.tuple(habit, habit, habit),
  maxBuffered: fc.constantFrom(1, 2, 5, 100),
  batch: fc.integer({ min: 1, max: 6 }),
  awaited: fc.boolean(),
  trouble: fc.constantFrom("none", "none", "source", "callback", "abort"),
  troubleAt: fc.nat(24),
});
type Scenario = typeof scenario extends fc.Arbitrary<infer S> ? S : never;

async function pause(ticks: number) {
  if (ticks === 30) await settled();
  else for (let i = 0; i < ticks; i++) await null;
}

async function consume(
  branch: ReadableStream<number>,
  { pauses, cancelAfter }: Scenario["habits"][0],
) {
  const reader = branch.getReader(), items: number[] = [];
  try {
    for (;;) {
      await pause(pauses[items.length % pauses.length]);
      if (items.length === cancelAfter) {
        await reader.cancel();
        return { items, end: "cancelled" };
      }
      const { done, value } = await reader.read();
      if (done) return { items, end: "closed" };
      items.push(value);
    }
  } catch (error) {
    return { items, end: error };
  }
}

function stage(s: Scenario) {
  const indices = [...s.keys.keys()], controller = new AbortController();
  const { stream, log } = spyStream(
    batchesOf(indices, s.batch),
    s.trouble === "source" ? boom : undefined,
  );
  const key = (index: number) => {
    if (index === s.troubleAt && s.trouble === "callback") throw boom;
    if (index === s.troubleAt && s.trouble === "abort") {
      pause(index).then(() => controller.abort(boom));
    }
    return s.awaited
      ? pause(index % 3).then(() => s.keys[index])
      : s.keys[index];
  };
  const options = {
    maxBuffered: s.maxBuffered,
    batched: true,
    signal: controller.signal,
  } as const;

  async function check(
    outcomes: [(key: number) => boolean, ReturnType<typeof consume>][],
  ) {
    const fails = s.trouble === "source" ||
      s.trouble === "callback" && s.troubleAt < indices.length;
    const reached = s.trouble === "callback"
      ? indices.slice(0, s.troubleAt)
      : indices;
    for (const [owns, outcome] of outcomes) {
      const { items, end } = await outcome;
      const own = reached.filter((index) => owns(s.keys[index]));
      assertEquals(items, own.slice(0, items.length));
      if (end === "cancelled" || end === boom && controller.signal.aborted) {
        continue;
      }
      if (end instanceof RangeError) {
        // Only a reader that slept before its first read can cause an overflow.
        assert(s.maxBuffered < 100 && s.habits.some((h) => h.pauses[0] === 30));
        continue;
      }
      assertStrictEquals(end, fails ? boom : "closed");
      assertEquals(items, own);
    }
    await settled();
    assertEquals(stream.locked, false);
    assert(log.cancelled.length <= 1);
  }
  return { stream, key, options, check };
}

Deno.test("partitionStream gives each item once and in order, however it is read", () =>
  fc.assert(
    fc.asyncProperty(scenario, (s) => {
      const { stream, key, options, check } = stage(s);
      const [matched, rest] = partitionStream(stream, key, options);
      return check([[(k) => k > 0, consume(matched, s.habits[0])], [
        (k) => k === 0,
        consume(rest, s.habits[1]),
      ]]);
    }),
    { numRuns: 400 },
  ));

Deno.test("SplitStream gives each item once and in order, however it is read", () =>
  fc.assert(
    fc.asyncProperty(scenario, fc.nat(5), async (s, wanted) => {
      const { stream, key, options, check } = stage(s);
      const outcomes: Parameters<typeof check>[0] = [], keys: number[] = [];
      try {
        for await (
          const [k, branch] of stream.pipeThrough(new SplitStream(key, options))
        ) {
          outcomes.push([(other) => other === k, consume(branch, s.habits[k])]);
          if (keys.push(k) === wanted) break;
        }
        assertEquals(keys, [...new Set(s.keys)].slice(0, wanted || 3));
      } catch (error) {
        if (error !== boom && !(error instanceof RangeError)) throw error;
      }
      await check(outcomes);
    }),
    { numRuns: 400 },
  ));

Deno.test("within the cap, branches can be read one after the other", async () => {
  const [even, odd] = partitionStream(streamOf(naturals(7)), isEven, {
    maxBuffered: 3,
  });
  assertEquals([await all(even), await all(odd)], [[0, 2, 4, 6], [1, 3, 5]]);
  const seen = [];
  const split = new SplitStream((n: number) => [n % 3], { maxBuffered: 4 });
  for await (const [key, branch] of streamOf(naturals(6)).pipeThrough(split)) {
    seen.push([key, await all(branch)]);
  }
  assertEquals(seen, [[[0], [0, 3]], [[1], [1, 4]], [[2], [2, 5]]]);
});

Deno.test("past the cap with no reader to make room, every branch errors with advice", async () => {
  const advice = "read them concurrently, cancel one, or raise maxBuffered";
  const { stream, log } = spyStream(naturals(8));
  for (const branch of partitionStream(stream, isEven, { maxBuffered: 3 })) {
    await assertRejects(() => all(branch), RangeError, advice);
  }
  await settled();
  assertEquals([log.cancelled.length, stream.locked], [1, false]);
  const pairs = streamOf(naturals()).pipeThrough(new SplitStream(isEven));
  await assertRejects(() => all(pairs), RangeError, "100000 items");
});

Deno.test("at the cap, the source waits for a slow reader", async () => {
  const { stream, log } = spyStream(naturals(100));
  const [even, odd] = partitionStream(stream, isEven, { maxBuffered: 5 });
  const slow = odd.getReader();
  await slow.read();
  const evens = all(even);
  await settled();
  await settled();
  assertEquals(log.pulled, 14); // Two read, six pairs, and the last odd one waits.
  slow.releaseLock();
  assertEquals([(await all(odd)).length, (await evens).length], [49, 50]);
});

Deno.test("nothing runs ahead while no branch is read", async () => {
  const { stream, log } = spyStream(naturals());
  const branches = partitionStream(stream, isEven);
  await settled();
  assertEquals(log.pulled, 1);
  await Promise.all(branches.map((branch) => branch.cancel()));
});

Deno.test("a cancelled branch frees its room, and cancelling all cancels the source", async () => {
  const [even, odd] = partitionStream(streamOf(naturals(100)), isEven, {
    maxBuffered: 1,
  });
  await odd.cancel();
  assertEquals((await all(even)).length, 50);

  const { stream, log } = stalledStream<number>();
  const [matched, rest] = partitionStream(stream, isEven);
  await matched.cancel("one");
  await settled();
  assertEquals(log.cancelled, []);
  await rest.cancel("two");
  assertEquals(log.cancelled, ["two"]);
});

Deno.test("leaving SplitStream's output keeps the branches that were handed out", async () => {
  const { stream, log } = spyStream(naturals());
  const pairs = stream.pipeThrough(
    new SplitStream((n) => n % 3, { maxBuffered: 4 }),
  ).getReader();
  const zeros = (await pairs.read()).value![1].getReader();
  const next = async () => (await zeros.read()).value;
  assertEquals([await next(), await next()], [0, 3]);
  await pairs.cancel();
  for (let n = 6; n < 60; n += 3) assertEquals(await next(), n);
  await zeros.cancel("done");
  await settled();
  assertEquals([log.cancelled, stream.locked], [["done"], false]);
});

Deno.test("a source error reaches every branch after its backlog, and an abort at once", async () => {
  const [even, odd] = partitionStream(spyStream([0, 1], boom).stream, isEven);
  assertStrictEquals(await failure(all(even)), boom);
  const reader = odd.getReader();
  assertEquals((await reader.read()).value, 1);
  assertStrictEquals(await failure(reader.read()), boom);

  const controller = new AbortController();
  const [a, b] = partitionStream(streamOf([0, 1]), isEven, {
    signal: controller.signal,
  });
  await all(a);
  controller.abort(boom);
  assertStrictEquals(await failure(b.getReader().read()), boom);
});

Deno.test("a write to SplitStream settles once its key has been read", async () => {
  const { readable, writable } = new SplitStream(isEven);
  const read = readable.getReader().read();
  await settled();
  await writable.getWriter().write(1);
  assertEquals((await read).value![0], false);
});

Deno.test("partitionStream refuses bad arguments and leaves the source alone", () => {
  const stream = streamOf([1]);
  assertThrows(
    () => partitionStream([1] as never, Boolean),
    TypeError,
    "received an Array",
  );
  assertThrows(
    () => partitionStream(stream, 1 as never),
    TypeError,
    "must be a function",
  );
  assertThrows(
    () => partitionStream(stream, isEven, { maxBuffered: 0 }),
    RangeError,
    "maxBuffered",
  );
  stream.getReader();
  assertThrows(() => partitionStream(stream, isEven), TypeError, "not locked");
});
