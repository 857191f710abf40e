import {
  assert,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  aggregate,
  collect,
  count,
  countBy,
  filterOut,
  groupBy,
  groupByMap,
  partition,
  summarize,
  tabulateBy,
} from "@sheaf/sheaf/iter";
import {
  asyncOf,
  batchesOf,
  failure,
  naturals,
  settled,
  spyStream,
  stalledStream,
  streamOf,
} from "../_sources.ts";

const calls = [
  groupBy,
  groupByMap,
  countBy,
  tabulateBy,
  partition,
  filterOut,
  (source: number[], key: () => 0, options: object) =>
    aggregate(source, key, count(), options),
] as (typeof countBy)[];
const boom = new Error("boom");
const fail = () => {
  throw boom;
};

Deno.test("a bad argument throws for a sync source, and rejects an unread async one", async () => {
  const key = () => 0;
  const cases = [
    [5, {}, TypeError, "must be a function or a name, received 5"],
    [key, 5, TypeError, "options must be an object, received 5"],
    [key, null, TypeError, "options must be an object, received null"],
    [key, { signal: {} }, TypeError, "signal must be an AbortSignal"],
    [key, { batched: 1 }, TypeError, "batched must be a boolean"],
    [key, { returns: "keys" }, TypeError, "returns must be"],
    [key, { normalizeKey: 1 }, TypeError, "normalizeKey must be a function"],
    [key, { maxGroups: "1" }, TypeError, "maxGroups"],
    [key, { maxGroups: 0 }, RangeError, "maxGroups"],
    [key, { maxGroups: 1.5 }, RangeError, "maxGroups"],
    [key, { maxGroups: NaN }, RangeError, "maxGroups"],
  ] as unknown as [never, never, ErrorConstructor, string][];
  for (const [key, options, type, text] of cases) {
    assertThrows(() => groupByMap([1], key, options), type, text);
    const { stream, log } = spyStream([1]);
    await assertRejects(() => groupByMap(stream, key, options), type, text);
    assertEquals([log, stream.locked], [{ pulled: 0, cancelled: [] }, false]);
  }
});

Deno.test("what is not a source is refused", () => {
  const bad = [
    null,
    undefined,
    5,
    {},
    { length: -1 },
    { length: null },
    naturals,
  ];
  for (
    const source of [
      ...bad,
      Promise.resolve([]),
      new DataView(new ArrayBuffer(1)),
    ]
  ) {
    assertThrows(
      () => groupBy(source as never, () => 0),
      TypeError,
      "the source",
    );
  }
});

Deno.test("a batched chunk that is not an array is refused", () => {
  assertThrows(
    () => countBy([[1, 2], "ab"], () => 0, { batched: true }),
    TypeError,
    'item 2: a batched chunk must be an array, received the string "ab"',
  );
});

Deno.test("a promised key is a TypeError on a sync source", () => {
  const late = (n: number) => (n === 1 ? Promise.reject(boom) : 0) as never;
  for (const call of calls) {
    for (const source of [[0, 1], [...naturals(2000)], naturals(2)]) {
      assertThrows(
        () => call(source, late),
        TypeError,
        "item 1: only an async",
      );
    }
  }
});

Deno.test("promised keys are awaited one by one on an async source", async () => {
  const items = [...naturals(700)];
  const key = (n: number) => n % 100 === 99 ? Promise.resolve(n % 3) : n % 3;
  const expected = [...groupByMap(items, (n) => n % 3)];
  assertEquals([...await groupByMap(asyncOf(items), key)], expected);
  const batches = streamOf(batchesOf(items, 300));
  const indices = collect((_, index) => index);
  const groups = await aggregate(batches, key, indices, { batched: true });
  assertEquals([...groups], expected);
  assertEquals(await filterOut(asyncOf([0, 1]), (n) => Promise.resolve(n)), [
    0,
  ]);
});

Deno.test("a throwing callback closes the source and passes its error on", async () => {
  for (const call of calls) {
    const iterator = naturals(), generator = asyncOf(naturals());
    assertStrictEquals(assertThrows(() => call(iterator, fail), Error), boom);
    assertStrictEquals(await failure(call(generator, fail)), boom);
    assert(iterator.next().done && (await generator.next()).done);
    for (const key of [fail, () => Promise.reject(boom)]) {
      const { stream, log } = spyStream(naturals());
      assertStrictEquals(await failure(call(stream, key)), boom);
      assertEquals([log, stream.locked], [
        { pulled: 1, cancelled: [boom] },
        false,
      ]);
    }
  }
});

Deno.test("a source that fails to close does not hide the first error", async () => {
  const stream = new ReadableStream({
    pull: (controller) => controller.enqueue(1),
    cancel: () => Promise.reject(new Error("other")),
  });
  assertStrictEquals(await failure(countBy(stream, fail)), boom);
});

Deno.test("a source's error is passed on, and the lock is released either way", async () => {
  const { stream } = spyStream([1], boom), fine = streamOf([1]);
  assertStrictEquals(await failure(countBy(stream, () => 0)), boom);
  await countBy(fine, () => 0);
  assertEquals([stream.locked, fine.locked], [false, false]);
});

Deno.test("a stream is read without async iteration", async () => {
  const stream = streamOf([1, 2]);
  Object.defineProperty(stream, Symbol.asyncIterator, { value: undefined });
  assertEquals(await summarize(stream, count()), 2);
});

Deno.test("an abort takes effect while a read, a key or a cancel is pending", async () => {
  const never = () => new Promise<never>(() => {});
  let returned = 0;
  const iterable = {
    [Symbol.asyncIterator]: () => ({
      next: never,
      return: () => (returned++, never()),
    }),
  };
  const reading = stalledStream<number>(), keying = stalledStream([1]);
  const sources = [
    reading.stream,
    keying.stream,
    iterable,
    new ReadableStream({ cancel: never }),
  ];
  for (const source of sources) {
    const controller = new AbortController();
    const result = countBy(source, never, { signal: controller.signal });
    await settled();
    controller.abort(boom);
    assertStrictEquals(await failure(result), boom);
  }
  for (const { stream, log } of [reading, keying]) {
    assertEquals([log.cancelled, stream.locked], [[boom], false]);
  }
  assertEquals(returned, 1);
});

Deno.test("a signal that is already aborted reads nothing", async () => {
  const signal = AbortSignal.abort(boom), { stream, log } = spyStream([1]);
  assertStrictEquals(await failure(countBy(stream, () => 0, { signal })), boom);
  assertEquals([log, stream.locked], [{ pulled: 0, cancelled: [boom] }, false]);
  assertThrows(() => countBy([], () => 0, { signal }), Error, "boom");
});

Deno.test("an abort from a callback stops at the next item", () => {
  for (const call of calls) {
    for (const source of [[0, 1, 2], [0, 1], naturals()]) {
      const controller = new AbortController(), seen: number[] = [];
      const key = (n: number) => {
        if (seen.push(n) === 2) controller.abort(boom);
        return 0;
      };
      const { signal } = controller;
      assertThrows(() => call(source, key, { signal }), Error, "boom");
      assertEquals(seen, [0, 1]);
    }
  }
});

Deno.test("a finished read leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  const listeners = new Set();
  signal.addEventListener = (_: string, fn: unknown) => void listeners.add(fn);
  signal.removeEventListener = (_: string, fn: unknown) =>
    void listeners.delete(fn);
  await countBy(
    streamOf([1]),
    () => assertEquals(listeners.size, 1) as undefined,
    { signal },
  );
  assertEquals(listeners.size, 0);
});
