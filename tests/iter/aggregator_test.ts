import { assertEquals, assertThrows } from "@std/assert";
import {
  aggregate,
  Aggregator,
  type AggregatorState,
  approxDistinct,
  approxQuantile,
  collect,
  count,
  countDistinct,
  grouped,
  max,
  mean,
  min,
  quantile,
  type Spec,
  sum,
} from "@sheaf/sheaf/iter";
import { deserialize } from "node:v8";
import {
  comparable,
  everyAccumulator,
  type Row,
  rowAt,
} from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { naturals, streamOf } from "../_sources.ts";

const key = (row: Row) => row.key;
const fresh = () => new Aggregator(key, everyAccumulator);
const single = (spec: Spec<never>) =>
  new Aggregator((_: unknown) => 0, spec as Spec<unknown>);

Deno.test("merging the states of any shards equals one pass", () => {
  const shards = fc.array(fc.array(fc.nat(3000).map(rowAt)), { maxLength: 4 });
  fc.assert(
    fc.property(shards, (shards) => {
      const total = fresh();
      for (const shard of shards) total.merge(fresh().addAll(shard).state());
      assertEquals(
        comparable(total.result()),
        comparable(aggregate(shards.flat(), key, everyAccumulator)),
      );
    }),
    { numRuns: 40 },
  );
});

Deno.test("a stored version-1 state of every accumulator resumes", () => {
  const path = new URL("../fixtures/aggregator_state_v1.bin", import.meta.url);
  const stored = deserialize(Deno.readFileSync(path));
  assertEquals([stored.version, stored.count], [1, 2400]);
  // Rows come twice, so a changed hash would inflate the distinct counts.
  const before = [...naturals(2400)].map(rowAt);
  const after = [...naturals(2600)].slice(1000).map(rowAt);
  assertEquals(
    comparable(fresh().merge(stored).addAll(after).result()),
    comparable(aggregate([...before, ...after], key, everyAccumulator)),
  );
});

Deno.test("results and states are detached, and indices go on after a merge", () => {
  const make = () =>
    new Aggregator((n: number) => [n], collect((_, index) => index));
  const one = make().add(7), result = one.result(), state = one.state();
  one.add(7);
  const other = make().merge(state).addAll([7]).add(7);
  assertEquals([...result], [[[7], [0]]]);
  assertEquals(state, {
    version: 1,
    spec: "collect",
    count: 1,
    keys: [[7]],
    states: [[[0]]],
  });
  assertEquals(other.result().get([7]), [0, 1, 2]);
});

Deno.test("a refused item changes nothing, at any level", () => {
  type Item = [key: string, value: unknown];
  const value = (item: Item) => item[1] as number;
  const aggregator = new Aggregator((item: Item) => item[0], {
    a: count(),
    b: grouped((item: Item) => typeof item[1], { n: count(), top: max(value) }),
    c: sum(value),
  }, { maxGroups: 2 }).add(["x", 1]);
  const before = aggregator.state();
  for (const item of [["x", "12"], ["x", 1n], ["new", "12"]] as Item[]) {
    assertThrows(() => aggregator.add(item), TypeError, "item 1 to sum");
    assertEquals(aggregator.state(), before);
  }
  const items: Item[] = [["y", 2], ["z", 3], ["x", 4]];
  assertThrows(() => aggregator.addAll(items), RangeError, "maxGroups");
  assertEquals([...aggregator.result()].map(([k, { c }]) => [k, c]), [
    ["x", 1],
    ["y", 2],
  ]);
});

Deno.test("a state from another spec or version is refused", () => {
  const own = (create: () => unknown) => ({
    ...count(),
    create,
    add: (s: unknown) => s,
  });
  const specs: Spec<never>[] = [
    min(),
    max(),
    { a: min() },
    { b: min() },
    { a: min(), b: min() },
    quantile(0.1),
    quantile(0.2),
    approxQuantile(0.1),
    approxQuantile(0.1, undefined, { relativeError: 0.1 }),
    grouped(String, min()),
    grouped(String, max()),
    own(() => 0),
    own(() => ({ a: 0 })),
  ];
  for (const spec of specs) {
    const aggregator = single(spec).add(1), before = aggregator.state();
    for (const other of specs.filter((other) => other !== spec)) {
      assertThrows(
        () => aggregator.merge(single(other).add(2).state()),
        TypeError,
        "expected the spec",
      );
    }
    assertThrows(
      () => aggregator.merge({ ...before, version: 2 as 1 }),
      RangeError,
      "expected version 1, received 2",
    );
    assertEquals(aggregator.state(), before);
  }
});

Deno.test("the order of a record's fields does not matter to its state", () => {
  const state = single({ lo: min(), hi: max() }).addAll([1, 2]).state();
  assertEquals(single({ hi: max(), lo: min() }).merge(state).result().get(0), {
    hi: 2,
    lo: 1,
  });
});

Deno.test("a damaged state is refused", () => {
  const good = single(mean()).add(1).state();
  for (
    const bad of [null, { ...good, keys: [] }, { ...good, states: [] }, {
      ...good,
      count: -1,
    }, { ...good, states: [[{}]] }]
  ) {
    assertThrows(
      () => single(mean()).merge(bad as AggregatorState<0>),
      TypeError,
      "Cannot merge a state",
    );
  }
  for (
    const spec of [
      approxQuantile(0.5),
      approxDistinct(),
      mean(),
      quantile(1),
      grouped(() => 0, mean()),
    ]
  ) {
    const state = single(spec).addAll([...naturals(2000), NaN]).state();
    assertThrows(
      () => single(spec).merge(JSON.parse(JSON.stringify(state))),
      TypeError,
      "intact",
    );
  }
});

Deno.test("a merge that fails half way changes nothing", () => {
  const make = (maxGroups: number) =>
    new Aggregator((row: [string, number | string]) => row[0], {
      all: collect(),
      top: max((row) => row[1]),
    }, { maxGroups });
  const aggregator = make(3).addAll([["a", 1], ["b", 1]]),
    before = aggregator.state();
  const mixed = make(9).addAll([["a", 2], ["c", 2], ["b", "2"]]).state();
  const many = make(9).addAll([["a", 2], ["c", 2], ["d", 2]]).state();
  assertThrows(() => aggregator.merge(mixed), TypeError, "Cannot merge max");
  assertThrows(() => aggregator.merge(many), RangeError, "maxGroups");
  assertEquals(aggregator.state(), before);
});

Deno.test("state() refuses what a copy could not stand for", () => {
  const byIdentity = [
    new Aggregator((o: unknown) => [o], count()),
    single(countDistinct()),
    single(grouped((o) => o, count())),
  ];
  for (const aggregator of byIdentity) {
    assertThrows(
      () => aggregator.add({}).state(),
      TypeError,
      "keys must be primitives",
    );
  }
  assertThrows(
    () => single(collect()).add(() => {}).state(),
    TypeError,
    "Cannot copy a state",
  );
});

Deno.test("an Aggregator takes the options of aggregate, and only sync input", () => {
  const controller = new AbortController();
  const aggregator = new Aggregator((word: string) => word, count(), {
    batched: true,
    normalizeKey: (word) => word.toLowerCase(),
    signal: controller.signal,
  }).addAll([["A", "a"], ["b"]]).add("B");
  aggregator.merge(
    new Aggregator((word: string) => word, count()).addAll("cCa").state(),
  );
  assertEquals([...aggregator.result()], [["A", 3], ["b", 2], ["c", 2]]);
  assertThrows(
    () => aggregator.addAll(streamOf([]) as never),
    TypeError,
    "sync source",
  );
  assertThrows(
    () => new Aggregator(() => Promise.resolve(), count()).add(1),
    TypeError,
    "a Promise",
  );
  controller.abort(new Error("stop"));
  assertThrows(() => aggregator.add("a"), Error, "stop");
});

Deno.test("an item that a user's accumulator refuses, at any depth, changes nothing", () => {
  const picky = {
    create: () => 0,
    add(state: number, n: number) {
      if (n < 0) throw new RangeError("negative");
      return state + n;
    },
    merge: (left: number, right: number) => left + right,
    result: (state: number) => state,
  };
  const inner = grouped((n: number) => n, picky);
  const spec = {
    all: count(),
    deep: grouped(() => 0, { all: count(), inner }),
  };
  const aggregator = new Aggregator((n: number) => Math.abs(n), spec).add(1);
  const before = aggregator.state();
  for (const n of [-1, -2]) {
    assertThrows(() => aggregator.add(n), RangeError, "negative");
    assertEquals(aggregator.state(), before);
  }
});
