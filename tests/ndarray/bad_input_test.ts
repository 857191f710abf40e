// Calls that look right to a user of NumPy, or that would end the process.
import { assertEquals, assertThrows } from "@std/assert";
import * as nd from "../../ndarray/mod.ts";
import { counting, valuesOf } from "./_model.ts";

Deno.test("a list, an array or a selection is never taken for options", () => {
  const x = counting([2, 2]);
  const calls: ((options: never) => unknown)[] = [
    (options) => nd.transpose(x, options),
    (options) => nd.diagonal(x, options),
    (options) => nd.reshape(x, [4], options),
    (options) => nd.zeros([2], options),
    (options) => nd.array([1], options),
    (options) => nd.slice(x, [0, 1], options),
    (options) => nd.sliceDimension(x, 0, 0, options),
    (options) => nd.fillSlice(x, 9, "0, 0", options),
  ];
  const values = [[1, 0], new Int8Array(2), x, nd.Slice(1), nd.MultiSlice(1)];
  for (const call of calls) {
    for (const value of values) {
      assertThrows(() => call(value as never), TypeError, "options must be");
    }
  }
  assertThrows(() => nd.fillSlice(x, 9, 0, 0, x as never), RangeError, "parts");
  assertEquals(valuesOf(x), [0, 1, 2, 3]);
});

Deno.test("a bad part is shown with its axis and the shape, strict or not", () => {
  const x = counting([2, 3]);
  assertThrows(
    () => nd.slice(x, "9, ::0", { strict: false }),
    RangeError,
    "axis 1 of shape [2, 3]: step must not be zero, received 0",
  );
  assertThrows(
    () => nd.fillSlice(x, 1, 1.5, 0),
    TypeError,
    "axis 0 of shape [2, 3]: a part must be a Slice, an integer or null, received 1.5",
  );
  assertThrows(
    () => nd.slice(x, 0, { start: 0, stop: 0.5, step: null }),
    TypeError,
    "axis 1 of shape [2, 3]: stop must be an integer, received 0.5",
  );
});

Deno.test("a diagonal whose strides cancel out is not written to", () => {
  const x = nd.ndarray("generic", [1, 2, 3], [2, 2], [1, -1], 1, "row-major");
  assertThrows(() => nd.fillDiagonal(x, 9), TypeError, "stride 0");
  assertThrows(
    () => nd.assignDiagonal([counting([2]), x]),
    TypeError,
    "stride 0",
  );
  assertEquals(x.data, [1, 2, 3]);
});

Deno.test("ndarray2array refuses at once more rows than memory holds", () => {
  const tall = nd.broadcastTo(counting([]), [2 ** 25, 1, 1, 1]);
  assertThrows(() => nd.ndarray2array(tall), RangeError, `${2 ** 27}`);
});

Deno.test("ndarray names a missing buffer", () => {
  assertThrows(
    () => nd.ndarray("int8", undefined as never, [1], [1], 0, "row-major"),
    TypeError,
    "data must be an array of dtype int8, received undefined",
  );
});

Deno.test("options as stdlib-js and NumPy spell them are refused, not ignored", () => {
  const x = nd.zeros([2, 2]);
  const dim = { dim: 1 } as never;
  for (
    const call of [
      () => nd.concat([x, x], dim),
      () => nd.stack([x, x], dim),
      () => nd.take(x, [0], dim),
      () => nd.put(x, [0], 1, dim),
    ]
  ) {
    assertThrows(
      call,
      TypeError,
      'must be called axis, received the string "dim"',
    );
  }
  for (const order of [{ order: "column-major" }, "F"]) {
    assertThrows(
      () => Reflect.apply(nd.flatten, null, [x, order]),
      TypeError,
      "no options",
    );
  }
  assertEquals([x].map(nd.flatten), [new Float64Array(4)]);
});
