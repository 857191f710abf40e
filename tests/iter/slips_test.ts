// Mistakes that would otherwise give a wrong answer in silence.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { streamOf } from "../_sources.ts";

// deno-lint-ignore no-explicit-any
const js = s as any;

const rows = [{ k: "a", delay: 1, at: 0 }, { k: "a", delay: 2, at: 1 }];

/** Each way to read the field `name`. */
const readers = (name: string): ((source: unknown) => unknown)[] => [
  (source) => js.summarize(source, js.sum(name)),
  (source) => js.groupBy(source, name),
  (source) => js.groupByProp(source, name),
  (source) => js.countByMap(source, [name, name]),
  (source) => js.countByMap(source, js.bin(name, { width: 1 })),
  (source) => js.summarize(source, js.sum(js.derive(name, Number))),
  (source) => js.summarize(source, js.count(), { where: name }),
  (source) => js.summarize(source, js.grouped(name, js.count())),
  (source) => new js.Aggregator(name, js.count()).addAll(source),
];

Deno.test("batches without batched: true are refused, whatever the name", async () => {
  const table = s.columns({ delay: [1], at: [1] });
  for (const batch of [rows, [], table, Float64Array.of(1)]) {
    for (const read of [...readers("delay"), ...readers("at")]) {
      assertThrows(() => read([batch]), TypeError, "batched: true");
    }
  }
  const aggregator = new js.Aggregator("k", s.count()).add(rows[0]);
  assertThrows(
    () => aggregator.add(rows),
    TypeError,
    'item 1: expected an item with "k" (for batches',
  );
  const counts = streamOf([rows]).pipeThrough(new js.CountByStream("k"));
  await assertRejects(
    () => Array.fromAsync(counts),
    TypeError,
    "batched: true",
  );
});

Deno.test("arrays are still items, by an index, their length or a field of their own", () => {
  assertEquals({ ...js.countBy([[1, 2], [1]], "1") }, { 2: 1, undefined: 1 });
  assertEquals(
    js.summarize([[1, 2], s.columns({ n: [1] })], s.sum("length")),
    3,
  );
  assertEquals({ ...js.countBy([/a/.exec("a")], "groups") }, { undefined: 1 });
});

Deno.test("a name that the first item has in another case, or padded, is refused", () => {
  const headers = {
    "delay": '"delay"',
    " Delay ": '" Delay "',
    "\ufeffDelay": '"\\ufeffDelay"',
    '\ufeff"Delay"': '"\\ufeff\\"Delay\\""',
  };
  for (const [header, shown] of Object.entries(headers)) {
    for (const read of readers("Delay")) {
      assertThrows(
        () => read([{ [header]: 1 }]),
        TypeError,
        `item 0: it has no "Delay", but it has ${shown}`,
      );
    }
  }
  const where = (row: { at: number }) => row.at > 0;
  assertThrows(
    () => js.summarize(rows, s.sum("Delay"), { where }),
    TypeError,
    "item 1: it has no",
  );
  assertThrows(
    () => js.summarize(rows, js.filtered(where, s.sum("Delay"))),
    TypeError,
    "item 1: it has no",
  );
});

Deno.test("a field that is merely absent is missing", () => {
  const total = (...rows: object[]) => js.summarize(rows, s.sum("delay"));
  assertEquals(total({ delays: 1 }, { delay: 2 }), 2);
  assertEquals(total({ delay: undefined, Delay: 1 }, { delay: 2 }), 2);
  assertEquals(total({ delay: 2 }, { Delay: 1 }), 2);
});
