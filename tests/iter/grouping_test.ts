import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  countBy,
  countByMap,
  filterOut,
  groupBy,
  groupByMap,
  groupByProp,
  groupEntries,
  partition,
  tabulate,
  tabulateBy,
} from "@sheaf/sheaf/iter";
import { Buffer } from "node:buffer";
import { fc } from "../_property.ts";
import { everySource, naturals, streamOf } from "../_sources.ts";

const name = fc.oneof(
  fc.constantFrom("__proto__", "constructor", "valueOf", "1", "null", ""),
  fc.constantFrom(1, -0, 0, NaN, 1.5, 2 ** 40, 1n, true, null, undefined),
  fc.constant(Symbol.iterator),
  fc.integer({ min: -3, max: 3000 }),
  fc.string({ maxLength: 2 }),
);
// Long enough to cross a block, and the end of the path for short arrays.
const rows = fc.tuple(
  fc.array(name, { minLength: 1, maxLength: 40 }),
  fc.oneof(fc.nat(40), fc.constantFrom(256, 257, 1100)),
).map(([keys, length]) =>
  Array.from({ length }, (_, id) => ({ id, key: keys[id * id % keys.length] }))
);
const runs = { numRuns: 40 };

Deno.test("groupBy and countBy agree with Object.groupBy on every source", () =>
  fc.assert(
    fc.asyncProperty(rows, async (items) => {
      const expected = groupEntries(
        Object.groupBy(items, (row) => row.key as string),
      );
      for (const [source, options] of everySource(items)) {
        const groups = await groupBy(source, (row) => row.key, options);
        assertEquals(Object.getPrototypeOf(groups), null);
        assertEquals<unknown>(groupEntries(groups), expected);
      }
      for (const [source, options] of everySource(items, 300)) {
        const counts = await countBy(source, (row) => row.key, options);
        assertEquals(Object.getPrototypeOf(counts), null);
        assertEquals<unknown>(
          groupEntries(counts),
          expected.map(([key, group]) => [key, group.length]),
        );
      }
    }),
    runs,
  ));

Deno.test("the Map forms and tabulateBy agree with Map.groupBy on every source", () =>
  fc.assert(
    fc.asyncProperty(rows, async (items) => {
      const key = (row: typeof items[0]) => row.key;
      const groups = [...Map.groupBy(items, key)];
      const counts = groups.map(([k, group]) => [k, group.length] as const);
      for (const [source, options] of everySource(items)) {
        assertEquals([...await groupByMap(source, key, options)], groups);
      }
      for (const [source, options] of everySource(items)) {
        assertEquals([...await countByMap(source, key, options)], counts);
      }
      for (const [source, options] of everySource(items)) {
        assertEquals(
          await tabulateBy(source, key, options),
          counts.map(([k, count]) => [k, count, count / items.length]),
        );
      }
    }),
    runs,
  ));

Deno.test("partition and filterOut lose nothing and keep order on every source", () =>
  fc.assert(
    fc.asyncProperty(rows, async (items) => {
      const test = (row: typeof items[0]) => row.key;
      const rest = items.filter((row) => !test(row));
      for (const [source, options] of everySource(items)) {
        const sides = await partition(source, test, options);
        assertEquals(sides, [items.filter(test), rest]);
      }
      for (const [source, options] of everySource(items)) {
        assertEquals(await filterOut(source, test, options), rest);
      }
    }),
    runs,
  ));

Deno.test("callbacks get (item, index) once for each item, in order", async () => {
  const items = [...naturals(1100)].map(String);
  for (const call of [groupBy, countBy, groupByMap, partition, filterOut]) {
    for (const [source, options] of everySource(items, 300)) {
      const calls: unknown[] = [];
      const spy = (...args: unknown[]) => calls.push(args) % 3;
      await (call as typeof countBy)(source, spy, options);
      assertEquals(calls, items.map((item, index) => [item, index]));
    }
  }
});

Deno.test("returns gives values, indices or pairs on every source", async () => {
  const cases = [
    ["values", [["b"], ["a", "c"]]],
    ["indices", [[1], [0, 2]]],
    ["*", [[[1, "b"]], [[0, "a"], [2, "c"]]]],
  ] as const;
  const isB = (letter: string) => letter === "b";
  for (const [returns, [yes, no]] of cases) {
    const sources = () =>
      everySource([..."abc"], 2)
        .map(([source, options]) => [source, { ...options, returns }] as const);
    for (const [source, options] of sources()) {
      assertEquals<unknown>(await partition(source, isB, options), [yes, no]);
    }
    for (const [source, options] of sources()) {
      const groups = await groupBy(source, isB, options);
      assertEquals<unknown>({ ...groups }, { true: yes, false: no });
    }
    for (const [source, options] of sources()) {
      assertEquals<unknown>(
        (await groupByMap(source, isB, options)).get(true),
        yes,
      );
    }
  }
});

Deno.test("stdlib-js's order of arguments works, with thisArg", () => {
  const options = { thisArg: { limit: 1 } };
  function over(this: { limit: number }, n: number) {
    return n > this.limit;
  }
  assertEquals({ ...groupBy([1, 2], options, over) }, {
    false: [1],
    true: [2],
  });
  assertEquals({ ...countBy([1, 2], options, over) }, { false: 1, true: 1 });
  assertEquals(tabulateBy([2], options, over), [[true, 1, 1]]);
  assertEquals(partition([1, 2], options, over), [[2], [1]]);
});

Deno.test("a typed array is partitioned into copies of its own type", () => {
  assertEquals(partition(Float32Array.of(1, 2, 3), (n) => n > 1), [
    Float32Array.of(2, 3),
    Float32Array.of(1),
  ]);
  assertEquals(
    filterOut(BigInt64Array.of(1n, 2n), (n) => n > 5n),
    BigInt64Array.of(1n, 2n),
  );
  const bytes = Buffer.from([1, 2, 3]);
  assertEquals(partition(bytes, (n) => n > 1)[0], Buffer.from([2, 3]));
  assertEquals([...bytes], [1, 2, 3]);
  assertEquals(
    partition(Int8Array.of(5, 6), (n) => n > 5, { returns: "indices" }),
    [[1], [0]],
  );
  assertEquals(groupBy(Int8Array.of(5, 6), (n) => n % 2)[1], [5]);
});

Deno.test("a string is read by code point, and a hole as undefined", () => {
  assertEquals(tabulate("😀😀"), [["😀", 2, 1]]);
  assertEquals(partition(new Array(2), () => true), [
    [undefined, undefined],
    [],
  ]);
});

Deno.test("an object key is coerced once for each item", () => {
  for (const options of [undefined, {}]) {
    let calls = 0;
    const key = { toString: () => `call ${calls++}` } as unknown as string;
    assertEquals({ ...groupBy([7, 8], () => key, options) }, {
      "call 0": [7],
      "call 1": [8],
    });
  }
});

Deno.test("groupByProp groups by a property, and names an item that has none", async () => {
  const pets = [{ kind: "cat" }, { kind: "dog" }];
  assertEquals((await groupByProp(streamOf(pets), "kind")).dog, [pets[1]]);
  assertThrows(
    () => groupByProp([pets[0], null!], "kind"),
    TypeError,
    'Cannot group item 1: expected an item with "kind", received null',
  );
  assertThrows(() => groupByProp(pets, null as never), TypeError, "property");
  await assertRejects(
    () => groupByProp(streamOf(pets), {} as never),
    TypeError,
  );
});

Deno.test("groupEntries refuses what is not an object of groups", () => {
  assertThrows(() => groupEntries(new Map()), TypeError, "received a Map");
});
