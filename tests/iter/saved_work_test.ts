// Caches and bounds change no result, so these tests count the work they save.
import { assert, assertEquals } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { keySelector } from "../../internal/keys/key_selector.ts";
import { PairCache } from "../../internal/keys/pair_cache.ts";
import { Block } from "../../internal/source/block.ts";
import { tableOf } from "../../internal/source/chunk.ts";
import { NUMBER, Vector } from "../../internal/source/vector.ts";
import { selectRanks } from "../../iter/accumulators/quantiles/select.ts";
import { ValueLists } from "../../iter/accumulators/quantiles/value_lists.ts";
import { nextContender } from "../../iter/accumulators/ranking/order.ts";
import { Shortlist } from "../../iter/accumulators/ranking/shortlist.ts";

const HOUR = 3_600_000;

Deno.test("a column with codes is looked up once a code, not once a row", () => {
  const length = 2400;
  const cycle = (size: number) =>
    new Int32Array(length).map((_, i) => i % size);
  const table = s.columns({
    small: cycle(10),
    word: { codes: cycle(3), values: ["b", "c", "a"] },
    at: Float64Array.from(cycle(240), (hour) => hour * HOUR),
  });
  const cases = [
    ["small", 10],
    ["word", 3],
    [s.bin("at", { width: 48 * HOUR }), 5],
    [s.period("at", "day"), 10],
  ] as const;
  for (const [key, groups] of cases) {
    let lookups = 0;
    const normalizeKey = (key: unknown) => (lookups++, key);
    const counts = s.countByMap(table, key as never, { normalizeKey });
    assertEquals(counts.size, groups);
    // A new key is normalised twice: as it is given, and as it is stored.
    assertEquals(lookups, 2 * groups);
  }
});

Deno.test("a PairCache answers for the pairs that it has learnt, and no others", () => {
  const length = 2 ** 16;
  const b = new Int32Array(length).fill(1, 4);
  const block = new Block(keySelector("test", ["a", "b"]), false);
  block.table = tableOf(s.columns({ a: new Int32Array(length), b }));
  block.length = length;
  block.open(4);
  const cache = new PairCache(block);
  const ids = new Int32Array(5).fill(-1);
  assertEquals(cache.translate(block, ids), false);
  cache.learn(block, new Int32Array(4));
  assertEquals(cache.translate(block, ids), true);
  assertEquals([...ids], [0, 0, 0, 0, -1]);
  block.open(5);
  assertEquals(cache.translate(block, ids), false);
});

Deno.test("a value that only ties with its group's bound is no contender", () => {
  const numbers = Float64Array.of(4, 5, 5, 6);
  const ids = new Int32Array(4);
  assertEquals(nextContender(numbers, ids, Float64Array.of(5), 1, 0, 4), 3);
});

Deno.test("a shortlist gives a bound as soon as it is full", () => {
  const shortlist = new Shortlist(2);
  shortlist.prepare(1, () => []);
  const bounds = [7, 3, 5, 1].map((value, n) => shortlist.add(0, value, n, n));
  assertEquals(bounds, [NaN, 3, 5, 5]);
});

Deno.test("selectRanks leaves a range alone if it has no wanted rank", () => {
  // The first pivot, 1, splits off the wanted value in one pass.
  const values = [0, 9, 8, 7, 6, 1, 5, 4, 3, 2];
  let writes = 0;
  const watched = new Proxy(values, {
    set: (target, name, value) => (writes++, Reflect.set(target, name, value)),
  });
  selectRanks(watched as never, values.length, [0]);
  assertEquals(values[0], 0);
  assert(writes <= 2 * values.length, `${writes} writes`);
});

Deno.test("short lists of values reserve little more than they hold", () => {
  for (const groups of [10, 1000]) {
    const count = 20 * groups;
    const vector = new Vector();
    vector.reserve(count);
    vector.tagAll(count, NUMBER);
    const lists = new ValueLists();
    lists.grow(groups);
    lists.add(new Int32Array(count).map((_, i) => i % groups), vector, count);
    const buffers = new Set<ArrayBufferLike>();
    for (let id = 0; id < groups; id++) {
      for (const part of lists.partsOf(id)) {
        if (part instanceof Float64Array) buffers.add(part.buffer);
      }
    }
    const bytes = [...buffers].reduce(
      (sum, { byteLength }) => sum + byteLength,
      0,
    );
    assert(bytes > 0 && bytes <= 4 * 8 * count, `${bytes} bytes`);
  }
});
