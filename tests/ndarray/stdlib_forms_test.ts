// The call forms, options and members that code written for stdlib-js uses.
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as nd from "../../ndarray/mod.ts";
import { accessorArray } from "../array/_lists.ts";
import { fc } from "../_property.ts";
import {
  anyArray,
  anyArrayOfAnyShape,
  anyShape,
  bufferOf,
  counting,
  forAll,
  indicesOf,
  positionOf,
  valuesOf,
} from "./_model.ts";

Deno.test("an array's constructor takes the arguments of ndarray, and checks them", () => {
  const x = counting([2, 2]);
  const Class = x.constructor as new (...args: unknown[]) => nd.NDArray;
  const swapped = new Class("float64", x.data, [2, 2], [1, 2], 0, "row-major", {
    readonly: true,
  });
  assertEquals(swapped, nd.transpose(x));
  assertEquals(new Class("float64", x.data, [], [0], 3, "row-major").get(), 3);
  assertEquals(
    new Class("float64", x.data, [1], [undefined], 3, "row-major").get(0),
    3,
  );
  assertThrows(
    () => new Class("float64", x.data, [5], [1], 0, "row-major"),
    RangeError,
    "reaches 0..4",
  );
});

Deno.test("whatever creates an array honours readonly", () => {
  const makers = [
    (options: nd.CreateOptions) => nd.zeros([], options),
    (options: nd.CreateOptions) => nd.full([1], 7, options),
    (options: nd.CreateOptions) => nd.array([7], options),
    (options: nd.CreateOptions) => nd.scalar2ndarray(7, options),
    (options: nd.CreateOptions) => nd.copy(counting([1]), options),
  ];
  for (const make of makers) {
    assertThrows(
      () => nd.fill(make({ readonly: true }), 1),
      TypeError,
      "read-only",
    );
    assertEquals([...nd.fill(make({ readonly: false }), 1)], [1]);
    assertThrows(
      () => make({ readonly: 1 as never }),
      TypeError,
      "readonly must be a boolean",
    );
  }
});

Deno.test("array honours ndmin and flatten", () => {
  const x = nd.array([[1, 2, 3]], { ndmin: 4 });
  assertEquals([x.shape, x.strides, [...x]], [[1, 1, 1, 3], [3, 3, 3, 1], [
    1,
    2,
    3,
  ]]);
  assertEquals(nd.array([[1]], { ndmin: 1 }).shape, [1, 1]);
  assertEquals(nd.array([1, 2], { shape: [2, 1], ndmin: 3 }).shape, [1, 2, 1]);
  assertThrows(
    () => nd.array([1], { ndmin: 33 }),
    RangeError,
    "ndmin must lie in 0..32",
  );
  const ragged = [[1], [2, 3]];
  assertEquals(
    [...nd.array(ragged, { dtype: "generic", flatten: false })],
    ragged,
  );
  assertThrows(
    () => nd.array(ragged, { flatten: false }),
    TypeError,
    "the item at [0]",
  );
});

Deno.test("array with copy: false shares the data wherever it can", () => {
  const bytes = Uint8Array.of(1, 2, 3, 4);
  const x = nd.array(bytes, { copy: false, shape: [2, 2] });
  assertStrictEquals(x.data, bytes);
  const view = nd.array(nd.transpose(x), { copy: false, ndmin: 3 });
  assertStrictEquals(view.data, bytes);
  assertEquals([view.flags.READONLY, [...view]], [true, [1, 3, 2, 4]]);
  for (const list of [["a", "b"], accessorArray(["a", "b"])]) {
    assertStrictEquals(
      nd.array(list, { copy: false, dtype: "generic" }).data,
      list,
    );
  }
  assertEquals(nd.array([[1], [2]], { copy: false, dtype: "generic" }).shape, [
    2,
    1,
  ]);
  assertEquals(
    nd.array(bytes, { copy: false, dtype: "int8" }).data,
    Int8Array.of(1, 2, 3, 4),
  );
});

Deno.test("copy: false never changes which elements array gives", () => {
  const order = fc.constantFrom<nd.Order | undefined>(
    undefined,
    "row-major",
    "column-major",
  );
  forAll(
    fc.tuple(anyArrayOfAnyShape({ repeats: true }), order),
    ([x, order]) => {
      for (
        const shape of [undefined, x.shape, x.shape.toReversed(), [x.length]]
      ) {
        const shared = nd.array(x, { order, shape, copy: false });
        assertEquals(nd.copy(shared), nd.array(x, { order, shape }));
      }
    },
  );
});

Deno.test("copy takes a dtype and an order, and still serves as a callback of map", () => {
  const x = counting([2, 2]);
  const y: nd.NDArray<"int8"> = nd.copy(x, {
    dtype: "int8",
    order: "column-major",
  });
  assertEquals(y.data, Int8Array.of(0, 2, 1, 3));
  assertThrows(
    () => nd.copy(nd.array([0.5]), { dtype: "int8" }),
    TypeError,
    "0.5",
  );
  assertThrows(() => nd.copy(x, "int8" as never), TypeError, "options must be");
  assertEquals([x, x].map(nd.copy), [x, x]);
});

Deno.test("a length stands for a shape, and a data type object for its name", () => {
  assertEquals([nd.zeros(3), nd.full(1, 7)], [nd.zeros([3]), nd.full([1], 7)]);
  assertThrows(() => nd.zeros(-1), RangeError, "received -1");
  const dtype = { toString: () => "int8" };
  assertEquals(
    nd.ndarray(dtype, new Int8Array(1), [1], [1], 0, "row-major").dtype,
    "int8",
  );
  assertEquals(
    nd.zeros(1, { dtype: dtype as never }).data,
    new Int8Array(1) as never,
  );
});

Deno.test("slice takes strict and writable by position", () => {
  const x = counting([3]);
  nd.fill(nd.slice(x, nd.MultiSlice(1), true, true), 9);
  assertEquals([...x], [0, 9, 2]);
  const outside = nd.MultiSlice(nd.Slice(9));
  const empty = nd.slice(x, outside, false, false);
  assertEquals([empty.length, empty.flags.READONLY], [0, true]);
  assertThrows(
    () => nd.slice(x, outside, true, false),
    RangeError,
    "received 9",
  );
});

Deno.test("slice and its kin take strict alone, and give a read-only view", () => {
  const x = counting([3]);
  const from = (start: number, strict: boolean) => [
    () => nd.slice(x, nd.MultiSlice(nd.Slice(start, null)), strict),
    () => nd.sliceDimension(x, 0, nd.Slice(start, null), strict),
    () => nd.sliceDimensionFrom(x, 0, start, strict),
  ];
  for (const call of from(1, false)) {
    assertEquals([[...call()], call().flags.READONLY], [[1, 2], true]);
  }
  for (const call of from(9, false)) assertEquals(call().length, 0);
  for (const call of from(9, true)) assertThrows(call, RangeError, "9");
  assertEquals(nd.sliceDimensionTo(x, 0, 9, false).length, 0);
  assertThrows(() => nd.sliceDimensionTo(x, 0, 9, true), RangeError, "9");
  nd.fill(nd.sliceDimensionTo(x, 0, 1, true, true), 7);
  nd.fill(nd.sliceDimensionFrom(x, 0, 2, true, true), 8);
  assertEquals([...x], [7, 1, 8]);
});

Deno.test("iget and iset need no index without axes, and only then", () => {
  const x = nd.slice(counting([3]), "2", { writable: true });
  assertEquals([x.iget(), x.iset(7).iget(), x.iset(0, 8).iget(0)], [2, 7, 8]);
  assertThrows(() => counting([1]).iget(), TypeError, "received undefined");
  assertThrows(() => counting([1]).iset(0), TypeError, "received undefined");
});

Deno.test("a generic array over accessors acts as one over a plain array", () => {
  const shapes = fc.oneof(anyShape(1), fc.constant<number[]>([2, 70]));
  forAll(shapes.chain((shape) => anyArray(shape, "generic")), (x) => {
    const hidden = bufferOf(x);
    const over = () =>
      nd.ndarray(
        "generic",
        accessorArray(hidden),
        x.shape,
        x.strides,
        x.offset,
        x.order,
      );
    const steps: ((y: nd.NDArray, same: nd.NDArray) => unknown)[] = [
      (y, same) => nd.assign(nd.slice(same, "::-1, ..."), y),
      (y) => nd.fillBy(y, (value, [i]) => `${value} ${i}`),
      (y) => nd.fillMask(y, null, nd.maskBy(y, (_, [i]) => i % 2)),
      (y) => nd.fill(y, "all"),
    ];
    for (const step of steps) {
      step(x, x);
      step(over(), over());
      assertEquals([hidden, [...over()], nd.copy(over())], [
        bufferOf(x),
        valuesOf(x),
        nd.copy(x),
      ]);
    }
  }, 60);
});

Deno.test("accessors may hide the very buffer that is the source", () => {
  const x = counting([4]);
  const hidden = nd.ndarray(
    "generic",
    accessorArray(x.data),
    [4],
    [1],
    0,
    "row-major",
  );
  nd.assign(nd.slice(x, "::-1"), hidden);
  assertEquals([...x], [3, 2, 1, 0]);
  assertThrows(() => nd.toScijs(hidden), TypeError, "plain or typed array");
});

Deno.test("byteLength counts a view's own elements", () => {
  const sizes = (x: nd.NDArray) => [x.BYTES_PER_ELEMENT, x.byteLength];
  assertEquals(sizes(nd.slice(nd.zeros(6, { dtype: "complex64" }), "::2")), [
    8,
    24,
  ]);
  assertEquals(sizes(nd.zeros(6, { dtype: "bool" })), [1, 6]);
  assertEquals(sizes(nd.zeros(6, { dtype: "generic" })), [null, null]);
});

Deno.test("an array flagged as contiguous runs through its data one by one", () => {
  let flagged = 0;
  forAll(anyArrayOfAnyShape({ repeats: true }), (x) => {
    const { ROW_MAJOR_CONTIGUOUS, COLUMN_MAJOR_CONTIGUOUS } = x.flags;
    const turned = nd.transpose(x, { axes: [...x.shape.keys()].reverse() });
    assertEquals(turned.flags.ROW_MAJOR_CONTIGUOUS, COLUMN_MAJOR_CONTIGUOUS);
    assertEquals(
      nd.copy(x, { order: "row-major" }).flags.ROW_MAJOR_CONTIGUOUS,
      x.length > 0,
    );
    if (!ROW_MAJOR_CONTIGUOUS) return;
    flagged++;
    const distances = indicesOf(x.shape).map((at) =>
      Math.abs(positionOf(x, at) - x.offset)
    );
    assertEquals(distances, [...distances.keys()]);
  });
  assert(flagged > 20);
});

Deno.test("a Slice and a MultiSlice print as their calls", () => {
  assertEquals(
    `${nd.MultiSlice(nd.Slice(1, null, -2), undefined, 3)}`,
    "MultiSlice(Slice(1,null,-2),null,3)",
  );
});

Deno.test("fromScijs takes a chunk without an offset, and an empty reversed view", () => {
  const chunk = { data: Int16Array.of(1, 2), shape: [2], stride: [1] };
  assertEquals([...nd.fromScijs(chunk)], [1, 2]);
  assertEquals(
    nd.fromScijs({ ...chunk, shape: [0], stride: [-1], offset: -1 }).shape,
    [0],
  );
  assertThrows(
    () => nd.fromScijs({ ...chunk, offset: -1 }),
    RangeError,
    "offset",
  );
});
