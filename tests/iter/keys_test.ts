import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  aggregate,
  Aggregator,
  count,
  countBy,
  countByMap,
  groupBy,
  groupByMap,
  KeyMap,
  tabulate,
} from "@sheaf/sheaf/iter";
import { IdMap } from "../../internal/keys/id_map.ts";
import { fc } from "../_property.ts";
import { naturals } from "../_sources.ts";

const sizeOf = (...keys: unknown[]) => countByMap(keys, (key) => key).size;
const nested = (depth: number): unknown => depth ? [nested(depth - 1)] : 0;

Deno.test("primitives compare by SameValueZero", () => {
  assertEquals(sizeOf(1, "1", 1n, null, undefined, "null", true, "true"), 8);
  assertEquals([sizeOf(0, -0), sizeOf(NaN, NaN), sizeOf([0], [-0])], [1, 1, 1]);
  assertStrictEquals(tabulate([-0])[0][0], 0);
});

Deno.test("Dates compare by time, arrays by element and the rest by identity", () => {
  assertEquals(sizeOf(new Date(5), new Date(5)), 1);
  assertEquals(sizeOf(new Date(NaN), new Date(NaN)), 1);
  assertEquals(sizeOf(new Date(5), 5, [5], [new Date(5)], [[5]]), 5);
  assertEquals(sizeOf(["a:b", "c"], ["a", "b:c"]), 2);
  assertEquals(sizeOf([], [[]], [undefined], [[], []], [[[]]]), 5);
  const object = {};
  assertEquals(sizeOf(object, object, {}, [object], [object], [{}]), 4);
});

Deno.test("a callback may reuse a tuple or a Date", () => {
  const date = new Date(0), tuple: [number, Date] = [0, date];
  const groups = groupByMap([1, 2, 1], (n) => {
    date.setTime(tuple[0] = n);
    return tuple;
  });
  assertEquals([...groups], [[[1, new Date(1)], [1, 1]], [[2, new Date(2)], [
    2,
  ]]]);
});

Deno.test("tuples nest at most 32 deep, so a cycle is refused", () => {
  assertEquals(sizeOf(nested(32), nested(32)), 1);
  assertThrows(() => sizeOf(nested(33)), RangeError, "at most 32 deep");
  const cycle: unknown[] = [];
  cycle.push(cycle, cycle);
  assertThrows(() => sizeOf(cycle), RangeError, "at most 32 deep");
  assertThrows(() => sizeOf([1], cycle), RangeError, "at most 32 deep");
});

Deno.test("the names of Object.prototype are keys like any other", () => {
  const names = ["__proto__", "constructor", "valueOf"];
  assertEquals(Object.keys(groupBy(names, (name) => name)), names);
  assertEquals([...countByMap(names, (name) => name).keys()], names);
  const spec = Object.fromEntries(names.map((name) => [name, count()]));
  const result = aggregate([1], () => 0, spec).get(0)!;
  assertEquals(Object.entries(result), names.map((name) => [name, 1]));
});

Deno.test("normalizeKey joins groups under the first key, and applies to lookups", () => {
  const groups = groupByMap(["Ab", "c", "aB"], (word) => word, {
    normalizeKey: (word) => word.toLowerCase(),
  });
  assertEquals([...groups], [["Ab", ["Ab", "aB"]], ["c", ["c"]]]);
  assertEquals(groups.get("AB"), ["Ab", "aB"]);
  assert(groups.delete("ab"));
  assertEquals([...groups.set("AB", []).keys()], ["c", "AB"]);
});

Deno.test("one group more than maxGroups is a RangeError that names the option", () => {
  for (const call of [groupBy, groupByMap, countBy, countByMap]) {
    const run = (source: Iterable<number>) =>
      (call as typeof countBy)(source, (n) => n, { maxGroups: 2 });
    run([0, 1, 0]);
    assertThrows(
      () => run([0, 1, 2]),
      RangeError,
      "maxGroups is 2, and there are that many already (the next key is 2)",
    );
    assertThrows(() => run(naturals()), RangeError, "maxGroups is 2");
  }
});

Deno.test("a KeyMap behaves as a list of entries compared by value", () => {
  const { key } = fc.letrec((tie) => ({
    key: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 1, "0", "a", 1n, null, undefined, NaN, 0.5),
      fc.nat(1).map((time) => new Date(time)),
      fc.array(tie("key"), { maxLength: 2 }),
    ),
  }));
  const action = fc.constantFrom(
    "set",
    "set",
    "set",
    "delete",
    "delete",
    "clear",
  );
  const steps = fc.array(fc.tuple(action, key), { size: "medium" });
  fc.assert(fc.property(steps, (steps) => {
    const map = new KeyMap<unknown, number>();
    const model = new Map<string, [unknown, number]>();
    steps.forEach(([action, key], step) => {
      const text = fc.stringify(key);
      if (action === "set") {
        map.set(key, step);
        model.set(text, [key, step]);
      } else if (action === "delete") {
        assertEquals(map.delete(key), model.delete(text));
      } else if (step % 5 === 0) {
        map.clear();
        model.clear();
      }
      assertEquals([...map], [...model.values()]);
      for (const [, key] of steps.slice(0, 8)) {
        assertEquals(map.get(key), model.get(fc.stringify(key))?.[1]);
        assertEquals(map.has(key), model.has(fc.stringify(key)));
      }
    });
  }));
});

Deno.test("a KeyMap is a Map, and its getOrInsert compares by value", () => {
  const map = new KeyMap([[[1], "one"]]);
  assert(map instanceof Map);
  assertEquals(map.getOrInsert([1], "other"), "one");
  assertEquals(map.getOrInsertComputed([2], String), "2");
  assertEquals(structuredClone(map).size, 2);
});

Deno.test("IdMap finds the keys that it holds outside its properties", () => {
  const ids = new IdMap(), keys = ["a", 7, "b", 8];
  keys.forEach((key, at) => ids.set(key, at * 1e6));
  assertEquals(keys.map((key) => ids.get(key)), [0, 1e6, 2e6, 3e6]);
});

Deno.test("numbers at the edges of the index fast path keep their groups", () => {
  const edges = [
    0,
    -0,
    "0",
    63,
    64,
    1e4,
    -1,
    0.5,
    2 ** 31,
    2 ** 32 - 1,
    "4294967295",
    2 ** 32,
  ];
  const items = Array.from(
    { length: 1200 },
    (_, n) => edges[n * 7 % edges.length],
  );
  const key = (item: string | number) => item;
  assertEquals(groupBy(items, key), Object.groupBy(items, key));
  assertEquals([...groupByMap(items, key)], [...Map.groupBy(items, key)]);
  assertEquals([countBy(items, key)[0], countByMap(items, key).get(0)], [
    300,
    200,
  ]);
});

Deno.test("a normalizeKey that a stored key would not match again is refused", () => {
  const match = (text: string) => text.match(/@/)!;
  const unstable: ((key: RegExpMatchArray) => unknown)[] = [
    (key) => key.index,
    (key) => Promise.resolve(key[0]),
    (key) => ({ text: key[0] }),
  ];
  for (const normalizeKey of unstable) {
    const aggregator = new Aggregator(match, count(), { normalizeKey });
    assertThrows(() => aggregator.add("a@x"), TypeError, "normalizeKey");
    assertEquals(aggregator.result().size, 0);
    assertThrows(
      () => countByMap(["a@x"], match, { normalizeKey }),
      TypeError,
      "normalizeKey",
    );
  }
});

Deno.test("IdMap holds no long array for a few integer keys", () => {
  const ids = new IdMap();
  for (let id = 0; id < 12; id++) ids.set(id * 83, id);
  assert(ids.quick.indices.length < 100);
  assertEquals(ids.get(11 * 83), 11);
});

Deno.test("IdMap takes memory by the number of its integers, not by their size", () => {
  const ids = new IdMap();
  for (let id = 0; id < 2000; id++) ids.set(id * 997, id);
  assert(ids.quick.indices.length < 64_000);
  assertEquals(ids.get(1999 * 997), 1999);
});
