import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as s from "@sheaf/sheaf";
import { fc } from "../_property.ts";
import { naturals } from "../_sources.ts";
import { forecast } from "../../internal/keys/forecast.ts";
import { Block } from "../../internal/source/block.ts";

const copyOf = <V>(value: V) =>
  (new s.Aggregator(() => 0, s.first<V>()).add(value).state()
    .states[0][0] as V[])[0];

Deno.test("state() copies a value as structuredClone does", () => {
  const anything = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withMap: true,
    withSet: true,
    withDate: true,
    withTypedArray: true,
    withSparseArray: true,
    withNullPrototype: true,
  });
  fc.assert(fc.property(anything, (value) => {
    fc.pre(!fc.stringify(value).match(/new String\("[^"]/));
    assertEquals(
      fc.stringify(copyOf(value)),
      fc.stringify(structuredClone(value)),
    );
  }));
  const odd = [
    "ab".match(/(?<first>a)/),
    Object.assign([...naturals(100)], { columns: ["a"] }),
    JSON.parse('{"__proto__":{"a":1}}'),
  ];
  assertEquals(copyOf(odd), structuredClone(odd));
});

Deno.test("state() shares nothing with its source, and keeps what that shares", () => {
  const shared = { list: [1] };
  const bytes = new Uint8Array(4);
  const copy = copyOf({
    shared,
    map: new Map([[1, shared]]),
    bytes,
    end: bytes.subarray(2),
  });
  assertStrictEquals(copy.map.get(1), copy.shared);
  copy.shared.list.push(2);
  copy.end[0] = 7;
  assertEquals([shared.list, bytes[2], copy.bytes[2]], [[1], 0, 7]);
});

Deno.test("state() and encodeState refuse a state past their limits, and name toBytes", () => {
  const spec = Object.fromEntries(
    [...naturals(130)].map((n) => [n, s.mean("k")]),
  );
  const wide = new s.Aggregator("k", spec)
    .addAll(s.columns({ k: Int32Array.from(naturals(100_000)) }));
  assertThrows(
    () => wide.state(),
    RangeError,
    "64000000 values (use toBytes()",
  );

  // It is the length that counts, so the list needs no elements.
  const lists = new s.Aggregator((_: unknown) => 0, s.collect<unknown>());
  lists.add(new Array(200_000_000));
  assertThrows(() => lists.state(), RangeError, "64000000 values");

  const row = new Array(4000).fill({ a: 1 });
  const many = new Array(2001).fill(row);
  assertThrows(
    () => s.encodeState(many),
    RangeError,
    "16000000 values (use toBytes()",
  );
});

Deno.test("the forecast of groups grows in bounded steps", () => {
  const block = new Block({ call: () => 0 }, false);
  block.length = 20_000_000;
  block.count = 2048;
  const steps = [];
  for (let size = 102_400; size < block.length;) {
    block.from = block.index = size - block.count;
    const expected = forecast(block, size);
    assert(
      expected >= size && expected <= 16 * size,
      `${expected} for ${size}`,
    );
    steps.push(Math.round(expected / 1e5));
    size = expected + block.count;
  }
  assertEquals(steps, [3, 13, 200]);
  assertEquals(forecast(block, 150_000), 150_000);
});
