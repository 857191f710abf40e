import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { Complex, Complex64Array } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import {
  anyArrayOfAnyShape,
  counting,
  DTYPES,
  forAll,
  indicesOf,
  stored,
  valuesOf,
} from "./_model.ts";

Deno.test("zeros and full lay out every dtype in either order", () => {
  for (const dtype of DTYPES) {
    assertEquals(valuesOf(nd.zeros([1], { dtype })), [stored(0, dtype)]);
    assertEquals(valuesOf(nd.full([], 3, { dtype })), [stored(3, dtype)]);
  }
  const x = nd.zeros([2, 3, 4], { order: "column-major" });
  assertEquals([
    x.dtype,
    x.strides,
    x.offset,
    x.ndims,
    x.length,
    x.flags.READONLY,
  ], ["float64", [1, 2, 6], 0, 3, 24, false]);
  assertEquals(
    nd.full(new Array(32).fill(1), 1, { dtype: "complex64" }).ndims,
    32,
  );
});

Deno.test("zeros refuses a bad shape, dtype or order, and a size it cannot allocate", () => {
  assertThrows(
    () => nd.zeros("3" as never),
    TypeError,
    'shape must be an array, received the string "3"',
  );
  assertThrows(
    () => nd.zeros([2, 1.5]),
    TypeError,
    "shape[1] must be an integer",
  );
  assertThrows(() => nd.zeros([-1]), RangeError, "received -1");
  assertThrows(() => nd.zeros(new Array(33).fill(1)), RangeError, "at most 32");
  assertThrows(
    () => nd.zeros([1], { dtype: "toString" as never }),
    TypeError,
    "dtype must be one of",
  );
  assertThrows(
    () => nd.zeros([1], { order: "C" as never }),
    TypeError,
    'the string "C"',
  );
  assertThrows(
    () => nd.zeros([1], "int8" as never),
    TypeError,
    "options must be an object",
  );
  assertThrows(
    () => nd.zeros([1e7, 1e7]),
    RangeError,
    "shape [10000000, 10000000]",
  );
  assertThrows(() => nd.zeros([1e9, 1e9, 0]), RangeError, "2^53");
  assertThrows(
    () => nd.zeros([1e9], { dtype: "generic" }),
    RangeError,
    "33554432",
  );
});

Deno.test("ndarray refuses a layout that leaves its buffer", () => {
  const over = (shape: number[], strides: number[], offset: number) =>
    nd.ndarray("int8", new Int8Array(6), shape, strides, offset, "row-major");
  assertEquals(over([2, 3], [-3, 1], 3).length, 6);
  assertEquals(over([0, 9], [9, 1], 0).length, 0);
  assertThrows(() => over([2, 3], [3, 1], 1), RangeError, "reaches 1..6");
  assertThrows(() => over([2, 3], [-3, 1], 2), RangeError, "reaches -1..4");
  assertThrows(() => over([], [], 6), RangeError, "offset 6");
  assertThrows(
    () => over([2, 3], [3], 0),
    RangeError,
    "one stride for each axis",
  );
  assertThrows(() => over([2], [0.5], 0), TypeError, "strides[0]");
  assertThrows(
    () => nd.ndarray("int8", [1] as never, [1], [1], 0, "row-major"),
    TypeError,
    "dtype int8, received an Array",
  );
});

Deno.test("a shape that was passed in or read back cannot change the array", () => {
  const [shape, strides] = [[2], [1]];
  const x = nd.ndarray("generic", [1, 2], shape, strides, 0, "row-major", {
    readonly: true,
  });
  for (
    const list of [
      shape,
      strides,
      x.shape,
      x.strides,
      x.toJSON().shape,
      nd.toScijs(x).stride,
    ]
  ) list[0] = 9;
  Object.assign(x.flags, { READONLY: false });
  assertThrows(() => Object.assign(x, { offset: 9 }), TypeError);
  assertEquals([x.shape, x.strides, x.flags.READONLY], [[2], [1], true]);
});

Deno.test("an array whose data has shrunk is refused", () => {
  const x = nd.zeros([4]);
  structuredClone(x.data.buffer, { transfer: [x.data.buffer as ArrayBuffer] });
  assertThrows(() => nd.fill(x, 1), RangeError, "the 0 elements of its data");
  const y = nd.zeros([4], { dtype: "generic" });
  y.data.length = 2;
  for (
    const use of [
      () => y.get(3),
      () => y.set(3, 1),
      () => y.iget(3),
      () => y.iset(3, 1),
    ]
  ) {
    assertThrows(use, RangeError, "the 2 elements of its data");
  }
});

Deno.test("get, iget, copy and ndarray2array read what the model reads", () => {
  forAll(anyArrayOfAnyShape({ repeats: true }), (x) => {
    const values = valuesOf(x);
    assertEquals(indicesOf(x.shape).map((at) => x.get(...at)), values);
    assertEquals((nd.ndarray2array(x) as unknown[]).flat(5), values);
    const y = nd.copy(x);
    assertEquals([y.dtype, y.shape, y.order, valuesOf(y)], [
      x.dtype,
      x.shape,
      x.order,
      values,
    ]);
    assertEquals(values.map((_, i) => x.iget(i)), [...y.data]);
    if (x.length === 0 || x.ndims === 0) return;
    const { dtype, order } = x;
    assertEquals(nd.array(nd.ndarray2array(x), { dtype, order }), y);
  });
});

Deno.test("get and set check their indices and the value", () => {
  const x = nd.zeros([2, 3], { dtype: "int64" });
  assertStrictEquals(x.set(1, 0, 5).iset(1, 6n), x);
  assertEquals(valuesOf(x), [0n, 6n, 0n, 5n, 0n, 0n]);
  assertThrows(
    () => x.get(0, 3),
    RangeError,
    "[2, 3]: index on axis 1 must lie in 0..2, received 3",
  );
  assertThrows(() => x.get(-1, 0), RangeError, "received -1");
  assertThrows(() => x.get(0, 0.5), TypeError, "received 0.5");
  assertThrows(
    () => x.set(0, 0),
    RangeError,
    "number of indices must be 2, received 1",
  );
  assertThrows(() => x.iget(6), RangeError, "0..5, received 6");
  assertThrows(() => x.iset(0, 0.5), TypeError, "int64");
});

Deno.test("array takes nested, flat, typed and complex input, and copies it", () => {
  const order = "column-major";
  assertEquals([...nd.array([[1, 2], [3, 4]], { order }).data], [1, 3, 2, 4]);
  assertEquals(valuesOf(nd.array([1, 2, 3, 4], { order, shape: [2, 2] })), [
    1,
    3,
    2,
    4,
  ]);
  assertEquals(nd.array([new Uint8Array(2), [1, 2]]).shape, [2, 2]);
  assertEquals(nd.array([[], []]).shape, [2, 0]);
  assertEquals(nd.array(new Complex64Array([1])).get(0), new Complex(1));
  assertEquals(
    nd.array([new Complex64Array([1])], { dtype: "complex128" }).get(0, 0),
    new Complex(1),
  );
  const bytes = new Uint8Array([1, 2]);
  assertEquals(nd.array(bytes).data, bytes);
  assert(nd.array(bytes).data !== bytes);
  assertEquals(
    nd.array(counting([2, 2]), { dtype: "int8", order }).data,
    new Int8Array([0, 2, 1, 3]),
  );
  assertThrows(
    () => nd.array(counting([2], 127), { dtype: "int8" }),
    TypeError,
    "received 128",
  );
});

Deno.test("array says where its input is wrong", () => {
  assertThrows(
    () => nd.array([[1, 2], [3]]),
    RangeError,
    "the item at [1] must be a list of 2, received a list of 1",
  );
  assertThrows(
    () => nd.array([[1], 2]),
    RangeError,
    "the item at [1] must be a list of 1, received 2",
  );
  assertThrows(
    () => nd.array([[1, [2]]]),
    RangeError,
    "the item at [0, 1] must be a value",
  );
  assertThrows(() => nd.array([[1], ["2"]]), TypeError, "the item at [1, 0]");
  assertThrows(
    () => nd.array([1, 2], { shape: [3] }),
    RangeError,
    "needs 3 elements, received 2",
  );
  assertThrows(() => nd.array("12" as never), TypeError, 'the string "12"');
});

Deno.test("array refuses input nested in itself or too deep", () => {
  const loop: unknown[] = [];
  loop.push([loop]);
  assertThrows(() => nd.array(loop), RangeError, "not in itself");
  const late: unknown[] = [1];
  late.push(late);
  assertThrows(
    () => nd.array(late, { dtype: "generic" }),
    RangeError,
    "the item at [1]",
  );
  let deep = [1] as unknown[];
  for (let i = 0; i < 32; i++) deep = [deep];
  assertThrows(() => nd.array(deep), RangeError, "at most 32");
});

Deno.test("scalar2ndarray picks a dtype for its value", () => {
  const dtypes = [1, 1n, { re: 1, im: 2 }, "a", null].map((value) =>
    nd.scalar2ndarray(value).dtype
  );
  assertEquals(dtypes, [
    "float64",
    "int64",
    "complex128",
    "generic",
    "generic",
  ]);
  assertEquals(nd.ndarray2array(nd.scalar2ndarray(4)), [4]);
});

Deno.test("a huge broadcast is refused by whatever would spell it out", () => {
  const x = nd.broadcastTo(nd.scalar2ndarray(1), [1e7, 1e7]);
  const spellers: ((x: nd.NDArray) => unknown)[] = [
    nd.copy,
    nd.ndarray2array,
    JSON.stringify,
  ];
  for (const spell of spellers) {
    assertThrows(() => spell(x), RangeError, "[10000000, 10000000]");
  }
});

Deno.test("deep equality tells arrays apart", () => {
  assertEquals(counting([2]), counting([2]));
  assertThrows(() => assertEquals(counting([2]), counting([2], 1)), Error);
  assertThrows(() => assertEquals(counting([2]), counting([2, 1])), Error);
});
