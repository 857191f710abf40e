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
import { moreStatistics, statistics } from "../_statistics.ts";
import { checksum } from "../../internal/state/bytes/frame.ts";

const rows = [...naturals(9000)].map(rowAt);
const everything = { ...everyAccumulator, ...statistics };
const byKey = () => new s.Aggregator((row: Row) => row.key, everything);
const keeper = () => new s.Aggregator((_: unknown) => 0, s.collect<unknown>());

/** `assertEquals` would take minutes to show how megabytes differ. */
function assertSameBytes(actual: Uint8Array, expected: Uint8Array) {
  assert(Buffer.from(actual).equals(expected), "The bytes differ");
}

Deno.test("the stored bytes of every accumulator resume, and are what is written today", () => {
  const path = new URL("../fixtures/state_bytes_v1.bin", import.meta.url);
  const bytes = Deno.readFileSync(path);
  assertEquals(
    comparable(byKey().merge(bytes).addAll(rows.slice(200, 400)).result()),
    comparable(
      byKey().merge(byKey().addAll(rows.slice(0, 200)).state())
        .addAll(rows.slice(200, 400)).result(),
    ),
  );
  assertEquals(byKey().addAll(rows.slice(0, 200)).toBytes(), bytes);
});

Deno.test("the stored bytes of every type of value open", () => {
  const path = new URL("../fixtures/values_bytes_v1.bin", import.meta.url);
  const bytes = Deno.readFileSync(path);
  const values = [
    [undefined, null, false, true, "", "é\ud800€", new Date(-1)],
    [[255], [256], [-1], [0.5, -0, NaN, Infinity], [1n, -(2n ** 70n)]],
    [{ a: 1 }, { b: [] }, { a: 2 }, {}],
    [new Map([[1, "a"]]), new Set([1]), Int8Array.of(-1), BigInt64Array.of(1n)],
  ];
  assertEquals(s.decodeState(bytes).states, [[values]]);
  assertEquals(keeper().addAll(values).toBytes(), bytes);
});

Deno.test("the checksum is MurmurHash3, by its published test vectors", () => {
  const of = (text: string) => checksum(new TextEncoder().encode(text));
  assertEquals(
    ["", "test", "Hello, world!", "The quick brown fox jumps over the lazy dog"]
      .map(of),
    [0, 0xba6bd213, 0xc0363e43, 0x2e4ff723],
  );
});

Deno.test("bytes decode to state(), and merge as it does, over several pages", () => {
  const { approxDistinct: _, ...others } = everything;
  const filtered = s.filtered((row: Row) => row.n % 3 === 0, {
    sum: others.sum,
  });
  const spec = { ...others, ...moreStatistics, filtered };
  const make = () => new s.Aggregator((row: Row) => row.n % 4200, spec);
  const part = make().addAll(rows.slice(500, 6000));
  assertEquals(
    s.encodeState(s.decodeState(part.toBytes())),
    s.encodeState(part.state()),
  );
  const [fromBytes, fromState] = [part.toBytes(), part.state()].map((stored) =>
    make().addAll(rows.slice(0, 500)).merge(stored).addAll(rows.slice(6000))
  );
  assertSameBytes(fromBytes.toBytes(), fromState.toBytes());
});

Deno.test("merging columns gives what merging objects gives, or the same error", () => {
  const value = fc.oneof(
    fc.double(),
    fc.nat(3),
    fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }),
    fc.constantFrom(null, true, "a", new Date(1), 1e308),
  );
  const items = fc.array(fc.record({ key: fc.nat(2), value }));
  const specs = [s.sum, s.mean, s.variance, s.min, s.max, s.maxBy];
  fc.assert(
    fc.property(
      fc.constantFrom(...specs),
      items,
      items,
      items,
      (of, ...lists) => {
        const fill = (
          items: unknown[],
          into = new s.Aggregator("key", (of as typeof s.sum)("value")),
        ) => {
          for (const item of items) attempt(() => into.add(item as never));
          return into;
        };
        const right = fill(lists[1]);
        const [fast, plain] = [right.toBytes(), right.state()].map((stored) => {
          const left = fill(lists[0]);
          const error = attempt(() => left.merge(stored));
          return [error, fc.stringify([...fill(lists[2], left).result()])];
        });
        assertEquals(fast, plain);
      },
    ),
    { numRuns: 1500 },
  );
});

/** The message of the error that `work` throws, if it throws. */
function attempt(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return (error as Error).message;
  }
}

Deno.test("bytes give back any plain data", () => {
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withDate: true,
    withTypedArray: true,
    withUnicodeString: true,
  });
  const trip = (values: unknown[]) =>
    s.decodeState(keeper().addAll(values).toBytes()).states[0][0];
  fc.assert(fc.property(fc.array(anything, { minLength: 1 }), (values) => {
    assertEquals(fc.stringify(trip(values)), fc.stringify(values));
  }));
  for (const length of [4095, 4096, 4097, 8192]) {
    const list = [...naturals(length)];
    const text = list.map((n) => String.fromCharCode(n)).join("");
    const values = [list, text, "", text, new Set(list), ...list.map(String)];
    assertEquals(trip(values), values);
  }
  for (const edge of [-0, 255, 256, 65_535, 65_536, 2 ** 31, -(2 ** 31) - 1]) {
    assert(Object.is((trip([1, edge]) as number[])[1], edge), `${edge}`);
  }
  const odd = [JSON.parse('{"__proto__":{"a":1}}')];
  assertEquals(JSON.stringify(trip(odd)), JSON.stringify(odd));
});

Deno.test("bytes take every kind of key", () => {
  const keys = [
    [undefined, null, NaN, 0, "0", 0n, false, new Date(0), "\udc00"],
    [[], [[]], [0, [new Date(0), null]], [0]],
  ].flat();
  const make = () => new s.Aggregator((key: unknown) => key, s.count());
  const merged = make().addAll(keys).merge(make().addAll(keys).toBytes());
  assertEquals([...merged.result()], keys.map((key) => [key, 2]));

  const pairs = () =>
    new s.Aggregator(["a", "b"], s.count()).add({ a: 1, b: "x" });
  assertEquals(pairs().merge(pairs().toBytes()).get([1, "x"]), 2);
  const records = () =>
    new s.Aggregator((key: object) => key, s.count(), {
      normalizeKey: s.byValue,
    })
      .add({ a: [1] });
  assertEquals(records().merge(records().toBytes()).get({ a: [1] }), 2);
  assertThrows(() => make().add({}).toBytes(), TypeError, "keys must be");
});

Deno.test("bytes refuse a value that would come back changed", () => {
  for (const value of [/a/, Buffer.from("a"), { [Symbol()]: 1 }, () => {}]) {
    assertThrows(
      () => keeper().add([value]).toBytes(),
      TypeError,
      "plain data",
    );
  }
  const cycle: unknown[] = [];
  cycle.push(cycle, { cycle });
  assertThrows(
    () => keeper().add(cycle).toBytes(),
    TypeError,
    "contain itself",
  );
});

Deno.test("a user's state keeps its class through bytes", () => {
  class Sum {
    total = 0;
    plus(n: number) {
      this.total += n;
      return this;
    }
  }
  const own: s.Accumulator<number, number, Sum> = {
    create: () => new Sum(),
    add: (sum, n) => sum.plus(n),
    merge: (left, right) => left.plus(right.plus(0).total),
    result: (sum) => sum.total,
  };
  const make = () =>
    new s.Aggregator((_: number) => 0, { own, inner: s.grouped(() => 0, own) });
  const result = make().add(1).merge(make().add(2).toBytes()).get(0)!;
  assertEquals([result.own, result.inner.get(0)], [3, 3]);
});

Deno.test("bytes fill their own buffer, and open from any part of another", () => {
  const bytes = keeper().add("a").toBytes();
  assertEquals(bytes.buffer.byteLength, bytes.length);
  const inside = Buffer.concat([Buffer.of(1), bytes, Buffer.of(1)]).subarray(
    1,
    -1,
  );
  const merged = keeper().merge(inside);
  inside.fill(0);
  assertEquals(merged.get(0), ["a"]);
});

Deno.test("count, mean, stdev and max take under 100 bytes a group", () => {
  const spec = { n: s.count(), mean: s.mean(), sd: s.stdev(), max: s.max() };
  const values = [...naturals(20_000)].map((n) => Math.sqrt(n));
  const bytes = new s.Aggregator((_: number, n) => `user-${n >> 1}`, spec)
    .addAll(values).toBytes();
  assert(bytes.length < 100 * 10_000, `${bytes.length}`);
});

Deno.test("a merge that fails in its last group leaves no trace", () => {
  const { approxDistinct: _, ...others } = everything;
  const spec = { ...others, z: s.max((row: Row & { z?: string }) => row.z) };
  const make = (maxGroups?: number) =>
    new s.Aggregator((row: Row) => row.n % 4200, spec, { maxGroups })
      .addAll([...rows.slice(0, 300), { ...rows[4199], z: "a" }] as Row[]);
  const other = new s.Aggregator((row: Row) => row.n % 4200, spec)
    .addAll([...rows.slice(0, 4199), { ...rows[4199], z: 1 }] as Row[]);
  const more = rows.slice(200, 500); // Old keys, and some that were refused.
  const expected = make().addAll(more).toBytes();
  for (const stored of [other.toBytes(), other.state()]) {
    for (
      const [limit, text] of [[5000, "merge max"], [900, "maxGroups"]] as const
    ) {
      const aggregator = make(limit);
      assertThrows(() => aggregator.merge(stored), Error, text);
      assertSameBytes(aggregator.addAll(more).toBytes(), expected);
    }
  }
});

Deno.test("a failed merge restores a group that several pages had changed", () => {
  const options = { normalizeKey: () => 0 };
  const many = new s.Aggregator((_: unknown, n) => n, s.max<number | string>())
    .addAll([...naturals(9000), "a"]);
  const one = new s.Aggregator((_: unknown, n) => n, s.max(), options).add(-1);
  assertThrows(() => one.merge(many.toBytes()), TypeError, "merge max");
  assertEquals(one.get(0), -1);
});

Deno.test("a merged maximum refuses a later value of another kind", () => {
  const make = () =>
    new s.Aggregator((_: unknown) => 0, s.max<number | string>());
  const merged = make().merge(make().add(1).toBytes());
  assertThrows(() => merged.add("a"), TypeError, "a number like those before");
});
