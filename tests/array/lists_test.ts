// Objects with a length but no [i], proxies, and arrays of another realm.
import { assertEquals, assertThrows } from "@std/assert";
import { columnFromArray } from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { runInNewContext } from "node:vm";
import {
  Complex,
  Complex128Array,
  Complex64Array,
  fillBy,
  filledarray,
  fullLike,
} from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { valuesOf } from "../ndarray/_model.ts";
import { accessorArray, proxyOf, reactive } from "./_lists.ts";

function listsOf(values: number[]) {
  const backwards = nd.array(values.toReversed());
  return [
    nd.slice(backwards, "::-1"),
    accessorArray(values),
    arrow.vectorFromArray(values),
    columnFromArray(values),
    { length: values.length, at: (i: number) => values[i] },
    { length: values.length, [Symbol.iterator]: () => values.values() },
  ] as never[];
}

Deno.test("whatever takes a list reads one that has no [i]", () => {
  for (const list of listsOf([1, 2, 4])) {
    assertEquals(new Complex128Array(list), new Complex128Array([1, 2, 4]));
    assertEquals(valuesOf(nd.array(list)), [1, 2, 4]);
    assertEquals(nd.array([list, list]), nd.array([[1, 2, 4], [1, 2, 4]]));
    assertEquals(nd.zeros(list).shape, [1, 2, 4]);
    assertEquals(filledarray(7, list), Float64Array.of(7, 7, 7));
  }
  assertThrows(
    () => nd.array(arrow.vectorFromArray([1, null])),
    TypeError,
    "the item at [1]",
  );
  assertThrows(
    () => nd.array([nd.zeros([2, 2])]),
    TypeError,
    "1 axis, received 2",
  );
});

Deno.test("in a generic array, a list without a dtype is a value", () => {
  const lists = listsOf([1, 2]);
  assertEquals(nd.array(lists, { dtype: "generic" }).shape, [lists.length]);
});

Deno.test("fillBy writes to an ndarray with one axis, and refuses other ndarrays", () => {
  assertEquals(valuesOf(fillBy(nd.zeros([3]), 0, 3, () => 1)), [1, 1, 1]);
  const x = nd.array([1, 2, 3, 4]);
  fillBy(nd.slice(x, "::-2", { writable: true }), 0, 2, (v, i) => 10 * v + i);
  assertEquals(valuesOf(x), [1, 21, 3, 40]);
  assertThrows(
    () => fillBy(nd.slice(x, ":"), 0, 2, () => 0),
    TypeError,
    "read-only",
  );
  assertThrows(
    () => fillBy(nd.zeros([2, 2]), 0, 4, () => 1),
    TypeError,
    "1 axis, received 2",
  );
  assertEquals(valuesOf(x), [1, 21, 3, 40]);
});

Deno.test("fillBy writes to sliced and chunked Arrow vectors, nulls included", () => {
  const chunk = () => arrow.vectorFromArray([1, null, 3], new arrow.Int32());
  const vector = chunk().concat(chunk()).slice(1);
  fillBy(vector, 0, 4, (value, i) => value === null ? 10 + i : null);
  assertEquals([...vector], [10, null, null, 13, 3]);
  const flags = arrow.vectorFromArray([true, false]);
  assertEquals([...fillBy(flags, 0, 2, (flag) => !flag)], [false, true]);
});

Deno.test("fillBy refuses a list that it cannot write to, before any call", () => {
  const words = arrow.vectorFromArray(["a", "b", "a"]);
  const fail = (): never => {
    throw new Error("The callback was called");
  };
  assertThrows(() => fillBy(words, 0, 1, fail), TypeError, "Dictionary");
  assertEquals([...words], ["a", "b", "a"]);
  for (const list of listsOf([1, 2]).slice(3)) {
    assertThrows(() => fillBy(list, 0, 2, fail), TypeError, "get and set");
  }
});

Deno.test("a proxy of a typed array has that array's dtype", () => {
  const floats = new Float64Array(3);
  const writes: unknown[] = [];
  const proxy = proxyOf(floats, writes);
  fillBy(proxy, 0, 2, () => 7);
  assertEquals([[...floats], writes], [[7, 7, 0], [7, 7]]);
  assertEquals(fullLike(proxy, 1), Float64Array.of(1, 1, 1));
  assertEquals(nd.array(proxy), nd.array([7, 7, 0]));
  assertEquals(
    fullLike(proxyOf(new BigInt64Array(1)), 1),
    BigInt64Array.of(1n),
  );

  const long = new Float64Array(100);
  nd.fill(nd.ndarray("float64", proxyOf(long), [100], [1], 0, "row-major"), 2);
  assertEquals(long, new Float64Array(100).fill(2));
  assertThrows(
    () => nd.ndarray("complex64", proxy as never, [1], [1], 0, "row-major"),
    TypeError,
    "dtype complex64",
  );
});

Deno.test("the size of its elements does not make an array complex", () => {
  for (const bytes of [8, 16]) {
    const hidden = new Float64Array(2);
    const fields = {
      buffer: hidden.buffer,
      byteOffset: 0,
      BYTES_PER_ELEMENT: bytes,
    };
    const x = { ...accessorArray(hidden), ...fields };
    fillBy(x, 0, 2, () => 7);
    assertEquals([[...hidden], fullLike(x, 1)], [[7, 7], [1, 1]]);
  }
  class Spectrum extends Complex64Array {}
  assertEquals(nd.array(new Spectrum([1])).get(0), new Complex(1));
  assertEquals(nd.array(new Spectrum()).dtype, "complex64");
});

Deno.test("overlap is found behind a proxy", () => {
  for (const dtype of ["generic", "float64", "complex64"] as const) {
    for (
      const [hideSource, hideTarget] of [[true, false], [false, true], [
        true,
        true,
      ]]
    ) {
      const x = nd.array([1, 2, 3, 4], { dtype });
      const reversed = nd.slice(hideSource ? reactive(x) : x, "::-1");
      nd.assign(reversed, hideTarget ? reactive(x) : x);
      assertEquals(x, nd.array([4, 3, 2, 1], { dtype }));
    }
  }
});

Deno.test("arrays, buffers and ndarrays of another realm are known", () => {
  const other = runInNewContext(`({
    shorts: Int16Array.of(1, 2),
    nested: [[1], [2]],
    buffer: new ArrayBuffer(16),
    x: { dtype: "generic", data: [1, 2], shape: [2], strides: [1], offset: 0, order: "row-major" },
  })`);
  assertEquals(nd.array(other.shorts), nd.array(Int16Array.of(1, 2)));
  assertEquals(nd.array(other.nested), nd.array([[1], [2]]));
  assertEquals([...filledarray(3, other.buffer as ArrayBuffer)], [3, 3]);
  assertEquals(new Complex128Array(other.buffer).get(0), new Complex(3, 3));
  nd.assign(nd.slice(other.x, "::-1"), other.x);
  assertEquals([...other.x.data], [2, 1]);
});
