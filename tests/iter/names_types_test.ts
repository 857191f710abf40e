import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as s from "@sheaf/sheaf";
import { tableFromArrays as flechette } from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { streamOf } from "../_sources.ts";

type Row = {
  origin: string;
  delay: number | null;
  miles: bigint;
  state: "on" | "off";
  at: Date;
  note?: string;
};
type Mean = { m: number | undefined };
const rows: Row[] = [];
const table = s.columns({
  origin: { codes: new Uint8Array(), values: ["SFO"] },
  delay: new Float64Array(),
  miles: new BigInt64Array(),
  state: [] as ("on" | "off")[],
  hour: s.nd.zeros([0], { dtype: "int32" }),
});

Deno.test("result types follow the names, on rows", () => {
  const result = s.aggregate(rows, ["origin", "state"], {
    n: s.count("note"),
    m: s.mean("delay"),
    miles: s.sum("miles"),
    latest: s.max("at"),
    worst: s.maxBy("delay"),
    top: s.topK(2, "delay"),
    notes: s.collect("note"),
    first: s.first("state"),
    routes: s.countDistinct(["origin", "state"]),
    r: s.correlation("delay", (row) => row.miles),
    states: s.grouped("state", s.min("origin")),
  });
  assertType<
    IsExact<
      typeof result,
      s.KeyMap<readonly [string, "on" | "off"], {
        n: number;
        m: number | undefined;
        miles: bigint | 0;
        latest: Date | undefined;
        worst: Row | undefined;
        top: Row[];
        notes: (string | undefined)[];
        first: "on" | "off" | undefined;
        routes: number;
        r: number | undefined;
        states: s.KeyMap<"on" | "off", string | undefined>;
      }>
    >
  >(true);
  const lone = s.summarize(rows, s.max("origin"));
  const counts = s.countBy(rows, "state");
  const groups = s.groupBy(rows, "state");
  const byDate = s.groupByMap(rows, "at");
  const pairs = s.countByMap(rows, ["origin", "delay"]);
  const shares = s.tabulateBy(rows, "miles");
  const cells = s.nd.crosstab(rows, "state", (row) => row.miles);
  assertType<IsExact<typeof lone, string | undefined>>(true);
  assertType<IsExact<typeof counts, { on?: number; off?: number }>>(true);
  assertType<IsExact<typeof groups, { on?: Row[]; off?: Row[] }>>(true);
  assertType<IsExact<typeof byDate, s.KeyMap<Date, Row[]>>>(true);
  assertType<
    IsExact<typeof pairs, s.KeyMap<readonly [string, number | null], number>>
  >(true);
  assertType<IsExact<typeof shares, s.Frequency<bigint>[]>>(true);
  assertType<IsExact<typeof cells, s.nd.Crosstab<"on" | "off", bigint>>>(true);
});

Deno.test("result types follow the names, on columns", async () => {
  type Cells = {
    origin: string;
    delay: number;
    miles: bigint;
    state: "on" | "off";
    hour: number;
  };
  assertType<IsExact<typeof table, s.Columns<Cells>>>(true);
  const one = s.rollup(table, "state", { m: s.mean("delay") });
  const two = s.rollup(table, ["origin", "hour"], { sum: s.sum("miles") });
  const named = s.rollup(table, {
    from: "origin",
    late: (row) => row.delay > 0,
  }, { top: s.max((row) => row.hour) });
  const later = await s.rollup(streamOf([table]), "hour", { n: s.count() }, {
    batched: true,
  });
  assertType<
    IsExact<
      [typeof one, typeof two, typeof named, typeof later],
      [
        s.Columns<{ state: "on" | "off"; m: number | undefined }>,
        s.Columns<{ origin: string; hour: number; sum: bigint | 0 }>,
        s.Columns<{ from: string; late: boolean; top: number | undefined }>,
        s.Columns<{ hour: number; n: number }>,
      ]
    >
  >(true);
  const cell = table.column("miles")[0], json = table.toJSON()[0]?.miles;
  assertType<IsExact<[typeof cell, typeof json], [bigint, string | number]>>(
    true,
  );
});

Deno.test("the rows of an Arrow table have its types, and may hold null", () => {
  type Cells = s.Columns<{ delay: number | null; miles: bigint | null }>;
  const arrays = { delay: new Float64Array(1), miles: new BigInt64Array(1) };
  const theirs = arrow.tableFromArrays(arrays);
  const whole = s.columns(theirs), batch = s.columns(theirs.batches[0]);
  assertType<IsExact<[typeof whole, typeof batch], [Cells, Cells]>>(true);
  const other = s.rollup(s.columns(flechette(arrays)), "miles", {
    m: s.mean("delay"),
  });
  assertType<IsExact<(typeof other.names)[number], "miles" | "m">>(true);
});

Deno.test("a misspelt name, or one of the wrong type, does not compile", () => {
  // @ts-expect-error: misspelt.
  s.aggregate(rows, "orign", s.count());
  // @ts-expect-error: misspelt, in a list.
  s.countByMap(rows, ["origin", "stat"]);
  // @ts-expect-error: misspelt, in a spec.
  s.summarize(rows, { m: s.mean("dealy") });
  // @ts-expect-error: misspelt, in a lone accumulator.
  s.summarize(rows, s.count("dealy"));
  // @ts-expect-error: misspelt, beside a callback.
  s.summarize(rows, s.covariance((row) => row.delay, "mile"));
  // @ts-expect-error: text has no mean.
  s.summarize(rows, { m: s.mean("origin") });
  // @ts-expect-error: text has no mean, on columns either.
  s.rollup(table, "state", { m: s.mean("origin") });
  // @ts-expect-error: a Date names no property.
  s.countBy(rows, "at");
  // @ts-expect-error: misspelt, on columns.
  assertThrows(() => s.rollup(table, "orign", {}), RangeError);
  // @ts-expect-error: misspelt, in a record of selectors.
  assertThrows(() => s.rollup(table, { from: "orign" }, {}), RangeError);
  // @ts-expect-error: a predicate is a function.
  assertThrows(() => s.partition(rows, "delay"), TypeError);
});

Deno.test("a spec that is declared apart is checked where it is used", () => {
  const good = { m: s.mean("delay"), n: s.count("note") };
  const misspelt = { m: s.mean("dealy") }, text = { m: s.mean("origin") };
  const result = s.summarize(rows, good);
  assertType<IsExact<typeof result, { m: number | undefined; n: number }>>(
    true,
  );
  // @ts-expect-error: rows have no such name.
  s.summarize(rows, misspelt);
  // @ts-expect-error: text has no mean.
  s.summarize(rows, text);
});

Deno.test("the classes take names, and still take generic callbacks", () => {
  const means = streamOf([table]).pipeThrough(
    new s.AggregateStream(["origin", "hour"], { m: s.mean("delay") }, {
      batched: true,
    }),
  );
  const windows = streamOf(rows).pipeThrough(
    new s.WindowStream("state", s.sum("miles"), { time: "at", size: 1 }),
  );
  assertType<
    IsExact<
      typeof means,
      ReadableStream<[key: readonly [string, number], result: Mean]>
    >
  >(true);
  assertType<
    IsExact<
      typeof windows,
      ReadableStream<s.Windowed<"on" | "off", bigint | 0>>
    >
  >(true);
  // @ts-expect-error: misspelt.
  streamOf(rows).pipeThrough(new s.CountByStream("orign"));
  streamOf(rows).pipeThrough(
    // @ts-expect-error: text is no time.
    new s.WindowStream("state", s.count(), { time: "origin", size: 1 }),
  );

  const spec = { m: s.mean("delay") };
  const typed = new s.Aggregator<Row, string, typeof spec>("origin", spec);
  const result = typed.addAll(rows).result();
  assertType<IsExact<typeof result, s.KeyMap<string, Mean>>>(true);
  new s.Aggregator<Row, [string, Date], typeof spec>(["origin", "at"], spec);
  // @ts-expect-error: that name does not give a string.
  new s.Aggregator<Row, string, typeof spec>("delay", spec);
  new s.Aggregator("origin", { m: s.mean("delay") }).addAll(rows);
  const generic = <T, K>(key: (item: T) => K): s.KeyMap<K, number> =>
    new s.Aggregator(key, s.count()).result();
  generic(String);
});

Deno.test("the type of a key comes from its name or its callback, never from both", () => {
  const flights = [{ origin: "SFO", delay: 1 }];
  const lower = (text: string) => text.toLowerCase();
  const options = { normalizeKey: lower };
  const counts = s.countByMap(flights, (flight) => flight.origin, options);
  assertType<IsExact<typeof counts, s.KeyMap<string, number>>>(true);
  // @ts-expect-error The key is a string.
  s.countByMap(flights, "origin", { normalizeKey: Math.round });

  const pick = () =>
    "delay" as "delay" | ((flight: { origin: string }) => string);
  // @ts-expect-error The result could be a number or a string.
  s.summarize(flights, s.max(pick()));
});

Deno.test("a spec with an untyped selector takes any item", () => {
  const spec = { mean: s.mean(JSON.parse('"n"')) };
  assertEquals(s.summarize([{ name: "a", n: 2 }], spec), { mean: 2 });
});
