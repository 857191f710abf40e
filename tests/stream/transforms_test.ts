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
  groupByMap,
  sum,
  tabulateBy,
} from "@sheaf/sheaf/iter";
import {
  AggregateStream,
  CountByStream,
  type Emit,
  type EmitOptions,
  GroupByStream,
  SplitStream,
  TabulateStream,
  WindowStream,
} from "@sheaf/sheaf/stream";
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

/** What GroupByStream should emit. */
function model(items: number[], key: (n: number) => unknown, emit: Emit) {
  if (emit === "end") return [...groupByMap(items, key)];
  if (emit === "run") {
    let run = 0;
    const runs = groupByMap(
      items,
      (n, i) => i && `${key(n)}` !== `${key(items[i - 1])}` ? ++run : run,
    );
    return [...runs.values()].map((group) => [key(group[0]), group]);
  }
  return batchesOf(items, emit.every).flatMap((batch, at) => {
    const changed = groupByMap(batch, key);
    return [...groupByMap(items.slice(0, (at + 1) * emit.every), key)].filter((
      [k],
    ) => changed.has(k));
  });
}

Deno.test("every emit mode agrees with a model, batched or not, with keys awaited or not", () => {
  const emit = fc.oneof(
    fc.constantFrom<Emit>("end", "run"),
    fc.record({ every: fc.integer({ min: 1, max: 7 }) }),
  );
  const items = fc.array(fc.nat(20), { maxLength: 30, size: "max" });
  return fc.assert(
    fc.asyncProperty(
      items,
      emit,
      fc.integer({ min: 1, max: 9 }),
      async (items, emit, size) => {
        const key = (n: number) => [n % 3];
        const sometimesLate = (n: number) =>
          n % 4 ? key(n) : Promise.resolve(key(n));
        const expected = model(items, key, emit) as [number[], number[]][];
        const batches = () => streamOf(batchesOf(items, size));
        assertEquals(
          await all(
            streamOf(items).pipeThrough(new GroupByStream(key, { emit })),
          ),
          expected,
        );
        assertEquals(
          await all(
            batches().pipeThrough(
              new CountByStream(sometimesLate, { emit, batched: true }),
            ),
          ),
          expected.map(([key, group]) => [key, group.length]),
        );
        assertEquals(
          await all(
            batches().pipeThrough(
              new AggregateStream(key, { sum: sum() }, { emit, batched: true }),
            ),
          ),
          expected.map((
            [key, group],
          ) => [key, { sum: group.reduce((a, b) => a + b) }]),
        );
        assertEquals(
          await all(streamOf(items).pipeThrough(new TabulateStream(key))),
          tabulateBy(items, key),
        );
      },
    ),
  );
});

Deno.test("the options of the functions apply to the streams", async () => {
  const normalizeKey = (word: string) => word.toLowerCase();
  for (const emit of ["end", "run", { every: 9 }] as const) {
    const groups = new GroupByStream(function (this: string, word: string) {
      return word + this;
    }, { emit, normalizeKey, thisArg: "!", returns: "*" });
    assertEquals(await all(streamOf("Aab").pipeThrough(groups)), [["A!", [[
      0,
      "A",
    ], [1, "a"]]], ["b!", [[2, "b"]]]]);
  }
  const limited = (emit: Emit) =>
    all(
      streamOf("abc").pipeThrough(
        new CountByStream((s) => s, { emit, maxGroups: 2 }),
      ),
    );
  await assertRejects(() => limited("end"), RangeError, "maxGroups");
  await assertRejects(() => limited({ every: 1 }), RangeError, "maxGroups");
  assertEquals((await limited("run")).length, 3);
});

Deno.test("runs and running results come out of an endless stream, which waits for the reader", async () => {
  for (const emit of ["run", { every: 10 }] as const) {
    const { stream, log } = spyStream(naturals());
    const reader = stream.pipeThrough(
      new CountByStream((n) => Math.floor(n / 10), { emit }),
    ).getReader();
    assertEquals((await reader.read()).value, [0, 10]);
    await settled();
    assert(log.pulled <= 22);
    await reader.cancel();
  }
});

Deno.test("results are made only as they are read", async () => {
  let made = 0;
  const spy = { ...count(), result: () => ++made };
  const reader = streamOf(naturals(1000)).pipeThrough(
    new AggregateStream((n) => n, spy),
  ).getReader();
  await reader.read();
  await settled();
  assertEquals(made, 2);
  await reader.cancel();
});

Deno.test("finished runs are read before the error of a later item", async () => {
  const batch = [["a", 1], ["b", "2"]] as [string, number][];
  const reader = streamOf([batch])
    .pipeThrough(
      new AggregateStream((row) => row[0], sum((row) => row[1]), {
        emit: "run",
        batched: true,
      }),
    )
    .getReader();
  await settled();
  assertEquals((await reader.read()).value, ["a", 1]);
  await assertRejects(() => reader.read(), TypeError, "item 1 to sum");
});

Deno.test("a source may reuse its batch", async () => {
  function* reused() {
    const batch = new Int32Array(2);
    for (const n of naturals(3)) yield batch.fill(n);
  }
  const groups = await aggregate(streamOf(reused()), (n) => n, collect(), {
    batched: true,
  });
  assertEquals([...groups.values()], [[0, 0], [1, 1], [2, 2]]);
});

Deno.test("an accumulator's failure to give a result errors the stream", async () => {
  const broken = {
    ...count(),
    result: () => {
      throw boom;
    },
  };
  for (const emit of ["end", "run", { every: 1 }] as const) {
    const output = streamOf([1, 2]).pipeThrough(
      new AggregateStream((n) => n, broken, { emit }),
    );
    assertStrictEquals(await failure(all(output)), boom);
  }
});

Deno.test("a bad emit option is refused by the constructor", () => {
  const make = (emit: unknown) => () =>
    new CountByStream(String, { emit: emit as Emit });
  assertThrows(
    make("each"),
    TypeError,
    'emit must be "end", "run" or { every }',
  );
  assertThrows(make(null), TypeError, "emit must be");
  assertThrows(
    make({ every: 0 }),
    RangeError,
    "emit.every must be a positive integer",
  );
  assertThrows(
    () => new AggregateStream(String, count as never),
    TypeError,
    "accumulator",
  );
  assertThrows(
    () => new GroupByStream(String, { returns: "x" as never }),
    TypeError,
    "returns",
  );
});

type Key = (n: number) => unknown;
type Make = (
  key: Key,
  options?: EmitOptions<unknown, false>,
) => TransformStream<number, unknown>;
const transforms: Record<string, Make> = {
  GroupByStream: (key, options) => new GroupByStream(key, options),
  CountByStream: (key, options) =>
    new CountByStream(key, { emit: "run", ...options }),
  TabulateStream: (key, options) => new TabulateStream(key, options),
  AggregateStream: (key, options) =>
    new AggregateStream(key, count(), { emit: { every: 99 }, ...options }),
  WindowStream: (key, options) =>
    new WindowStream(key, count(), { time: Number, size: 99, ...options }),
  SplitStream: (key, options) => new SplitStream(key, options),
};
const never = () => new Promise(() => {});

for (const [name, make] of Object.entries(transforms)) {
  Deno.test(`${name} validates in its constructor`, () => {
    assertThrows(() => make(5 as never), TypeError, "must be a function");
    assertThrows(
      () => make(String, { maxGroups: -1 }),
      RangeError,
      "maxGroups",
    );
    assertThrows(
      () => make(String, { signal: 1 as never }),
      TypeError,
      "AbortSignal",
    );
  });

  Deno.test(`${name} passes errors both ways`, async () => {
    for (
      const key of [() => Promise.reject(boom), () => {
        throw boom;
      }]
    ) {
      const { stream, log } = spyStream(naturals());
      assertStrictEquals(
        await failure(all(stream.pipeThrough(make(key)))),
        boom,
      );
      await settled();
      assertEquals([log.cancelled, stream.locked], [[boom], false]);
    }
    const { stream } = spyStream([1], boom);
    assertStrictEquals(
      await failure(all(stream.pipeThrough(make(String)))),
      boom,
    );
  });

  Deno.test(`${name} stops at once on an abort or a cancel, while a read or a key is pending`, async () => {
    for (const chunks of [[], [1]]) {
      for (const how of ["abort", "abort first", "cancel"]) {
        const controller = new AbortController();
        if (how === "abort first") controller.abort(boom);
        const { stream, log } = stalledStream(chunks);
        const reader = stream.pipeThrough(
          make(never, { signal: controller.signal }),
        ).getReader();
        const read = reader.read().catch((error) => error);
        await settled();
        if (how === "cancel") await reader.cancel(boom);
        else controller.abort(boom);
        assertEquals(
          await read,
          how === "cancel" ? { done: true, value: undefined } : boom,
        );
        await settled();
        assertEquals([log.cancelled, stream.locked], [[boom], false]);
      }
    }
  });
}

Deno.test("an abort from inside a callback cancels the source", async () => {
  for (
    const Transform of [
      CountByStream,
      GroupByStream,
      TabulateStream,
      SplitStream,
    ]
  ) {
    const { stream, log } = spyStream(naturals());
    const control = new AbortController();
    const key = (n: number) => void (n === 3 && control.abort(boom));
    const output = stream.pipeThrough(
      new (Transform as typeof CountByStream)(key, { signal: control.signal }),
    );
    assertStrictEquals(await failure(all(output)), boom);
    await settled();
    assertEquals([log.cancelled, stream.locked], [[boom], false]);
  }
});

Deno.test("a result that throws errors the output and frees the source", async () => {
  const broken = {
    ...count(),
    result(): number {
      throw boom;
    },
  };
  const transforms = [
    ...(["end", "run", { every: 1 }] as const).map((emit) => () =>
      new AggregateStream((n: number) => n, broken, { emit })
    ),
    () =>
      new WindowStream((n: number) => n, broken, { time: (n) => n, size: 1 }),
  ] as (() => TransformStream<number, unknown>)[];
  for (const make of transforms) {
    for (const items of [[1, 1], [1, 2, 3, 4]]) {
      const source = streamOf(items);
      assertStrictEquals(await failure(all(source.pipeThrough(make()))), boom);
      await settled();
      assertEquals(source.locked, false);
    }
  }
});
