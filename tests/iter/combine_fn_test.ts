import { assertEquals, assertThrows } from "@std/assert";
import { collect, summarize, toCombineFn } from "@sheaf/sheaf/iter";
import { comparable, everyAccumulator, rowAt } from "../_every_accumulator.ts";
import { fc } from "../_property.ts";
import { batchesOf, naturals } from "../_sources.ts";

const travel = (accumulator: unknown) =>
  JSON.parse(JSON.stringify(accumulator));

Deno.test("a CombineFn whose accumulators travel as text equals one pass", () => {
  const fn = toCombineFn(everyAccumulator),
    rows = [...naturals(2500)].map(rowAt);
  const parts = batchesOf(rows.slice(0, -1), 1200)
    .map((rows) => travel(rows.reduce(fn.addInput, fn.createAccumulator())));
  const merged = fn.addInput(
    travel(fn.mergeAccumulators(parts.values())),
    rows.at(-1)!,
  );
  assertEquals(
    comparable(fn.extractOutput(travel(merged))),
    comparable(summarize(rows, everyAccumulator)),
  );
});

Deno.test("any plain data survives the trip, and anything else is refused", () => {
  const fn = toCombineFn(collect());
  const trip = (value: unknown) =>
    fn.extractOutput(travel(fn.addInput(fn.createAccumulator(), value)));
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withDate: true,
    withTypedArray: true,
  });
  fc.assert(fc.property(anything, (value) => {
    assertEquals(fc.stringify(trip(value)), fc.stringify([value]));
  }));
  assertThrows(
    () => trip(/a/),
    TypeError,
    "expected plain data, received a RegExp",
  );
});
