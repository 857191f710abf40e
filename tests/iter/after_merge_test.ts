// An Aggregator goes on correctly after a merge, a read or a refused item.
import { assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { comparable, everyAccumulator, rowAt } from "../_every_accumulator.ts";
import { fc } from "../_property.ts";

Deno.test("any order of adds, merges, reads and refusals equals one pass", () => {
  const create = () => new s.Aggregator("word", everyAccumulator);
  const step = fc.tuple(
    fc.constantFrom("add", "addAll", "state", "bytes", "read", "refuse"),
    fc.integer({ min: 1, max: 80 }),
  );
  const property = fc.property(fc.array(step, { minLength: 4 }), (steps) => {
    const aggregator = create().add(rowAt(1));
    const all = [rowAt(1)];
    for (const [action, length] of steps) {
      const rows = Array.from({ length }, (_, n) => rowAt(all.length + n + 1));
      if (action === "add") rows.forEach((row) => aggregator.add(row));
      else if (action === "state") {
        aggregator.merge(create().addAll(rows).state());
      } else if (action === "bytes") {
        aggregator.merge(create().addAll(rows).toBytes());
      } else if (action === "refuse") {
        const bad = { ...rowAt(2), word: `new${length}`, value: "x" as never };
        assertThrows(() => aggregator.addAll([...rows, bad]), TypeError);
      } else aggregator.addAll(rows);
      if (action === "read") aggregator.result();
      all.push(...rows);
    }
    assertEquals(
      comparable([...aggregator.result()]),
      comparable([...create().addAll(all).result()]),
    );
  });
  fc.assert(property, { numRuns: 40 });
});

Deno.test("integers that are added to a merged sum near 2 ** 53 are not lost", () => {
  const create = () => new s.Aggregator(() => 0, s.sum("n"));
  const large = 2 ** 53 - 1;
  for (const length of [4, 1000]) {
    const aggregator = create().merge(create().add({ n: large }).state());
    aggregator.addAll(s.columns({ n: new Int32Array(length).fill(1) }));
    assertEquals(aggregator.add({ n: -large }).get(0), length);
  }
});

Deno.test("a value of another kind than those merged in is refused", () => {
  const accumulators = [
    s.min("v"),
    s.max("v"),
    s.minBy("v"),
    s.maxBy("v"),
    s.topK(2, "v"),
    s.bottomK(20, "v"),
  ];
  for (const accumulator of accumulators) {
    const create = () => new s.Aggregator(() => 0, accumulator);
    const source = create().add({ v: "text" });
    for (const state of [source.state(), source.toBytes()]) {
      const aggregator = create().merge(state);
      assertThrows(() => aggregator.add({ v: 1 }), TypeError, "a string");
      const numbers = create().add({ v: 1 }).state();
      assertThrows(() => aggregator.merge(numbers), TypeError, "a string");
      assertEquals(aggregator.get(0), source.get(0));
    }
  }
});

Deno.test("a merged fraction survives large integers that cancel", () => {
  const create = () => new s.Aggregator(() => 0, s.sum("n"));
  const aggregator = create().merge(create().add({ n: 0.1 }).state());
  assertEquals(aggregator.add({ n: 1e15 }).add({ n: -1e15 }).get(0), 0.1);
});

Deno.test("the next new key does not inherit the state of a refused one", () => {
  const logged = {
    create: () => [] as number[],
    add: (state: number[], n: number) => (state.push(n), state),
    merge: (left: number[], right: number[]) => [...left, ...right],
    result: (state: number[]) => [...state],
  };
  const picky = {
    ...logged,
    add(state: number[], n: number) {
      if (n < 0) throw new RangeError("negative");
      return state;
    },
  };
  const aggregator = new s.Aggregator((n: number) => n, { logged, picky });
  assertThrows(() => aggregator.add(-1), RangeError, "negative");
  assertEquals([...aggregator.add(1).result()], [
    [1, { logged: [1], picky: [] }],
  ]);
});

Deno.test("a merged key of deeply nested records joins an equal key", () => {
  const nested = (depth: number): unknown =>
    depth === 0 ? [1] : { inner: nested(depth - 1) };
  const create = () =>
    new s.Aggregator(() => nested(16), s.count(), { normalizeKey: s.byValue });
  const merged = create().merge(create().add(0).state()).add(0);
  assertEquals([...merged.result().values()], [2]);
});
