import { assert, assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { Buffer } from "node:buffer";
import {
  comparable,
  everyAccumulator,
  type Row,
  rowAt,
} from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { naturals } from "../_sources.ts";

const trip = (value: unknown) => s.decodeState<unknown>(s.encodeState(value));
const travel = (accumulator: unknown) =>
  JSON.parse(JSON.stringify(accumulator));

Deno.test("the stored text of every accumulator resumes, and is what is written today", () => {
  const path = new URL("../fixtures/state_text_v1.txt", import.meta.url);
  const text = Deno.readTextFileSync(path);
  const spec = {
    ...everyAccumulator,
    fractions: s.median((row: Row) => row.n / 7),
  };
  const key = (row: Row) => row.key;
  const rows = [...naturals(400)].map(rowAt);
  const resumed = new s.Aggregator(key, spec).merge(s.decodeState(text)).addAll(
    rows.slice(200),
  );
  assertEquals(
    comparable(resumed.result()),
    comparable(s.aggregate(rows, key, spec)),
  );
  assertEquals(s.encodeState(s.decodeState(text)), text.trim());
});

Deno.test("decodeState gives back any plain data", () => {
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withDate: true,
    withTypedArray: true,
  });
  const numbers = fc.array(fc.double(), {
    minLength: 60,
    maxLength: 700,
    size: "max",
  });
  fc.assert(
    fc.property(
      fc.oneof(anything, numbers, fc.string({ unit: "binary" })),
      (value) => {
        assertEquals(fc.stringify(trip(value)), fc.stringify(value));
      },
    ),
  );
  assertEquals(trip("\ud800"), "\ud800");
  assertEquals(
    (trip(new s.KeyMap([[[1], 2]])) as Map<unknown, number>).get([1]),
    2,
  );
});

Deno.test("text that is cut or changed anywhere is refused", () => {
  const text = s.encodeState(new s.Aggregator(String, s.sum()).add(12).state());
  for (const at of naturals(text.length)) {
    const other = text[at] === "0" ? "9" : "0";
    for (
      const bad of [
        text.slice(0, at),
        text.slice(0, at) + other + text.slice(at + 1),
      ]
    ) {
      assertThrows(() => s.decodeState(bad), Error, "Cannot decode a state");
    }
  }
  assertThrows(
    () => s.decodeState(text.replace(":1:", ":2:")),
    RangeError,
    "expected version 1, received 2",
  );
  assertThrows(
    () => s.decodeState(null as never),
    TypeError,
    "the text of encodeState",
  );
  assertEquals(s.decodeState(`\uFEFF${text}\r\n`).count, 1);
});

class Price {
  #cents = 5;
  cents() {
    return this.#cents;
  }
}

Deno.test("a value that would come back changed is refused, at any depth", () => {
  const changing = [
    new Price(),
    Buffer.from("a"),
    new (class Path extends Array {})(),
    { [Symbol()]: 1 },
    Object.assign(new Error("lost"), { code: 1 }),
    new s.Complex(1, 2),
  ];
  const places = [
    (value: unknown) => value,
    (value: unknown) => ({ in: [new Map([[1, new Set([value])]])] }),
  ];
  const keepers = [
    s.first(),
    s.collect(),
    s.maxBy(() => 1),
    s.topK(1, () => 1),
    s.grouped(() => 0, s.last()),
  ];
  for (const item of places.flatMap((place) => changing.map(place))) {
    for (const spec of keepers) {
      assertThrows(
        () => new s.Aggregator(() => 0, spec).add(item).state(),
        TypeError,
        "Cannot copy a state",
      );
      const fn = s.toCombineFn(spec);
      assertThrows(
        () => travel(fn.addInput(fn.createAccumulator(), item)),
        TypeError,
        "expected plain data",
      );
    }
  }
  assertThrows(() => s.encodeState(new Price()), TypeError, "received a Price");
  const cycle: unknown[] = [/a/, new Error("kept")];
  cycle.push(cycle);
  assertEquals(
    new s.Aggregator(() => 0, s.first()).add(cycle).state().count,
    1,
  );
  assertThrows(
    () => s.encodeState(cycle.slice(2)),
    TypeError,
    "Cannot encode a state",
  );
});

Deno.test("a user's state keeps its class, unless it has private fields", () => {
  class Sum {
    cents = 0;
    get euros() {
      return this.cents / 100;
    }
  }
  const euros: s.Accumulator<number, number, Sum> = {
    create: () => new Sum(),
    add: (sum, n) => Object.assign(sum, { cents: sum.cents + n }),
    merge: (left, right) => euros.add(left, 100 * right.euros, 0),
    result: (sum) => sum.euros,
  };
  const spec = { euros, inner: s.grouped(() => 0, euros) };
  const make = () => new s.Aggregator((_: number) => 0, spec);
  const merged = make().add(100).merge(
    s.decodeState(s.encodeState(make().add(200).state())),
  );
  const fn = s.toCombineFn<number, typeof spec>(spec);
  const sent = fn.addInput(
    travel(fn.addInput(fn.createAccumulator(), 100)),
    200,
  );
  for (
    const { euros, inner } of [merged.result().get(0)!, fn.extractOutput(sent)]
  ) {
    assertEquals([euros, inner.get(0)], [3, 3]);
  }
  const hidden = {
    create: () => new Price(),
    add: (price: Price) => price,
    merge: (left: Price, right: Price) => (right.cents(), left),
    result: (price: Price) => price.cents(),
  };
  assertThrows(
    () => new s.Aggregator(() => 0, hidden).add(1).state(),
    TypeError,
    "private fields",
  );
});

Deno.test("a CombineFn opens the accumulators that version 0.1 wrote", () => {
  const sheaf =
    '["Array",[2,["Array",[["Array",[["Array",[["BigInt","1"],null]]]]]]]]';
  assertEquals(s.toCombineFn(s.collect()).extractOutput({ sheaf }), [1n, null]);
});

Deno.test("an Aggregator and a Columns work behind a deep Proxy, which sees changes", () => {
  const seen = { read: new Set<unknown>(), written: new Set<unknown>() };
  // As Vue's `reactive` does, it leaves frozen objects as they are.
  const reactive = <T>(value: T): T =>
    typeof value !== "object" || !value || Object.isFrozen(value)
      ? value
      : new Proxy(value, {
        get: (
          target,
          name,
          self,
        ) => (seen.read.add(name), reactive(Reflect.get(target, name, self))),
        set(target, name, next) {
          if (Reflect.get(target, name) !== next) seen.written.add(name);
          return Reflect.set(target, name, next);
        },
      });
  const aggregator = reactive(new s.Aggregator("k", s.sum("x")));
  aggregator.result();
  const dependencies = [...seen.read];
  aggregator.addAll(reactive(s.columns({ k: [1, 1], x: Int8Array.of(2, 3) })));
  assert(dependencies.some((name) => seen.written.has(name)));
  assertEquals([...aggregator.merge(aggregator.state()).result()], [[1, 10]]);
});

Deno.test("encodeState refuses a cycle, a function and a symbol", () => {
  const cycle: unknown[] = [];
  cycle.push({ cycle });
  assertThrows(() => s.encodeState(cycle), TypeError, "not contain itself");
  for (const value of [() => 1, Symbol()]) {
    assertThrows(() => s.encodeState([value]), TypeError, "plain data");
  }
});
