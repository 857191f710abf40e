import { assert, assertEquals, assertThrows } from "@std/assert";
import { filledarrayBy } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import {
  anyArray,
  anyArrayOfAnyShape,
  anyDType,
  anyShape,
  bufferOf,
  counting,
  forAll,
  indicesOf,
  valuesOf,
} from "./_model.ts";

Deno.test("iteration and flatten give a view's own elements in row-major order", () => {
  forAll(anyArrayOfAnyShape({ repeats: true }), (x) => {
    const values = valuesOf(x);
    assertEquals([...x], values);
    const flat = nd.flatten(x);
    assertEquals(flat, filledarrayBy(x.length, x.dtype, (i) => values[i]));
    assert(flat !== x.data);
  });
});

Deno.test("an iterator reads each element when it gets there, however many there are", () => {
  const x = counting([2]);
  const iterator = x[Symbol.iterator]();
  iterator.next();
  x.set(1, 9);
  assertEquals(iterator.next().value, 9);
  const [a, b, c] = nd.broadcastTo(x, [1e7, 1e7, 2]);
  assertEquals([a, b, c], [0, 9, 0]);
});

Deno.test("concat puts each array after the one before, along any axis", () => {
  const cases = fc.tuple(
    anyShape(1),
    anyDType,
    fc.nat(),
    fc.array(fc.nat(3), { minLength: 1, maxLength: 3 }),
  )
    .chain(([shape, dtype, n, lengths]) => {
      const axis = n % shape.length;
      const arrays = lengths.map((length) =>
        anyArray(shape.with(axis, length), dtype, { repeats: true })
      );
      return fc.tuple(fc.tuple(...arrays), fc.constant(axis), fc.boolean());
    });
  forAll(cases, ([arrays, axis, fromEnd]) => {
    const [first] = arrays;
    const y = nd.concat(arrays, { axis: fromEnd ? axis - first.ndims : axis });
    const owners = arrays.flatMap((x) =>
      Array.from({ length: x.shape[axis] }, (_, i) => ({ x, i }))
    );
    assertEquals([y.dtype, y.order, y.shape], [
      first.dtype,
      first.order,
      first.shape.with(axis, owners.length),
    ]);
    const expected = indicesOf(y.shape).map((at) => {
      const { x, i } = owners[at[axis]];
      return x.get(...at.with(axis, i));
    });
    assertEquals(valuesOf(y), expected);
  });
});

Deno.test("stack puts each array at its index of a new axis", () => {
  const cases = fc.tuple(anyShape(), anyDType).chain(([shape, dtype]) =>
    fc.tuple(
      fc.array(anyArray(shape, dtype, { repeats: true }), {
        minLength: 1,
        maxLength: 3,
      }),
      fc.integer({ min: -shape.length - 1, max: shape.length }),
    )
  );
  forAll(cases, ([arrays, axis]) => {
    const y = nd.stack(arrays, { axis });
    assertEquals([y.shape.at(axis), y.shape.toSpliced(axis, 1)], [
      arrays.length,
      arrays[0].shape,
    ]);
    const expected = indicesOf(y.shape).map((at) =>
      arrays[at.at(axis)!].get(...at.toSpliced(axis, 1))
    );
    assertEquals(valuesOf(y), expected);
  });
});

Deno.test("concat and stack default to the first axis, and copy even one array", () => {
  const x = counting([1, 2]);
  assertEquals([nd.concat([x, x]).shape, nd.stack([x, x]).shape], [[2, 2], [
    2,
    1,
    2,
  ]]);
  nd.fill(nd.concat([x]), 9);
  assertEquals(bufferOf(x), [0, 1]);
});

Deno.test("concat and stack say which array does not fit", () => {
  const x = counting([2, 3]);
  for (const join of [nd.concat, nd.stack]) {
    assertThrows(() => join([]), RangeError, "at least 1");
    assertThrows(() => join(x as never), TypeError, "a list of ndarrays");
    assertThrows(
      () => join([x, [1] as never]),
      TypeError,
      "expected an ndarray",
    );
    assertThrows(
      () => join([x, nd.zeros([2, 3], { dtype: "int8" })]),
      TypeError,
      "arrays[1] must have the dtype of the first, float64",
    );
    assertThrows(
      () => join([x, x, counting([2, 2])]),
      RangeError,
      "arrays[2] must have shape [2, 3]",
    );
    assertThrows(() => join([x, counting([2])]), RangeError, "received [2]");
    assertThrows(() => join([x], { axis: 3 }), RangeError, "received 3");
    assertThrows(() => join([x], 1 as never), TypeError, "options must be");
  }
  assertThrows(() => nd.concat([nd.zeros([])]), RangeError, "no valid axis");
  assertThrows(
    () => nd.stack([nd.zeros(new Array(32).fill(1))]),
    RangeError,
    "at most 32",
  );
});
