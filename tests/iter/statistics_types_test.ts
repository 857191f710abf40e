import { assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as s from "@sheaf/sheaf";

type Row = {
  origin: string;
  delay: number | null;
  miles: bigint;
  note?: string;
};
type Maybe = number | undefined;
const rows: Row[] = [];
const table = s.columns({ origin: ["SFO"], delay: new Float64Array(1) });

Deno.test("the statistics have the types of their names and callbacks", () => {
  const ps: number[] = [0.5];
  const result = s.summarize(rows, {
    weighted: s.weightedMean("delay", (row) => row.miles),
    byName: s.quantile([0.5, 0.9], "delay"),
    byCallback: s.quantile([0.5], (row) => row.miles),
    open: s.quantile(ps, "delay"),
    one: s.quantile(0.5, (row) => row.delay),
    approx: s.approxQuantile([0.5, 0.9], "delay", { relativeError: 0.1 }),
    approxByCallback: s.approxQuantile([0.5], (row) => row.delay),
    notes: s.mostCommon(2, "note"),
    pairs: s.mostCommon(2, ["origin", "delay"]),
    delays: s.mostCommon(2, (row) => row.delay),
    items: s.mostCommon(2),
    mode: s.mode("delay"),
    modeByCallback: s.mode((row) => row.note),
    hitters: s.approxMostCommon(2, "origin", { capacity: 9 }),
    hittersByCallback: s.approxMostCommon(2, (row) => row.delay),
  });
  assertType<
    IsExact<typeof result, {
      weighted: Maybe;
      byName: [Maybe, Maybe];
      byCallback: [Maybe];
      open: Maybe[];
      one: Maybe;
      approx: [Maybe, Maybe];
      approxByCallback: [Maybe];
      notes: [string, number][];
      pairs: [readonly [string, number | null], number][];
      delays: [number, number][];
      items: [Row, number][];
      mode: Maybe;
      modeByCallback: string | undefined;
      hitters: [string, number, number][];
      hittersByCallback: [number, number, number][];
    }>
  >(true);
  const mode = s.summarize(["a", null], s.mode());
  const ends = s.summarize([1], s.quantile([0, 1]));
  const top = s.summarize(table, s.mostCommon(1, "origin"));
  assertType<IsExact<typeof mode, string | undefined>>(true);
  assertType<IsExact<typeof ends, [Maybe, Maybe]>>(true);
  assertType<IsExact<typeof top, [string, number][]>>(true);
});

Deno.test("a bin may be null only if its value may be missing", () => {
  const bins = s.rollup(rows, {
    delay: s.bin("delay", { width: 1 }),
    miles: s.bin("miles", { width: 1 }),
    length: s.bin((row) => row.origin.length, { width: 1 }),
  }, {});
  assertType<
    IsExact<
      typeof bins,
      s.Columns<{ delay: number | null; miles: number; length: number }>
    >
  >(true);
  const counts = s.countByMap(table, s.bin("delay", { width: 1 }));
  const sums = s.aggregate(
    rows,
    s.bin((row) => row.delay, { width: 1 }),
    s.count(),
  );
  assertType<IsExact<typeof counts, s.KeyMap<number, number>>>(true);
  assertType<IsExact<typeof sums, s.KeyMap<number | null, number>>>(true);
});

Deno.test("a misspelt name, or one of the wrong type, does not compile", () => {
  // @ts-expect-error: misspelt.
  s.summarize(rows, { w: s.weightedMean("delay", "mile") });
  // @ts-expect-error: text is no weight.
  s.summarize(rows, { w: s.weightedMean("delay", "origin") });
  // @ts-expect-error: text has no quantiles.
  s.summarize(rows, { q: s.quantile([0.5], "origin") });
  // @ts-expect-error: misspelt.
  s.summarize(rows, { q: s.approxQuantile([0.5], "dealy") });
  // @ts-expect-error: misspelt.
  s.summarize(rows, { m: s.mode("orign") });
  // @ts-expect-error: misspelt, in a list.
  s.summarize(rows, { m: s.mostCommon(1, ["origin", "dealy"]) });
  // @ts-expect-error: misspelt.
  s.summarize(rows, s.approxMostCommon(1, "orign"));
  // @ts-expect-error: misspelt.
  s.rollup(rows, { x: s.bin("dealy", { width: 1 }) }, {});
  // @ts-expect-error: text has no bins.
  s.countByMap(rows, s.bin("origin", { width: 1 }));
  // @ts-expect-error: a bin needs a width.
  assertThrows(() => s.bin("delay", {}), TypeError);
});

Deno.test("a spec or a bin that is declared apart is checked where it is used", () => {
  const good = {
    m: s.mode(["origin", "note"]),
    q: s.quantile([0, 1], "delay"),
  };
  const misspelt = { m: s.mostCommon(1, "orign") };
  const text = s.bin("origin", { width: 1 });
  const { q } = s.summarize(rows, good);
  assertType<IsExact<typeof q, [Maybe, Maybe]>>(true);
  // @ts-expect-error: rows have no such name.
  s.summarize(rows, misspelt);
  // @ts-expect-error: text has no bins.
  s.countByMap(rows, text);
});

Deno.test("a bin learns the item type wherever it is a key", () => {
  const width = { width: 1 };
  const groups = s.groupByMap(rows, s.bin((row) => row.miles, width));
  const shares = s.tabulateBy(rows, s.bin((row) => row.miles, width));
  const counts = s.countBy(rows, s.bin((row) => row.miles, width));
  const lists = s.groupBy(rows, s.bin((row) => row.miles, width));
  const inner = s.summarize(rows, {
    bins: s.grouped(s.bin((row) => row.miles, width), s.count()),
    peak: s.mode(s.bin((row) => row.delay, width)),
  });
  assertType<IsExact<typeof groups, s.KeyMap<number, Row[]>>>(true);
  assertType<IsExact<typeof shares, s.Frequency<number>[]>>(true);
  assertType<IsExact<typeof counts, s.Groups<number, number>>>(true);
  assertType<IsExact<typeof lists, s.Groups<number, Row[]>>>(true);
  assertType<
    IsExact<typeof inner, { bins: s.KeyMap<number, number>; peak: Maybe }>
  >(true);
});

Deno.test("a p with no type, such as parsed JSON, is taken for one number", () => {
  const p = JSON.parse("0.5");
  const result = s.summarize(rows, {
    exact: s.quantile(p, (row) => row.delay),
    approx: s.approxQuantile(p, (row) => row.delay),
  });
  assertType<IsExact<typeof result, { exact: Maybe; approx: Maybe }>>(true);
});
