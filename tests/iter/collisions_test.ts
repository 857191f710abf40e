// Keys whose hashes are equal must still be told apart.
import { assert, assertEquals } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { CodeTable } from "../../internal/keys/code_table.ts";
import { mix } from "../../internal/keys/mix.ts";
import { NumberMap } from "../../internal/keys/number_map.ts";

const hashOf = (codes: Iterable<number>) => [...codes].reduce(mix, 0);

/** Pairs of codes with one hash: the second code cancels the hash of the first. */
function collidingPairs(count: number) {
  const pairs = [];
  for (let code = 0; pairs.length < count; code++) {
    if (mix(0, code) >= 0) pairs.push(Int32Array.of(code, mix(0, code)));
  }
  assertEquals(new Set(pairs.map(hashOf)).size, 1);
  return pairs;
}

Deno.test("tuples with one hash are added, found and forgotten one by one", () => {
  const pairs = collidingPairs(100);
  const table = new CodeTable(2);
  for (const pair of pairs) {
    assertEquals(table.find(pair), undefined);
    table.add(pair);
  }
  const found = () => pairs.map((pair) => table.find(pair));
  assertEquals(found(), pairs.map((_, id) => id));
  table.truncate(40);
  assertEquals(found(), pairs.map((_, id) => id < 40 ? id : undefined));
});

Deno.test("a block of tuples with one hash gets an id for each", () => {
  const pairs = collidingPairs(50);
  const twice = [...pairs, ...pairs];
  const parts = [0, 1].map((p) => twice.map((pair) => pair[p]));
  const table = new CodeTable(2);
  table.reserve(100, parts.map((part) => Math.max(...part)));
  const ids = new Int32Array(100);
  table.idsOf(Int32Array.from(parts.flat()), 100, 100, Infinity, ids);
  assertEquals([...ids], twice.map((_, i) => i % 50));
});

Deno.test("numbers with one hash are found after some of them are deleted", () => {
  const bits = new DataView(new ArrayBuffer(8));
  const keys = collidingPairs(100).map(([high, low]) => {
    bits.setInt32(0, high);
    bits.setInt32(4, low);
    return bits.getFloat64(0);
  });
  const map = new NumberMap();
  keys.forEach((key, id) => {
    map.set(key, id);
    if (id % 3 === 2) map.delete(keys[id - 2]);
  });
  assertEquals(
    keys.map((key) => map.get(key)),
    keys.map((_, id) => id % 3 === 0 && id < 99 ? undefined : id),
  );
});

Deno.test("400,000 different pairs are 400,000 groups", () => {
  const length = 400_000;
  const a = Int32Array.from({ length }, (_, n) => n % 20_011);
  const b = Int32Array.from({ length }, (_, n) => n % 30_011);
  const hashes = new Set(a.map((code, n) => hashOf([code, b[n]])));
  assert(hashes.size < length, "some of the pairs should collide");
  const table = s.columns({ a, b });
  assertEquals(s.rollup(table, ["a", "b"], { n: s.count() }).length, length);
});
