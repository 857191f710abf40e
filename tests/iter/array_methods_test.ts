import { assert, assertEquals } from "@std/assert";
import { type ArrayMethods, installArrayMethods } from "@sheaf/sheaf/iter";

Deno.test("installArrayMethods adds hidden methods, only when called, and replaces none", () => {
  assert(!("partition" in []) && !("groupBy" in []));
  Object.defineProperty(Array.prototype, "filterOut", {
    value: "mine",
    configurable: true,
  });
  installArrayMethods();
  const numbers = [1, 2] as number[] & ArrayMethods<number>;
  assertEquals<unknown>(numbers.filterOut, "mine");
  Reflect.deleteProperty(Array.prototype, "filterOut");
  installArrayMethods();

  assertEquals(numbers.filterOut((n) => n > 1), [1]);
  assertEquals(numbers.partition((n) => n > 1), [[2], [1]]);
  assertEquals(numbers.groupBy((n) => n > 1).true, [2]);
  const bytes = Int8Array.of(1, 2) as unknown as ArrayMethods<number>;
  assertEquals<unknown>(bytes.partition((n) => n > 1), [
    Int8Array.of(2),
    Int8Array.of(1),
  ]);
  assertEquals(Object.keys(Array.prototype), []);
});

Deno.test("the array methods call back as filter does", () => {
  installArrayMethods();
  const numbers = [7] as number[] & ArrayMethods<number>, self = {};
  for (const name of ["filter", "groupBy", "partition", "filterOut"] as const) {
    const calls: unknown[][] = [];
    (numbers[name] as typeof numbers.filter)(function (this: unknown, ...args) {
      return calls.push([this === self, ...args, args[2] === numbers]);
    }, self);
    assertEquals(calls, [[true, 7, 0, [7], true]]);
  }
});
