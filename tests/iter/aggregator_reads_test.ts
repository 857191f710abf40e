import { assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { everyAccumulator, type Row, rowAt } from "../_every_accumulator.ts";
import { naturals } from "../_sources.ts";

Deno.test("get gives what result() has under a key, and starts no group", () => {
  const aggregator = new s.Aggregator((row: Row) => row.key, everyAccumulator)
    .addAll([...naturals(100)].map(rowAt));
  const result = aggregator.result();
  for (const [key, value] of result) assertEquals(aggregator.get(key), value);
  assertEquals(aggregator.get(["odd", new Date(5)]), undefined);
  assertEquals([result.size, aggregator.result().size], [3, 3]);
});

Deno.test("get finds lists of names and normalised keys", () => {
  const pairs = new s.Aggregator(["a", "b"], s.count()).add({ a: 1, b: 2 });
  assertEquals([pairs.get([1, 2]), pairs.get([2, 1])], [1, undefined]);
  const words = new s.Aggregator((word: string) => word, s.count(), {
    normalizeKey: (word) => word.toLowerCase(),
  });
  assertEquals(words.addAll(["Ant", "ant"]).get("ANT"), 2);
});

Deno.test("get computes the result of one group only", () => {
  let results = 0;
  const spec = { ...s.count(), result: (n: unknown) => (results++, n) };
  const aggregator = new s.Aggregator((n: number) => n, spec);
  assertEquals([aggregator.addAll(naturals(1000)).get(7), results], [1, 1]);
});

type Reader = s.Aggregator<number, number, s.Accumulator<number, number>>;
const EXACT_READS = [
  (aggregator: Reader) => aggregator.state(),
  (aggregator: Reader) => aggregator.get(0),
  (aggregator: Reader) => aggregator.toBytes(),
];

Deno.test("a value callback can read the result of the items before its own", () => {
  const aggregator: Reader = new s.Aggregator(
    (_: number): number => 0,
    s.sum((n: number): number => n + aggregator.result().get(0)!),
  );
  assertEquals(aggregator.add(1).add(2).add(3).get(0), 11);
});

Deno.test("a value callback cannot take a state or one result from its aggregator", () => {
  for (const read of EXACT_READS) {
    const aggregator: Reader = new s.Aggregator(
      (n: number) => n,
      s.sum((n: number) => (n === 300 && read(aggregator), n)),
    );
    const items = [...naturals(600)];
    assertThrows(() => aggregator.addAll(items), TypeError, "half added");
    assertThrows(() => aggregator.add(300), TypeError, "half added");
    const { count, keys } = aggregator.state();
    assertEquals([count, keys.length], [300, 300]);
  }
});

Deno.test("a key callback reads a state before a lone item, and not in a batch", () => {
  for (const read of EXACT_READS) {
    let seen;
    const aggregator: Reader = new s.Aggregator((n: number) => {
      seen = read(aggregator);
      return n;
    }, s.count<number>());
    const before = read(aggregator.add(0));
    aggregator.add(0);
    assertEquals(seen, before);
    assertThrows(() => aggregator.addAll([1, 2]), TypeError, "half added");
  }
});

Deno.test("a source can read the aggregator between its batches", () => {
  const aggregator = new s.Aggregator((n: number) => n, s.count(), {
    batched: true,
  });
  const seen: unknown[] = [];
  aggregator.addAll(function* () {
    for (const batch of [[1, 2], [2, 3]]) {
      yield batch;
      seen.push([aggregator.state().count, aggregator.get(2)]);
    }
  }());
  assertEquals(seen, [[2, 1], [4, 2]]);
});

Deno.test("an accumulator's merge cannot read the aggregator", () => {
  const aggregator: Reader = new s.Aggregator((n: number) => n, {
    ...s.count<number>(),
    merge: () => aggregator.state().count,
  });
  const bytes = aggregator.add(1).toBytes();
  assertThrows(() => aggregator.merge(bytes), TypeError, "half added");
});
