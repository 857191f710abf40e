// Arrays and slices are known by their fields, never by their class.
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { Complex, Complex128Array, fillBy, fullLike } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { anySelection, counting, forAll, valuesOf } from "./_model.ts";

function fieldsOf(x: nd.NDArray) {
  const { dtype, data, shape, strides, offset, order, flags } = x;
  return { dtype, data, shape, strides, offset, order, flags };
}

Deno.test("plain objects serve as arrays, Slices and MultiSlices", () => {
  forAll(anySelection({ repeats: true }), ([x, parts]) => {
    const selection = structuredClone(nd.MultiSlice(...parts));
    assertEquals(nd.slice(fieldsOf(x), selection), nd.slice(x, parts));
  });
});

Deno.test("a write to a foreign array reaches its data, and heeds its flag", () => {
  const x = counting([2]);
  const foreign = { ...fieldsOf(x), dtype: { toString: () => "float64" } };
  assertStrictEquals(nd.fillSlice(foreign, 9, "1"), foreign);
  assertEquals(valuesOf(x), [0, 9]);
  assertThrows(
    () => nd.fill(fieldsOf(nd.slice(x, ":")), 1),
    TypeError,
    "read-only",
  );
  assertThrows(
    () => nd.fill({ ...foreign, shape: [3] }, 1),
    RangeError,
    "reaches 0..2",
  );
  assertThrows(
    () => nd.copy({ ...foreign, dtype: "complex32" }),
    TypeError,
    '"complex32"',
  );
  assertEquals(
    nd.copy({ ...foreign, shape: [], strides: [0], offset: 1 }).get(),
    9,
  );
});

Deno.test("a foreign complex array is used through its buffer", () => {
  const parts = new Float64Array(6);
  const data = {
    buffer: parts.buffer,
    byteOffset: 16,
    length: 2,
    BYTES_PER_ELEMENT: 16,
  } as Complex128Array;
  nd.fill(nd.ndarray("complex128", data, [2], [1], 0, "row-major"), {
    re: 1,
    im: 2,
  });
  fillBy(data, 1, 2, (z) => new Complex(z.im, z.re));
  assertEquals([...parts], [0, 0, 1, 2, 2, 1]);
  assertEquals(fullLike(data, 3), new Complex128Array([3, 3]));
});

Deno.test("a Complex from another copy of the library is shown and stored as one", () => {
  const other = new (class Complex {
    re = 1;
    im = 2;
  })();
  const x = nd.array([other], { dtype: "generic" });
  assertEquals([`${x}`, x.toJSON().data], ["[1+2i]", [["complex", [1, 2]]]]);
  const labelled = nd.array([{ ...other, label: "z" }], { dtype: "generic" });
  assertEquals(nd.array(labelled.toJSON()).get(0), {
    re: 1,
    im: 2,
    label: "z",
  });
});

Deno.test("toScijs and fromScijs share the data and keep the layout", () => {
  const x = nd.slice(counting([3, 4]), "::-1, 1:");
  const y = nd.fromScijs(nd.toScijs(x));
  assertStrictEquals(y.data, x.data);
  assertEquals([y.order, y.shape, valuesOf(y)], [
    x.order,
    x.shape,
    valuesOf(x),
  ]);
  assertThrows(
    () => nd.toScijs(nd.zeros([1], { dtype: "complex64" })),
    TypeError,
    "complex",
  );
  assertThrows(
    () => nd.fromScijs(null as never),
    TypeError,
    "plain or typed array",
  );
});
