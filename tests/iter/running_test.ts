import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as s from "@sheaf/sheaf";
import { comparable, everyAccumulator, rowAt } from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { batchesOf, streamOf } from "../_sources.ts";
import { moreStatistics } from "../_statistics.ts";
import { arrowTable, type Row, rowLists, typedColumns } from "../_tables.ts";

type Fields<T> = Record<string, s.Accumulator<T, unknown>>;

/** The definition: `summarize` of the items of each frame. */
function expectedOf<T>(
  items: T[],
  keyOf: (item: T) => unknown,
  spec: Fields<T>,
  isInFrame: (age: number, earlier: number, index: number) => boolean,
): unknown[] {
  const groups = new Map<unknown, number[]>();
  return items.map((item, index) => {
    const group = groups.get(keyOf(item)) ?? [];
    groups.set(keyOf(item), group);
    group.push(index);
    const frame = group.filter((earlier, at) =>
      isInFrame(group.length - 1 - at, earlier, index)
    );
    return s.summarize(frame.map((at) => items[at]), spec as never);
  });
}

const timeAt = (index: number) => (index * index % 7 + 7 * index >> 3) * 3;
const time = (_: unknown, index: number) => timeAt(index);

/** Options, and which items they put in a frame. */
const frames = fc.oneof(
  fc.constant([{}, () => true] as const),
  fc.constantFrom(1, 2, 5, 30).map((last) =>
    [{ last }, (age: number) => age < last] as const
  ),
  fc.constantFrom(1, 3, 40).map((within) =>
    [
      { time, within },
      (_: number, earlier: number, index: number) =>
        timeAt(earlier) > timeAt(index) - within,
    ] as const
  ),
);
const shortLists = rowLists.map((rows) => rows.slice(0, 300));
const wordOf = (row: Row) => row.word;

/** Floats whose sums are exact, with NaN, an infinity and both zeros. */
const tame = s.derive(
  "float",
  (x: number) => Math.abs(x) === 1e100 || x === 0.1 ? 8 : x,
);

Deno.test("each row is the result over its frame, on rows, columns and batches", () => {
  const numeric = {
    n: s.count(),
    words: s.count("word"),
    odd: s.count((row: Row) => row.small! % 2),
    sum: s.sum(tame),
    mean: s.mean("small"),
    share: s.mean("flag"),
    min: s.min("float"),
    max: s.max("float"),
  };
  const specs = [
    numeric,
    {
      ...numeric,
      all: s.collect("big"),
      top: s.topK(2, "float"),
      some: s.filtered("flag", s.sum(tame)),
    },
    { ...numeric, big: s.sum("big"), word: s.max("word"), flag: s.min("flag") },
  ] as Fields<Row>[];
  fc.assert(
    fc.property(shortLists, frames, (rows, [options, isInFrame]) => {
      for (const spec of specs) {
        const expected = expectedOf(rows, wordOf, spec, isInFrame);
        const batches = batchesOf(rows, 7);
        const sources = [
          rows,
          rows.values(),
          typedColumns(rows),
          s.columns(arrowTable(batches)),
        ];
        for (const source of sources as Iterable<Row>[]) {
          assertEquals([...s.running(source, "word", spec, options)], expected);
        }
        assertEquals([
          ...s.running(batches, ["word"], spec, { ...options, batched: true }),
        ], expected);
      }
    }),
    { numRuns: 40 },
  );
});

Deno.test("running takes every built-in accumulator", () => {
  const rows = Array.from({ length: 120 }, (_, n) => rowAt(n));
  const odd = (row: typeof rows[0]) => row.n % 2;
  // Rounding shows in every digit of a skewness of 0, so these values have another.
  const skewness = s.skewness((row: typeof rows[0]) => 1.1 ** row.n);
  for (const spec of [everyAccumulator, { ...moreStatistics, skewness }]) {
    for (const last of [11, Infinity]) {
      assertEquals(
        comparable([...s.running(rows, { odd }, spec, { last })]),
        comparable(expectedOf(rows, odd, spec, (age) => age < last)),
      );
    }
  }
});

Deno.test("a late value that is no plain number changes no result, and no callback runs twice", () => {
  for (const late of [2n ** 60n, 1.7e308]) {
    const values = Array.from(
      { length: 900 },
      (_, n) => n === 700 || n === 702 ? late : n % 5 ? n : null,
    );
    let calls = 0;
    const value = (x: number | bigint | null) => (calls++, x);
    const spec = { n: s.count(), mean: s.mean(value), max: s.max(value) };
    for (const last of [3, Infinity]) {
      calls = 0;
      const actual = [
        ...s.running(values, { odd: (_, n) => n % 2 }, spec, { last }),
      ];
      assertEquals(calls, values.length);
      const items = values.map((x, n) => ({ x, n }));
      const plain = { n: s.count(), mean: s.mean("x"), max: s.max("x") };
      assertEquals(
        actual,
        expectedOf<typeof items[0]>(
          items,
          ({ n }) => n % 2,
          plain,
          (age) => age < last,
        ),
      );
    }
  }
});

Deno.test("an item that has left its window leaves no trace", () => {
  const values = [1e30, NaN, Infinity, -Infinity, 1e17, 0.1, 0.2, 0.3];
  const numeric = { sum: s.sum(), max: s.max() };
  for (const spec of [numeric, { ...numeric, spread: s.variance() }]) {
    const rows = [...s.running(values, [], spec, { last: 2 })];
    assertEquals(rows.slice(6), [
      s.summarize([0.1, 0.2], spec),
      s.summarize([0.2, 0.3], spec),
    ]);
    assertEquals(rows.slice(1, 5).map(({ sum }) => sum), [
      NaN,
      NaN,
      NaN,
      -Infinity,
    ]);
  }
});

Deno.test("running sums are compensated", () => {
  const values = [1, 1e100, 1, -1e100, 1e100, 1, -1e100];
  const sums = (
    last: number,
  ) => [...s.running(values, [], { sum: s.sum() }, { last }).column("sum")];
  assertEquals(sums(3), [1, 1e100, 1e100, 1, 1, 1, 1]);
  assertEquals(sums(Infinity), [1, 1e100, 1e100, 2, 1e100, 1e100, 3]);
});

Deno.test("with no window, a user's accumulator is never merged", () => {
  const smoothed: s.Accumulator<number, number, number> = {
    create: () => 0,
    add: (state, x, index) => index === 0 ? x : (state + x) / 2,
    merge() {
      throw new Error("merged");
    },
    result: (state) => state,
  };
  assertEquals(
    [...s.running([8, 4, 10], [], { smoothed }).column("smoothed")],
    [8, 6, 8],
  );
});

Deno.test("the merges for an item do not grow with the window, nor do the states held", () => {
  for (const last of [10, 2500]) {
    let merges = 0;
    let copied = 0;
    const length: s.Accumulator<unknown, number, number> = {
      create: () => 0,
      add: (state) => state + 1,
      merge: (left, right) => (merges++, left + right),
      result: (state) => state,
    };
    const items = new Uint8Array(4 * last);
    const lengths = s.running(items, [], { length }, { last }).column("length");
    assertEquals(lengths[items.length - 1], last);
    assert(merges < 8 * items.length, `${merges} merges`);

    // The one item that starts to slide would copy last ** 2 / 2 values into suffixes.
    length.merge = (left, right) => (copied += right, left + right);
    s.running(items.subarray(0, last + 1), [], { length }, { last });
    assert(copied < 2 * last ** 1.5 + 4 * last, `${copied} values`);
  }
});

Deno.test("within takes Dates, decimals and large bigints, and leaves out its start", () => {
  const counts = <T extends number | bigint | Date>(
    times: T[],
    within: number,
  ) => [
    ...s.running(times, [], { n: s.count() }, { time: (time) => time, within })
      .column("n"),
  ];
  assertEquals(counts([0, 9, 10, 10, 20].map((ms) => new Date(ms)), 10), [
    1,
    2,
    2,
    3,
    1,
  ]);
  assertEquals(counts([0.1, 0.3], 0.2), [1, 1]);
  assertEquals(counts([0n, 1n, 2n].map((n) => 2n ** 62n + n), 2), [1, 2, 2]);
  assertEquals(counts([1e15, 1e15], 1e-9), [1, 2]);
});

Deno.test("a time may go back between groups, but not within one", () => {
  const rows = [{ k: "a", t: 5 }, { k: "b", t: 1 }, { k: "a", t: 4 }];
  const call = (rows: { k: string; t: number | null }[]) =>
    s.running(rows, "k", { n: s.count() }, { time: "t", within: 9 });
  assertEquals(call(rows.slice(0, 2)).length, 2);
  assertThrows(
    () => call(rows),
    RangeError,
    "item 2: its time must not be before that of the last item of its group, 5",
  );
  assertThrows(
    () => call([{ k: "a", t: null }]),
    TypeError,
    "its time must be",
  );
});

Deno.test("running names a bad value's item and field, and a bad option", () => {
  const values = [...new Array(300).fill(1), "2"];
  for (const options of [{}, { last: 2 }]) {
    for (const total of [s.sum(), s.median()]) {
      assertThrows(
        () => s.running(values, [], { total }, options),
        TypeError,
        "item 300 to",
      );
    }
    assertThrows(
      () => s.running(values, [], { total: s.sum() }, options),
      TypeError,
      'sum in the field "total"',
    );
  }
  const call = (options: object) => () =>
    s.running([1], [], { n: s.count() }, options);
  assertThrows(
    call({ last: 2, time, within: 5 }),
    TypeError,
    "last cannot be given together with within",
  );
  assertThrows(call({ within: 5 }), TypeError, "within needs the option time");
  assertThrows(call({ time }), TypeError, "time needs the option within");
  assertThrows(
    call({ time, within: 0 }),
    RangeError,
    "within must be positive",
  );
  assertThrows(
    call({ last: 1.5 }),
    RangeError,
    "last must be a positive integer",
  );
  assertThrows(call({ where: Boolean }), TypeError, "no option where");
  assertThrows(
    () => s.running([1], [], s.count() as never),
    TypeError,
    "spec must be a record",
  );
  assertThrows(
    () => s.running([1, 2], { n: (n) => n }, {}, { maxGroups: 1 }),
    RangeError,
    "maxGroups",
  );
});

Deno.test("running awaits a source and its keys, and has a row for each item with no fields too", async () => {
  const by = { odd: (n: number) => Promise.resolve(n % 2) };
  const table = await s.running(streamOf([[1, 2], [3]]), by, { sum: s.sum() }, {
    batched: true,
  });
  assertEquals([...table], [{ sum: 1 }, { sum: 2 }, { sum: 4 }]);
  assertEquals(s.running([1, 2], [], {}).length, 2);
  assertEquals([...s.running([] as number[], [], { max: s.max() })], []);
});

Deno.test("RunningStream emits each item with the row that running gives", async () => {
  const spec = {
    sum: s.sum(tame),
    last: s.last("big"),
    best: s.maxBy("small"),
  } as Fields<Row>;
  await fc.assert(
    fc.asyncProperty(shortLists, frames, async (rows, [options]) => {
      const results = [...s.running(rows, "word", spec, options)];
      const expected = rows.map((row, at): unknown => [row, results[at]]);
      const plain = streamOf(rows).pipeThrough(
        new s.RunningStream("word", spec, options),
      );
      assertEquals(await Array.fromAsync(plain), expected);
      const batched = streamOf(
        batchesOf(rows, 9).map(typedColumns) as s.Columns<Row>[],
      )
        .pipeThrough(
          new s.RunningStream("word", spec, { ...options, batched: true }),
        );
      assertEquals(await Array.fromAsync(batched), expected);
    }),
    { numRuns: 30 },
  );
});

type Event = [key: number, time: number];

function countsOf(events: Event[], within: number, maxGroups?: number) {
  const counts = streamOf([events]).pipeThrough(
    new s.RunningStream(([key]) => key, s.count(), {
      time: ([, time]) => time,
      within,
      maxGroups,
      batched: true,
    }),
  );
  return Array.fromAsync(counts, ([, n]) => n);
}

Deno.test("RunningStream forgets a key whose items have all left, and no other", async () => {
  assertEquals(
    await countsOf([[1, 0], [2, 5], [1, 6], [3, 15], [1, 15], [2, 25]], 10, 2),
    [1, 1, 2, 1, 2, 1],
  );
  await assertRejects(
    () => countsOf([[1, 0], [2, 5], [3, 9]], 10, 2),
    RangeError,
    "maxGroups is 2",
  );

  // Keys come and go, each a little out of order, and key 0 stays throughout.
  const events = Array.from({ length: 30_000 }, (_, n): Event => {
    const key = n % 10 === 0 ? 0 : (n >> 4) * 3 + n % 3;
    return [key, n - key % 50];
  });
  const options = { time: ([, time]: Event) => time, within: 12 };
  const expected = s.running(
    events,
    { key: ([key]) => key },
    { n: s.count() },
    options,
  );
  assertEquals(await countsOf(events, 12), [...expected.column("n")]);
});

Deno.test("RunningStream refuses an item whose key it may have forgotten too soon", async () => {
  const events = Array.from({ length: 3000 }, (_, n): Event => [n, n]);
  assertEquals((await countsOf([...events, [2000, 2001]], 5)).at(-1), 2);
  await assertRejects(
    () => countsOf([...events, [7, 8]], 5),
    RangeError,
    "item 3000: keys that expired have been forgotten",
  );
});

Deno.test("RunningStream emits the items before a bad one, and checks its options at once", async () => {
  const reader = streamOf([[1, "x" as never]]).pipeThrough(
    new s.RunningStream(() => 0, s.sum(), { batched: true }),
  ).getReader();
  assertEquals((await reader.read()).value, [1, 1]);
  await assertRejects(() => reader.read(), TypeError, "item 1 to sum");
  const make = (options: object) => () =>
    new s.RunningStream(String, s.count(), options);
  assertThrows(make({ last: 0 }), RangeError, "last must be");
  assertThrows(make({ where: Boolean }), TypeError, "no option where");
  assertThrows(
    make({ checkpoint: { every: 1, save() {} } }),
    TypeError,
    "checkpoint",
  );
});

Deno.test("the results are typed by the spec, and callbacks need no annotation", () => {
  const rows = [{ shop: "a", at: new Date(0), total: 1 }];
  const table = s.running(rows, { day: s.period("at", "day") }, {
    sum: s.sum((row) => row.total),
    shops: s.collect("shop"),
  }, { time: (row) => row.at, within: 1 });
  assertType<
    IsExact<typeof table, s.Columns<{ sum: number; shops: string[] }>>
  >(true);
  const stream = streamOf(rows).pipeThrough(
    new s.RunningStream("shop", { sum: s.sum("total") }, {
      time: "at",
      within: 1,
    }),
  );
  assertType<
    IsExact<
      typeof stream,
      ReadableStream<[item: typeof rows[0], result: { sum: number }]>
    >
  >(true);
  assertThrows(
    // @ts-expect-error: a time is not text.
    () => s.running(rows, [], {}, { time: "shop", within: 1 }),
    TypeError,
  );
});
