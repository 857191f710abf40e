import { assertEquals, assertThrows } from "@std/assert";
import { Complex } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import { anyArrayOfAnyShape, forAll, valuesOf } from "./_model.ts";
import stored from "./stored_v1.json" with { type: "json" };

const STORED = stored as nd.NDArrayJSON[];

function reopened(x: nd.NDArray): nd.NDArray {
  return nd.array(JSON.parse(JSON.stringify(x)));
}

Deno.test("version 1 of the stored format opens, and is what toJSON writes", () => {
  const arrays = STORED.map((json) => nd.array(json));
  assertEquals(arrays.map((x) => valuesOf(x)), [
    [0.1, -0, NaN, Infinity, -Infinity, 5e-324],
    [2n ** 64n - 1n],
    [new Complex(1.5, -0), new Complex(NaN, 2)],
    ["NaN", 1, true, null, undefined, NaN, -7n, new Complex(1, 2), { a: [1] }],
  ]);
  assertEquals(arrays.map((x) => x.toJSON()), STORED);
});

Deno.test("any view comes back from JSON as its copy", () => {
  forAll(
    anyArrayOfAnyShape({ repeats: true }),
    (x) => assertEquals(reopened(x), nd.copy(x)),
  );
});

Deno.test("any number comes back from JSON exactly", () => {
  forAll(fc.array(fc.double()), (values) => {
    for (
      const dtype of ["float64", "float32", "complex128", "generic"] as const
    ) {
      const x = nd.array(values, { dtype });
      assertEquals(valuesOf(reopened(x)), valuesOf(x));
    }
  });
});

Deno.test("a stored array can be opened as another dtype", () => {
  assertEquals(
    nd.array(nd.array([1, 2]).toJSON(), { dtype: "int8" }).data,
    new Int8Array([1, 2]),
  );
});

Deno.test("a damaged or newer stored array is refused", () => {
  const open = (changes: object) => () =>
    nd.array({ ...nd.zeros([1]).toJSON(), ...changes });
  assertThrows(
    open({ version: 2 }),
    RangeError,
    "version must be 1, received 2",
  );
  assertThrows(open({ shape: [1e12] }), RangeError, "entries, received 1");
  assertThrows(open({ data: null }), TypeError, "data must be an array");
  assertThrows(open({ dtype: "half" }), TypeError, '"half"');
  const entries = {
    float64: [null, "1", []],
    int8: [300],
    int64: [1, ""],
    complex64: [1, [1, null]],
    generic: [{}, ["date", 0]],
  };
  for (const [dtype, bad] of Object.entries(entries)) {
    for (const entry of bad) {
      assertThrows(
        open({ dtype, data: [entry] }),
        TypeError,
        "Cannot open a stored array",
      );
    }
  }
});
