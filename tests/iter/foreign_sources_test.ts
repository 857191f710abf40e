// Sources that have a length, but no `[i]`.
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as s from "@sheaf/sheaf";
import { columnFromArray } from "@uwdata/flechette";
import { vectorFromArray } from "apache-arrow";
import { streamOf } from "../_sources.ts";

const values = [1, 2, 4];
const SOURCES: Record<string, { length: number }> = {
  "a vector of apache-arrow": vectorFromArray(values),
  "a column of flechette": columnFromArray(values),
  "an ndarray": s.nd.array(values),
  "a view": s.nd.slice(s.nd.array([[4, 0], [2, 0], [1, 0]]), "::-1, 0"),
  "an accessor array": { length: 3, get: (i: number) => values[i] } as never,
  "an ndarray of stdlib-js's form": {
    length: 3,
    get: (row: number, column: number) => values[row + column],
    iget: (i: number) => values[i],
  } as never,
  "an object with at": { length: 3, at: (i: number) => values[i] } as never,
  "a Proxy of a typed array": new Proxy(Float64Array.from(values), {
    get: (target, name) =>
      name === Symbol.iterator
        ? target.values.bind(target)
        : Reflect.get(target, name),
  }),
};

for (const [name, source] of Object.entries(SOURCES)) {
  Deno.test(`${name} is read rightly, as a source and as a batch`, async () => {
    const numbers = source as number[], batched = true;
    assertEquals(s.summarize(numbers, s.sum()), 7);
    assertEquals(s.summarize([numbers, numbers], s.sum(), { batched }), 14);
    assertEquals(s.partition(numbers, (n) => n > 1), [[2, 4], [1]]);
    const groups = await s.groupByMap(
      streamOf([numbers]),
      (n) => Promise.resolve(n > 1),
      { batched },
    );
    assertEquals([...groups.values()], [[1], [2, 4]]);
  });
}

Deno.test("a complex array gives its elements, as a source and as a batch", () => {
  const array = new s.Complex128Array([
    new s.Complex(1, 2),
    new s.Complex(3, 4),
  ]);
  assertEquals(s.summarize(array, s.sum("im")), 6);
  assertEquals(s.summarize([array], s.sum("re"), { batched: true }), 4);
});

Deno.test("an object with a length and no way to its items is refused", async () => {
  class List {
    length = 2;
    head = { value: 1 };
  }
  for (const source of [new List(), { length: 2, data: [1, 2] }] as never[]) {
    const rule = "must have [i], get(i) or an iterator";
    assertThrows(() => s.tabulate(source), TypeError, rule);
    assertThrows(
      () => s.tabulate([source], { batched: true }),
      TypeError,
      rule,
    );
    await assertRejects(
      () => s.tabulate(streamOf([source]), { batched: true }),
      TypeError,
      rule,
    );
  }
  assertEquals(s.summarize({ length: 2 }, s.collect((_, index) => index)), [
    0,
    1,
  ]);
  assertEquals(s.summarize({ length: 2, 1: "b" }, s.collect()), [
    undefined,
    "b",
  ]);
});
