import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { Complex } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import {
  anyArray,
  anyArrayOfAnyShape,
  anyDType,
  anySource,
  broadcastValues,
  bufferAfter,
  bufferOf,
  combinations,
  counting,
  forAll,
  range,
  sample,
  stored,
  valuesOf,
} from "./_model.ts";

/** An array, an axis, indices along it, and the region that they select. */
function anyPick(arrays: fc.Arbitrary<nd.NDArray>, maxLength: number) {
  return arrays
    .chain((x) =>
      fc.tuple(fc.constant(x), fc.integer({ min: -x.ndims, max: x.ndims - 1 }))
    )
    .chain(([x, axis]) => {
      const n = x.shape.at(axis)!;
      const lists = n === 0
        ? fc.constant<number[]>([])
        : fc.array(fc.integer({ min: -n, max: n - 1 }), {
          maxLength,
          size: "max",
        });
      return lists.map((indices) => {
        const each = x.shape.map(range).with(
          axis,
          indices.map((i) => (i + n) % n),
        );
        const shape = each.map((list) => list.length);
        return { x, axis, indices, shape, region: combinations(each) };
      });
    });
}

/** Long runs are copied as blocks, and long lists of indices by a kernel. */
const large = fc.tuple(
  fc.constantFrom<number[]>([90], [5, 70], [70, 3], [3, 20, 4]),
  anyDType,
)
  .chain(([shape, dtype]) => anyArray(shape, dtype));

const writable = fc.oneof(
  anyPick(anyArrayOfAnyShape({ minRank: 1 }), 5),
  anyPick(large, 40),
);

Deno.test("take copies the positions that the model reads", () => {
  const repeating = anyPick(
    anyArrayOfAnyShape({ minRank: 1, repeats: true }),
    20,
  );
  forAll(
    fc.oneof(writable, repeating),
    ({ x, axis, indices, shape, region }) => {
      const y = nd.take(x, indices, { axis });
      assertEquals([y.dtype, y.shape, y.order, y.flags.READONLY], [
        x.dtype,
        shape,
        x.order,
        false,
      ]);
      assertEquals(valuesOf(y), valuesOf(x, region));
      assert(y.data !== x.data);
    },
  );
});

Deno.test("put writes a scalar to the positions that take reads", () => {
  forAll(writable, ({ x, axis, indices, region }) => {
    const value = sample(126, x.dtype);
    const expected = bufferAfter(x, region, () => value);
    assertStrictEquals(nd.put(x, indices, value, { axis }), x);
    assertEquals(bufferOf(x), expected);
  });
});

Deno.test("put broadcasts and casts its source, and the last of an index wins", () => {
  const cases = writable.chain((pick) =>
    fc.tuple(fc.constant(pick), anySource(pick.shape, pick.x.dtype))
  );
  forAll(cases, ([{ x, axis, indices, shape, region }, source]) => {
    const values = broadcastValues(source, shape);
    const expected = bufferAfter(x, region, (i) => stored(values[i], x.dtype));
    assertEquals(bufferOf(nd.put(x, indices, source, { axis })), expected);
  });
});

Deno.test("put reads a source or indices that overlap the target first", () => {
  forAll(anyArrayOfAnyShape({ minRank: 1 }), (x) => {
    const expected = valuesOf(nd.slice(x, "::-1, ..."));
    assertEquals(valuesOf(nd.put(x, range(x.shape[0]).reverse(), x)), expected);
  }, 100);
  const x = nd.array([1, 2, 0], { dtype: "int32" });
  assertEquals([...nd.put(x, x, [7, 8, 9])], [9, 7, 8]);
});

Deno.test("indices may be typed arrays or ndarrays, and a source nested lists", () => {
  const x = counting([3], 10);
  for (
    const indices of [
      Int8Array.of(-1, 0),
      BigInt64Array.of(2n, 0n),
      nd.slice(nd.array([0, 1, 2]), "::-2"),
    ]
  ) {
    assertEquals([...nd.take(x, indices)], [12, 10]);
  }
  assertEquals([...nd.put(nd.zeros([2, 2]), [1, 0], [[1], [2]])], [2, 2, 1, 1]);
  const z = nd.put(nd.zeros([1], { dtype: "complex64" }), [0], {
    re: 1,
    im: 2,
  });
  assertEquals([...z], [new Complex(1, 2)]);
  const lists = nd.put(
    nd.zeros([2], { dtype: "generic" }),
    [1],
    nd.scalar2ndarray([1, 2]),
  );
  assertEquals([...lists], [0, [1, 2]]);
});

Deno.test("a refused put changes nothing, wherever the fault is", () => {
  const x = nd.array([1, 2, 3], { dtype: "uint8" });
  const put = (indices: unknown, source: unknown, options?: unknown) => () =>
    nd.put(x, indices as never, source as never, options as never);
  assertThrows(
    put([0, 3], 9),
    RangeError,
    "of shape [3]: indices[1] on axis 0 must lie in -3..2, received 3",
  );
  assertThrows(put([0, -4], 9), RangeError, "received -4");
  assertThrows(put([0, 0.5], 9), TypeError, "must be an integer, received 0.5");
  assertThrows(put(nd.maskBy(x, () => true), 9), TypeError, "received true");
  assertThrows(put(0, 9), TypeError, "indices must be a list");
  assertThrows(put(nd.zeros([1, 1]), 9), TypeError, "1 axis");
  assertThrows(put([0, 1], [9, 300]), TypeError, "the item at [1]");
  assertThrows(put([0, 1], nd.zeros([2])), TypeError, "without loss");
  assertThrows(put([0, 1], x), RangeError, "[3] does not broadcast to [2]");
  assertThrows(put([0], 9, { axis: 1 }), RangeError, "axis must lie in -1..0");
  assertThrows(put([0], 9, 0), TypeError, "options must be");
  assertThrows(() => nd.put(nd.slice(x, ":"), [0], 9), TypeError, "read-only");
  assertThrows(() => nd.take(nd.zeros([]), []), RangeError, "no valid axis");
  assertEquals([...x], [1, 2, 3]);
});

Deno.test("a list inside a selection is refused with a pointer to take", () => {
  const x = counting([3, 3]);
  assertEquals(nd.slice(x, [0, 2]).get(), 2);
  const selections = [[[[0, 2], null]], [null, [0, 2]], [
    null,
    Int32Array.of(0),
  ], ["[0, 2], :"]];
  for (const selection of selections) {
    assertThrows(() => nd.slice(x, ...selection as []), TypeError, "use take");
  }
  assertThrows(() => nd.slice(x, [0, 1, 2]), RangeError, "use take");
  assertThrows(
    () => nd.slice(x, nd.maskBy(x, Boolean) as never),
    RangeError,
    "selectMask",
  );
});
