import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { Temporal as Reference } from "@js-temporal/polyfill";
import * as s from "@sheaf/sheaf";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { Temporal as Small } from "temporal-polyfill/implementation";
import { fc } from "../_property.ts";

const sizeOf = (...keys: unknown[]) => s.tabulate(keys).length;
const sizeByValue = (...keys: unknown[]) =>
  s.tabulate(keys, { normalizeKey: s.byValue }).length;
const foreignDate = (time: number): Date =>
  runInNewContext(`new Date(${time})`);

Deno.test("a Date from another realm is a Date", () => {
  const dates = [foreignDate(5), new Date(5), foreignDate(9), foreignDate(5)];
  assert(!(dates[0] instanceof Date));
  assertEquals([sizeOf(...dates), sizeOf(...dates.map((date) => [date]))], [
    2,
    2,
  ]);
  assertEquals(
    s.summarize(dates, {
      max: s.max(),
      exact: s.countDistinct(),
      approx: s.approxDistinct(),
    }),
    { max: new Date(9), exact: 2, approx: 2 },
  );
  const make = () => new s.Aggregator((date: Date) => date, s.count());
  const state = make().addAll(dates).state();
  state.keys = state.keys.map((key) => foreignDate(+key));
  assertEquals([...make().addAll(dates).merge(state).result().values()], [
    6,
    2,
  ]);
  assertEquals(
    s.decodeState<unknown>(
      s.encodeState(runInNewContext("({ a: [new Map([[1, new Date(2)]])] })")),
    ),
    {
      a: [new Map([[1, new Date(2)]])],
    },
  );
  assertEquals(sizeOf({ getTime: () => 1 }, { getTime: () => 1 }), 2);
});

Deno.test("Temporal values compare by type and value, native or polyfilled", () => {
  const everyType = (
    {
      PlainDate,
      PlainDateTime,
      PlainYearMonth,
      PlainTime,
      Instant,
      ZonedDateTime,
      Duration,
    }: typeof Temporal,
  ) => [
    PlainDate.from("2026-03-01"),
    PlainDate.from("2026-03-02"),
    PlainDateTime.from("2026-03-01"),
    PlainYearMonth.from("2026-03"),
    PlainTime.from("12:00"),
    Instant.fromEpochNanoseconds(1n),
    Instant.fromEpochNanoseconds(2n),
    ZonedDateTime.from("2026-03-01[Europe/Berlin]"),
    ZonedDateTime.from("2026-03-01[Europe/Paris]"),
    Duration.from({ hours: 1 }),
  ];
  const keys = ([Temporal, Temporal, Reference, Small] as never[]).flatMap(
    everyType,
  );
  assertEquals([
    sizeOf(...keys),
    sizeOf(...keys.map((key) => [1, key])),
    sizeByValue(...keys),
  ], [10, 10, 10]);
  assertEquals(
    s.summarize(keys, { exact: s.countDistinct(), approx: s.approxDistinct() }),
    { exact: 10, approx: 10 },
  );
  assertEquals(
    sizeOf(keys[0], "2026-03-01", "Temporal.PlainDate 2026-03-01"),
    3,
  );
  const counts = s.countByMap(keys, (key) => key);
  assertEquals(counts.get(Temporal.PlainDate.from("2026-03-01")), 4);
  assertStrictEquals([...counts.keys()][0], keys[0]);
});

Deno.test("byValue is equal for equal contents, and for no others", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        1,
        "1",
        1n,
        null,
        undefined,
        "value",
        "array",
        "record",
        "a",
      ),
      fc.nat(1).map((time) => new Date(time)),
      fc.uint8Array({ maxLength: 1, max: 1 }),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom("a", "b"), tie("value"), {
        noNullPrototype: true,
      }),
    ),
  }));
  const textOf = (value: unknown): string =>
    value?.constructor === Object
      ? `{${Object.entries(value).map(([k, v]) => `${k}:${textOf(v)}`).sort()}}`
      : Array.isArray(value)
      ? `[${value.map(textOf)}]`
      : fc.stringify(value);
  fc.assert(fc.property(fc.array(value, { size: "medium" }), (keys) => {
    assertEquals(
      sizeByValue(...keys, ...structuredClone(keys)),
      new Set(keys.map(textOf)).size,
    );
  }));
});

Deno.test("byValue compares Buffers and value objects, at any depth", () => {
  class Moment {
    constructor(readonly time: number) {}
    valueOf = () => this.time;
  }
  class Id {
    #hex: string;
    constructor(hex: string) {
      this.#hex = hex;
    }
    toJSON() {
      return this.#hex;
    }
  }
  assertEquals(
    sizeByValue(Buffer.from("ab"), Uint8Array.of(97, 98), Int8Array.of(97, 98)),
    2,
  );
  assertEquals(sizeByValue(new Moment(1), new Moment(1), new Moment(2), 1), 3);
  assertEquals(
    sizeByValue({ a: [new Id("f")], b: 1 }, { b: 1, a: [new Id("f")] }, {
      b: 1,
      a: ["f"],
    }),
    2,
  );
  const deep = (depth: number): unknown => depth ? { in: deep(depth - 1) } : 0;
  assertEquals(sizeByValue(deep(100), deep(100), deep(99)), 2);
  for (const key of [null, undefined, 0, "a"]) {
    assertStrictEquals(s.byValue(key), key);
  }
});

Deno.test("byValue refuses what it cannot compare", () => {
  const cycle: Record<string, unknown> = {};
  cycle.self = [cycle];
  assertThrows(() => s.byValue(cycle), TypeError, "must not contain itself");
  for (
    const key of [
      new WeakMap(),
      new (class Point {
        x = 1;
      })(),
      () => {},
      { [Symbol()]: 1 },
    ]
  ) {
    assertThrows(() => s.byValue({ in: key }), TypeError, "expected a record");
  }
});

Deno.test("records that are compared by value can be stored and merged", () => {
  const options = { normalizeKey: s.byValue };
  const point = (x: number) => ({ x });
  const make = () =>
    new s.Aggregator(point, s.grouped(point, s.count(), options), options);
  const text = s.encodeState(make().addAll([1, 2]).state());
  const result = make().add(1).merge(s.decodeState(text)).result();
  assertEquals([result.size, result.get({ x: 1 })?.get({ x: 1 })], [2, 2]);
});

Deno.test("byValue compares Maps and Sets in any order", () => {
  const member = fc.constantFrom<unknown>(
    1,
    1n,
    "1",
    null,
    undefined,
    NaN,
    new Date(0),
    new Date(1),
    [1],
    { a: 1 },
  );
  const members = fc.uniqueArray(member, { comparator: "SameValueZero" });
  fc.assert(fc.property(members, members, (a, b) => {
    const areEqual = a.length === b.length && a.every((one) => b.includes(one));
    const mapOf = (keys: unknown[]) => new Map(keys.map((key) => [key, [key]]));
    for (const make of [mapOf, (keys: unknown[]) => new Set(keys)]) {
      assertEquals(sizeByValue(make(a), make(structuredClone(a).reverse())), 1);
      assertEquals(sizeByValue(make(a), make(b)), areEqual ? 1 : 2);
    }
  }));
  assertEquals(sizeByValue(new Map(), new Set(), [], {}), 4);
  assertEquals(
    sizeByValue(new Map([[1, 2]]), new Map([[2, 1]]), new Set([[1, 2]])),
    3,
  );
  const cycle = new Set();
  assertThrows(
    () => s.byValue(cycle.add(cycle)),
    TypeError,
    "must not contain itself",
  );
});

Deno.test("countDistinct, mostCommon and mode take normalizeKey, and merge by it", () => {
  const rows = ["Bo", "Ada", null, "ADA", "ada", "bo"].map((name) => ({
    name,
  }));
  const lower = { normalizeKey: (name: string) => name.toLowerCase() };
  const make = () =>
    new s.Aggregator((_: typeof rows[0]) => 0, {
      distinct: s.countDistinct("name", lower),
      common: s.mostCommon(2, "name", {
        normalizeKey: (name) => name.toLowerCase(),
      }),
      mode: s.mode((row) => row.name, lower),
      records: s.countDistinct((row) => ({ has: !!row.name }), {
        normalizeKey: s.byValue,
      }),
    });
  for (let cut = 0; cut <= rows.length; cut++) {
    const state = make().addAll(rows.slice(cut)).state();
    assertEquals(make().addAll(rows.slice(0, cut)).merge(state).get(0), {
      distinct: 2,
      common: [["Ada", 3], ["Bo", 2]],
      mode: "Ada",
      records: 2,
    });
  }
  assertThrows(
    () => s.mode("name", { normalizeKey: 1 as never }),
    TypeError,
    "Cannot make mode: normalizeKey",
  );
});

Deno.test("an item that is refused leaves no distinct value behind", () => {
  const normalizeKey = (name: string) => name.toLowerCase();
  const aggregator = new s.Aggregator((_: { name: string; n: number }) => 0, {
    common: s.mostCommon(9, "name", { normalizeKey }),
    distinct: s.countDistinct("name"),
    total: s.sum("n"),
  });
  const add = (...rows: [unknown, unknown][]) => () =>
    aggregator.addAll(rows.map(([name, n]) => ({ name, n })) as never[]);
  assertThrows(add(["a", 1], ["b", "text"], ["c", 1]), TypeError, "item 1");
  assertThrows(add(["A", 1], [7, 1], ["d", 1]), TypeError, "toLowerCase");
  add(["c", 1])();
  assertEquals(aggregator.get(0), {
    common: [["a", 2], ["c", 1]],
    distinct: 3,
    total: 3,
  });
});
