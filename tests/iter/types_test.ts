import { assertType, type IsExact } from "@std/testing/types";
import * as s from "@sheaf/sheaf/iter";
import * as t from "@sheaf/sheaf/stream";
import { asyncOf, streamOf } from "../_sources.ts";

type Row = {
  origin: string;
  delay: number;
  miles: bigint;
  state: "on" | "off";
};
const rows: Row[] = [];
const mixed: (string | number)[] = [];
const isText = (value: unknown): value is string => typeof value === "string";

Deno.test("a sync source gives its result, and an async one a promise", async () => {
  const sync = s.tabulate(new Set(rows)),
    like = s.tabulate({ length: 1, 0: 1 } as ArrayLike<number>);
  const stream = s.tabulate(streamOf(rows)),
    iterable = s.tabulate(asyncOf([rows]), { batched: true });
  assertType<IsExact<typeof sync, s.Frequency<Row>[]>>(true);
  assertType<IsExact<typeof like, s.Frequency<number>[]>>(true);
  assertType<IsExact<typeof stream, Promise<s.Frequency<Row>[]>>>(true);
  assertType<IsExact<typeof iterable, Promise<s.Frequency<Row>[]>>>(true);
  const awaited = await s.countBy(
    streamOf(rows),
    (r) => Promise.resolve(r.state),
  );
  assertType<IsExact<typeof awaited, { on?: number; off?: number }>>(true);
  // @ts-expect-error: a sync source cannot await its key.
  s.groupBy(rows, (r) => Promise.resolve(r.state));
});

Deno.test("a type guard narrows partition, filterOut and partitionStream", () => {
  const [text, rest] = s.partition(mixed, isText),
    kept = s.filterOut(mixed, isText);
  const [first] = s.partition(mixed, {}, (v) => typeof v === "number");
  assertType<
    IsExact<
      [typeof text, typeof rest, typeof kept, typeof first],
      [string[], number[], number[], number[]]
    >
  >(true);
  const [yes, no] = t.partitionStream(streamOf(mixed), isText);
  assertType<
    IsExact<
      [typeof yes, typeof no],
      [ReadableStream<string>, ReadableStream<number>]
    >
  >(true);
  const bytes = Int8Array.of(1), [side] = s.partition(bytes, (n) => n > 0);
  assertType<IsExact<typeof side, typeof bytes>>(true);
});

Deno.test("a boolean key gives true and false, narrowed by a type guard", () => {
  const plain = s.groupBy(rows, (r) => r.delay > 0),
    guarded = s.groupBy(mixed, isText);
  assertType<IsExact<typeof plain, { true?: Row[]; false?: Row[] }>>(true);
  assertType<IsExact<typeof guarded, { true?: string[]; false?: number[] }>>(
    true,
  );
  const swapped = s.groupBy(mixed, {}, isText);
  assertType<IsExact<typeof swapped, typeof guarded>>(true);
});

Deno.test("literal keys give optional properties, and entries have no undefined", () => {
  const groups = s.groupBy(rows, (r) => r.state),
    open = s.groupBy(rows, (r) => r.origin);
  assertType<IsExact<typeof groups, { on?: Row[]; off?: Row[] }>>(true);
  assertType<IsExact<typeof open.LAX, Row[] | undefined>>(true);
  // @ts-expect-error: not a key.
  groups.broken;
  for (const [key, group] of s.groupEntries(groups)) {
    assertType<IsExact<[typeof key, typeof group], ["on" | "off", Row[]]>>(
      true,
    );
  }
  for (const [key, group] of s.groupEntries(open)) {
    assertType<IsExact<[typeof key, typeof group], [string, Row[]]>>(true);
  }
  const pairs = s.groupByMap(rows, (r) => [r.origin, r.delay], {
    returns: "*",
  });
  assertType<
    IsExact<
      typeof pairs,
      s.KeyMap<readonly [string, number], [index: number, item: Row][]>
    >
  >(true);
});

Deno.test("groupByProp narrows a tagged union in each group", () => {
  type Dot = { kind: "dot" };
  type Round = { kind: "ring" | "disc"; radius: number };
  const groups = s.groupByProp([] as (Dot | Round)[], "kind");
  assertType<
    IsExact<typeof groups, { dot?: Dot[]; ring?: Round[]; disc?: Round[] }>
  >(true);
  // @ts-expect-error: not a property.
  s.groupByProp(rows, "kind");
});

Deno.test("callbacks inside a spec need no annotation", async () => {
  type Mean = { m: number | undefined };
  const result = s.aggregate(rows, (r) => r.origin, {
    m: s.mean((r) => r.delay),
    miles: s.sum((r) => r.miles),
    worst: s.maxBy((r) => r.delay),
    late: s.count((r) => r.delay > 0),
    states: s.grouped((r) => r.state, s.collect((r) => r.origin)),
    all: s.collect(),
    top: s.topK(2, (r) => r.delay),
    one: s.first(),
    end: s.last((r) => r.delay),
    kinds: s.countDistinct((r) => r.state),
    spread: s.stdev((r) => r.delay),
    p90: s.approxQuantile(0.9, (r) => r.delay),
  });
  assertType<
    IsExact<
      typeof result,
      s.KeyMap<string, {
        m: number | undefined;
        miles: bigint | 0;
        worst: Row | undefined;
        late: number;
        states: s.KeyMap<"on" | "off", string[]>;
        all: Row[];
        top: Row[];
        one: Row | undefined;
        end: number | undefined;
        kinds: number;
        spread: number | undefined;
        p90: number | undefined;
      }>
    >
  >(true);
  const batched = await s.summarize(streamOf([rows]), {
    m: s.mean((r) => r.delay),
  }, { batched: true });
  const lone = s.summarize(["a"], s.max());
  const pushed = new s.Aggregator((r: Row) => r.origin, {
    m: s.mean((r) => r.delay),
  }).result();
  const fn = s.toCombineFn({ m: s.mean((r: Row) => r.delay) });
  assertType<IsExact<typeof batched, Mean>>(true);
  assertType<IsExact<typeof lone, string | undefined>>(true);
  assertType<IsExact<typeof pushed, s.KeyMap<string, Mean>>>(true);
  assertType<IsExact<typeof fn, s.CombineFn<Row, Mean>>>(true);
  const loneItem = s.aggregate(rows, (r) => r.origin, s.minBy((r) => r.delay));
  assertType<IsExact<typeof loneItem, s.KeyMap<string, Row | undefined>>>(true);
  const bare = s.summarize([1n, null], {
    sum: s.sum(),
    top: s.topK(1),
    mean: s.mean(),
  });
  assertType<
    IsExact<
      typeof bare,
      { sum: bigint | 0; top: bigint[]; mean: number | undefined }
    >
  >(true);
  // @ts-expect-error: text has no mean.
  s.summarize(rows, { m: s.mean((r) => r.origin) });
  // @ts-expect-error: rows are not numbers.
  s.summarize(rows, s.sum());
});

Deno.test("pipeThrough supplies the item type of a transform", () => {
  const means = streamOf([rows]).pipeThrough(
    new t.AggregateStream((r) => r.origin, { m: s.mean((r) => r.delay) }, {
      batched: true,
    }),
  );
  const groups = streamOf(rows).pipeThrough(
    new t.GroupByStream((r) => r.state),
  );
  const table = streamOf(rows).pipeThrough(new t.TabulateStream());
  const windows = streamOf(rows).pipeThrough(
    new t.WindowStream((r) => r.origin, s.sum((r) => r.delay), {
      time: (r) => r.delay,
      size: 1,
    }),
  );
  assertType<
    IsExact<
      typeof means,
      ReadableStream<[key: string, result: { m: number | undefined }]>
    >
  >(true);
  assertType<
    IsExact<typeof groups, ReadableStream<[key: "on" | "off", items: Row[]]>>
  >(true);
  assertType<IsExact<typeof table, ReadableStream<s.Frequency<Row>>>>(true);
  assertType<
    IsExact<typeof windows, ReadableStream<t.Windowed<string, number>>>
  >(true);
  // @ts-expect-error: the stream has numbers, not rows.
  streamOf([1]).pipeThrough(new t.CountByStream((r: Row) => r.origin));
});

Deno.test("an untyped source is sync, and a generic one keeps its items", () => {
  const parsed = s.groupBy(JSON.parse("[]"), (row: { id: "a" }) => row.id);
  assertType<IsExact<keyof typeof parsed, "a">>(true);
  const matched = <T>(items: T[]) => s.partition(items, (item) => item)[0];
  assertType<IsExact<ReturnType<typeof matched<string>>, string[]>>(true);
});
