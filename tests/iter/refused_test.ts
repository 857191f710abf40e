// What is left after an item is refused, or a result is read in mid-batch.
import { assertEquals, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import * as arrow from "apache-arrow";
import { Grouping } from "../../internal/fold/grouping.ts";
import { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import { keySelector } from "../../internal/keys/key_selector.ts";
import { TupleTable } from "../../internal/keys/tuple_table.ts";
import { Feed } from "../../internal/source/feed.ts";

Deno.test("a lookup in an old result, from inside addAll, moves no row", () => {
  const aggregator = new s.Aggregator(["a", "b"], s.count());
  const old = aggregator.addAll([{ a: "x", b: 1 }, { a: "y", b: 2 }]).result();
  const row = {
    a: "y",
    get b() {
      return old.get(["x", 1])! + 1;
    },
  };
  assertEquals([...aggregator.addAll([row, row, row]).result()], [
    [["x", 1], 1],
    [["y", 2], 4],
  ]);
});

Deno.test("the parts of a refused tuple key are forgotten with it", () => {
  const table = new TupleTable(2, 3);
  const grouping = new Grouping(table, new Plan(s.sum("x")));
  const feed = new Feed(
    grouping.sink(keySelector("test", ["a", "b"]), () => {}),
    false,
  );
  const add = (...rows: [string, string, unknown][]) =>
    feed.write(rows.map(([a, b, x]) => ({ a, b, x })), true);
  const parts = () => table.parts.map(({ keys }) => keys.join(""));
  assertThrows(
    () => add(["a", "p", 1], ["b", "p", 1], ["c", "q", "bad"], ["d", "r", 1]),
    TypeError,
  );
  assertThrows(() => add(["e", "s", "bad"]), TypeError);
  assertEquals(parts(), ["ab", "p"]);
  assertThrows(
    () => add(["a", "t", 1], ["f", "u", 1]),
    RangeError,
    "maxGroups",
  );
  assertEquals(parts(), ["ab", "pt"]);
  add(["a", "t", 1], ["b", "p", 1]);
  assertEquals([0, 1, 2].map((id) => grouping.entryAt(id)), [[["a", "p"], 1], [[
    "b",
    "p",
  ], 2], [["a", "t"], 2]]);
});

Deno.test("a batch that can only be iterated is closed on an error, and only then", () => {
  let closed = 0;
  const batch = (...items: unknown[]) => ({
    length: items.length,
    [Symbol.iterator]: () => ({
      next: () => ({ done: items.length === 0, value: items.shift() }),
      return() {
        closed++;
        throw new Error("moot");
      },
    }),
  });
  const total = (batch: unknown) =>
    s.summarize([batch as number[]], s.sum(), { batched: true });
  assertEquals([total(batch(1, 2)), closed], [3, 0]);
  assertThrows(() => total(batch(1, "2", 3)), TypeError, "item 1");
  assertEquals(closed, 1);
});

Deno.test("the slot of a released group is emptied and used again", () => {
  const states = new States(new Plan(s.count()));
  const [first, second] = [states.allocate(), states.allocate()];
  states.set(first, [3]);
  states.release(first);
  assertEquals([states.allocate(), states.result(0, first)], [first, 0]);
  assertEquals(states.allocate(), second + 1);
});

Deno.test("an item whose row cannot be made leaves no trace in the other fields", () => {
  const note = {
    length: 3,
    get(row: number) {
      if (row === 1) throw new Error("unreadable");
      return row;
    },
  };
  const table = s.columns({ k: [0, 0, 0], v: [1, 2, 3], note });
  for (const best of [s.maxBy("v"), s.topK(9, "v")]) {
    const aggregator = new s.Aggregator("k", { all: s.count(), best });
    assertThrows(() => aggregator.addAll(table), Error, "unreadable");
    const { all, best: found } = aggregator.get(0)!;
    assertEquals([all, [found].flat()], [1, [{ k: 0, v: 1, note: 0 }]]);
  }
});

Deno.test("the key of a refused item is forgotten, whatever its kind", () => {
  const binary = arrow.vectorFromArray(
    [[1], [2], [3], [2]].map((bytes) => Uint8Array.from(bytes)),
    new arrow.Binary(),
  );
  const keyColumns = [
    binary,
    [[1], [2, 2], [3], [2, 2]],
    [1, 2, 3, 2].map((time) => new Date(time)),
  ];
  for (const k of keyColumns) {
    const table = s.columns({ k: k as unknown[], v: [1, "bad", 3, 4] });
    const aggregator = new s.Aggregator("k", s.sum("v"));
    assertThrows(
      () => aggregator.addAll(table.slice(0, 2) as never),
      TypeError,
    );
    aggregator.addAll(table.slice(2) as never);
    assertEquals([...aggregator.result().values()], [1, 3, 4]);
  }
});

Deno.test("a tuple of another length is not found, and is not merged", () => {
  const aggregator = new s.Aggregator(["a", "b"], s.count()).add({
    a: 1,
    b: 1,
  });
  const state = aggregator.state();
  for (const key of [[1], [1, 1, 1], 1]) {
    assertEquals(aggregator.get(key as never), undefined);
    assertThrows(
      () => aggregator.merge({ ...state, keys: [key as never] }),
      TypeError,
      "a tuple of 2",
    );
  }
  assertEquals(aggregator.state(), state);
});

Deno.test("topK of no items still refuses a value that has no order", () => {
  assertThrows(
    () => s.summarize([1, "a", {}] as never[], s.topK(0)),
    TypeError,
    "item 2 to topK: expected a number, a string, a Date or a boolean",
  );
});
