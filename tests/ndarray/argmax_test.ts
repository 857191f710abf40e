// NumPy's answers for floats are in numpy_test.ts.
import { assertEquals, assertThrows } from "@std/assert";
import * as nd from "../../ndarray/mod.ts";

Deno.test("argmax and argmin compare bigints exactly, and take booleans", () => {
  const big = nd.array([2n ** 60n, 2n ** 60n + 1n, 2n ** 60n - 1n], {
    dtype: "int64",
  });
  assertEquals([nd.argmax(big), nd.argmin(big)], [1, 2]);
  const flags = nd.array([false, true, true], { dtype: "bool" });
  assertEquals([nd.argmax(flags), nd.argmin(flags)], [1, 0]);
  assertEquals(nd.argmax(nd.array([1, 3n, 2], { dtype: "generic" })), 1);
});

Deno.test("argmax counts positions in the view, and not in its data", () => {
  const x = nd.array([[1, 9, 2], [7, 3, 8]]);
  const view = nd.slice(x, "::-1, ::-2");
  assertEquals([nd.argmax(view), nd.argmin(view)], [0, 3]);
  assertEquals([...nd.argmin(view, { axis: -1 })], [1, 1]);
  assertEquals(nd.argmax(nd.transpose(x)), 2);
});

Deno.test("argmax refuses what has no order, no elements, or a misnamed axis", () => {
  const complex = nd.zeros([2], { dtype: "complex128" });
  assertThrows(() => nd.argmax(complex), TypeError, "complex128");
  const text = nd.array([1, "2"], { dtype: "generic" });
  assertThrows(() => nd.argmin(text), TypeError, 'received the string "2"');
  const empty = nd.zeros([2, 0]);
  assertThrows(() => nd.argmax(empty, { axis: 1 }), RangeError, "axis 1 must");
  assertThrows(() => nd.argmax(empty, 1 as never), TypeError, "options");
  assertThrows(() => nd.argmax(empty, { axes: 1 } as never), TypeError, "axis");
});
