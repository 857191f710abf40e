import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import {
  BooleanArray,
  fillBy,
  filledarray,
  fullLike,
} from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";

Deno.test("BooleanArray is made from a length, values or a buffer", () => {
  assertEquals([BooleanArray.name, BooleanArray.BYTES_PER_ELEMENT], [
    "BooleanArray",
    1,
  ]);
  assert(new BooleanArray() instanceof BooleanArray);
  assertEquals([...new BooleanArray(2)], [false, false]);
  assertEquals([...new BooleanArray(new Set([true, 0, -2]))], [
    true,
    false,
    true,
  ]);
  const bytes = Uint8Array.of(0, 7, 0, 1);
  const view = new BooleanArray(bytes.buffer, 1, 2);
  assertEquals([view.length, view.byteOffset, view.byteLength, view.get(0)], [
    2,
    1,
    2,
    true,
  ]);
  view.set(false);
  view.set(true, 1);
  assertEquals([...bytes], [0, 0, 1, 1]);
});

Deno.test("a bool takes a boolean or a number, and nothing whose truth is in doubt", () => {
  assertEquals([...fullLike([0, 0], 1, "bool")], [true, true]);
  assertEquals([...filledarray(0, 1, "bool")], [false]);
  const flags = new BooleanArray(1);
  for (const value of ["false", NaN, null, undefined, {}] as never[]) {
    assertThrows(() => filledarray(value, 1, "bool"), TypeError, "dtype bool");
    assertThrows(() => flags.set(value), TypeError, "dtype bool");
    assertThrows(() => new BooleanArray([value]), TypeError, "dtype bool");
  }
  assertThrows(() => flags.get(1), RangeError, "0..0, received 1");
  assertThrows(() => flags.set(true, -1), RangeError, "received -1");
  assertThrows(
    () => filledarray(true as never, 1, "uint8"),
    TypeError,
    "received true",
  );
});

Deno.test("booleans convert to 0 and 1, whatever their bytes, and numbers to booleans", () => {
  const mask = nd.array(new BooleanArray(Uint8Array.of(0, 7).buffer));
  assertEquals([...nd.copy(mask, { dtype: "uint8" })], [0, 1]);
  assertEquals([...nd.copy(mask, { dtype: "generic" })], [false, true]);
  assertEquals([...nd.copy(nd.array([0, 0.5, 256]), { dtype: "bool" })], [
    false,
    true,
    true,
  ]);
  assertEquals([String(mask), nd.scalar2ndarray(true).dtype], [
    "[false,  true]",
    "generic",
  ]);
  assertThrows(() => nd.toScijs(mask), TypeError, "bool");
});

Deno.test("another library's boolean array is used through its buffer", () => {
  const bytes = Uint8Array.of(1, 0, 0);
  const theirs = {
    buffer: bytes.buffer,
    byteOffset: 1,
    length: 2,
    BYTES_PER_ELEMENT: 1,
    get: (i: number) => bytes[i + 1] === 1,
  } as BooleanArray;
  nd.ndarray("bool", theirs, [2], [1], 0, "row-major").set(1, true);
  assertEquals([...bytes], [1, 0, 1]);
  fillBy(theirs, 0, 2, (flag) => !flag);
  assertEquals([...bytes], [1, 1, 0]);
  assertEquals(fullLike(theirs, true), new BooleanArray([true, true]));
});

Deno.test("float16 is the runtime's Float16Array, and rounds as it does", () => {
  assertEquals(filledarray(0.1, 1, "float16"), Float16Array.of(0.1));
  assertEquals([...nd.array([65519, 65520], { dtype: "float16" })], [
    65504,
    Infinity,
  ]);
  const made = [
    fullLike(new Float16Array(1), 1),
    nd.array(new Float16Array(1)),
    nd.zeros(1, { dtype: "bool" }).get(0),
  ] as const;
  assertType<
    IsExact<
      typeof made,
      readonly [Float16Array, nd.NDArray<"float16">, boolean]
    >
  >(true);
});

Deno.test("without Float16Array, float16 is refused and the rest works", () => {
  const stored = nd.zeros([1], { dtype: "float16" }).toJSON();
  const original = Object.getOwnPropertyDescriptor(globalThis, "Float16Array")!;
  Reflect.deleteProperty(globalThis, "Float16Array");
  try {
    for (
      const call of [
        () => filledarray(1, 1, "float16"),
        () => filledarray(1, new ArrayBuffer(2), "float16"),
        () => nd.zeros([1], { dtype: "float16" }),
        () => nd.array(stored),
      ]
    ) assertThrows(call, TypeError, "this runtime has no Float16Array");
    assertEquals(nd.array(Uint8Array.of(1)).dtype, "uint8");
  } finally {
    Object.defineProperty(globalThis, "Float16Array", original);
  }
});

Deno.test("bool and float16 are stored as booleans and numbers", () => {
  const header = {
    type: "sheaf/ndarray",
    version: 1,
    shape: [2],
    order: "row-major",
  } as const;
  const entries = { bool: [true, false], float16: [0.0999755859375, "NaN"] };
  for (const [dtype, data] of Object.entries(entries)) {
    const json = { ...header, shape: [2], dtype, data } as nd.NDArrayJSON;
    assertEquals(nd.array(json).toJSON(), json);
  }
  const damaged = { ...header, dtype: "bool", data: [true, 1] };
  assertThrows(
    () => nd.array(damaged as never),
    TypeError,
    "stored bool element",
  );
});
