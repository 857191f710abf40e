import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { fillBy, filledarrayBy } from "../../array/mod.ts";
import { fc } from "../_property.ts";
import { anyDType, forAll, range, sample } from "../ndarray/_model.ts";

Deno.test("fillBy replaces the range that Array.prototype.slice takes", () => {
  const bound = fc.integer({ min: -8, max: 8 });
  forAll(
    fc.tuple(anyDType, fc.nat(6), bound, bound),
    ([dtype, n, start, end]) => {
      const x = filledarrayBy(n, dtype, (i) => sample(i, dtype));
      const inside = range(n).slice(start, end);
      const calls: unknown[] = [];
      const result = fillBy(x, start, end, function (value, index, same) {
        assertStrictEquals(same, x);
        this.push([value, index]);
        return sample(index + 50, dtype);
      }, calls);
      assertStrictEquals(result, x);
      assertEquals(calls, inside.map((i) => [sample(i, dtype), i]));
      assertEquals(
        [...x],
        range(n).map((i) => sample(inside.includes(i) ? i + 50 : i, dtype)),
      );
    },
  );
});

Deno.test("fillBy writes to array-like objects, through get and set if they have them", () => {
  assertEquals(fillBy({ 0: 1, length: 1 }, 0, 1, () => 2), { 0: 2, length: 1 });
  const hidden = [1, 2, 3];
  const x = {
    length: 3,
    get: (i: number) => hidden[i],
    set: (value: number, i: number) => hidden[i] = value,
  };
  fillBy(x as ArrayLike<number>, 1, 3, (value, i) => 10 * value + i);
  assertEquals(hidden, [1, 21, 32]);
});

Deno.test("fillBy checks its arguments", () => {
  assertThrows(() => fillBy("ab", 0, 1, () => "c"), TypeError, "array-like");
  assertThrows(
    () => fillBy([1], 0.5, 1, () => 0),
    TypeError,
    "start must be an integer",
  );
  assertThrows(
    () => fillBy([1], 0, NaN, () => 0),
    TypeError,
    "end must be an integer",
  );
  assertThrows(() => fillBy([1], 0, 0, null as never), TypeError, "callback");
});
