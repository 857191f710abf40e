import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import {
  Complex,
  type Complex128Array,
  Complex64Array,
  type DType,
  filledarray,
  filledarrayBy,
  fullLike,
} from "../../array/mod.ts";
import { DTYPES, range, sample } from "../ndarray/_model.ts";

Deno.test("filledarray, filledarrayBy and fullLike make every dtype", () => {
  for (const dtype of DTYPES) {
    const value = sample(5, dtype);
    for (const length of [0, 1, 7]) {
      const x = filledarray(value, length, dtype);
      assertEquals([...x], range(length).map(() => value));
      assertEquals(fullLike(x, value), x);
      const y = filledarrayBy(length, dtype, (i) => sample(i, dtype));
      assertEquals([...y], range(length).map((i) => sample(i, dtype)));
    }
    assertEquals(filledarray(dtype), filledarray(value, 0, dtype));
    assertEquals(filledarrayBy(dtype), filledarray(dtype));
  }
  assertEquals(filledarray(), new Float64Array(0));
  assertEquals(fullLike({ length: 1 }, "a"), ["a"]);
});

Deno.test("a length comes from a number, an array-like or an iterable", () => {
  for (
    const source of [
      2,
      ["a", "b"],
      { length: 2 },
      new Complex64Array(2),
      new Set("ab"),
    ]
  ) {
    assertEquals(filledarray(1, source), new Float64Array([1, 1]));
    assertEquals(filledarrayBy(source, (i) => i), new Float64Array([0, 1]));
  }
  assertEquals(filledarray("int8", [0].values(), "generic"), ["int8"]);
  assertEquals(filledarray(undefined, 1, "generic"), [undefined]);
});

Deno.test("a buffer is viewed, with trailing arguments in any mix", () => {
  const all = new Float64Array(4);
  const { buffer } = all;
  assertStrictEquals(filledarray(1, buffer).buffer, buffer);
  filledarray(2, buffer, 8);
  filledarray(3, buffer, 16, 1);
  assertEquals([...all], [1, 2, 3, 2]);
  filledarray({ re: 4, im: 5 }, buffer, 16, "complex128");
  filledarrayBy(buffer, undefined, 1, "float64", () => 6);
  assertEquals([...all], [6, 2, 4, 5]);
  assertEquals(filledarray(0, buffer, "int16").length, 16);
  assertEquals(filledarray(0, buffer, 32, undefined, "complex64").length, 0);
  assertEquals(filledarray(0, new SharedArrayBuffer(3), "int8").length, 3);
});

Deno.test("filledarrayBy passes thisArg, and stores as the typed array does", () => {
  const x = filledarrayBy(2, "uint8", function (i) {
    return this.first + i;
  }, { first: 255.5 });
  assertEquals([...x], [255, 0]);
});

Deno.test("a fill value must fit its dtype", () => {
  const z = { re: 1, im: 0 };
  const rules: [DType, fits: unknown[], misfits: unknown[]][] = [
    ["float64", [NaN, -Infinity, 0.1], ["1", 1n, z, null, true]],
    ["int8", [-128, 127], [-129, 128, 1.5, NaN, 1n, z]],
    ["int16", [-32768, 32767], [-32769, 32768]],
    ["int32", [-(2 ** 31), 2 ** 31 - 1], [-(2 ** 31) - 1, 2 ** 31, Infinity]],
    ["uint8", [0, 255], [-1, 256]],
    ["uint16", [0, 65535], [-1, 65536]],
    ["uint32", [0, 2 ** 32 - 1], [-1, 2 ** 32]],
    ["uint8c", [0, 255], [NaN, "1"]],
    ["int64", [-(2n ** 63n), 2n ** 63n - 1n], [
      -(2n ** 63n) - 1n,
      2n ** 63n,
      2 ** 53,
      0.5,
    ]],
    ["uint64", [0n, 2n ** 64n - 1n], [-1n, -1, 2n ** 64n]],
    ["complex128", [new Complex(1, 2)], [{ re: 1 }, [1, 2], 1n, null]],
  ];
  for (const [dtype, fits, misfits] of rules) {
    for (const value of fits) {
      assertEquals([...filledarray(value, 1, dtype)], [value]);
    }
    for (const value of misfits) {
      assertThrows(() => filledarray(value, 0, dtype), TypeError, "must be");
    }
  }
  assertEquals([-5, 1.5, 300].map((v) => filledarray(v, 1, "uint8c")[0]), [
    0,
    2,
    255,
  ]);
  assertEquals(filledarray(0.1, 1, "float32")[0], Math.fround(0.1));
  assertEquals(filledarray(2 ** 53 - 1, 1, "int64")[0], 2n ** 53n - 1n);
  assertEquals(filledarray(2, 1, "complex64").get(0), new Complex(2, 0));
});

Deno.test("bad arguments are named, and leave the buffer as it was", () => {
  const bytes = new Uint8Array(12);
  const call = (...args: unknown[]) => () => filledarray(...args as []);
  assertThrows(call(1, -1), RangeError, "received -1");
  assertThrows(call(1, 1.5), TypeError, "length must be an integer");
  assertThrows(call(1), TypeError, "expected a length");
  assertThrows(call(1, {}), TypeError, "expected a length");
  assertThrows(call(1, 2, "int"), TypeError, 'received the string "int"');
  assertThrows(call(1, 2, 3), TypeError, "only a dtype may follow");
  assertThrows(call(1, 1e14), RangeError, "fit in memory");
  assertThrows(call(1, { length: 1e9 }, "generic"), RangeError, "33554432");
  assertThrows(call(1, bytes.buffer), RangeError, "multiple of 8, received 12");
  assertThrows(
    call(1, bytes.buffer, 1, "int16"),
    RangeError,
    "byteOffset must be a multiple of 2",
  );
  assertThrows(
    call(1, bytes.buffer, 16, "int8"),
    RangeError,
    "byteOffset must lie in 0..12",
  );
  assertThrows(
    call(1, bytes.buffer, 0, 2),
    RangeError,
    "length must lie in 0..1",
  );
  assertThrows(call(1, bytes.buffer, "generic"), TypeError, "numeric dtype");
  assertThrows(call(300, bytes.buffer, "int8"), TypeError, "300");
  assertThrows(
    () => filledarrayBy(2 as never),
    TypeError,
    "callback must be a function",
  );
  assertThrows(() => fullLike(2 as never, 0 as never), TypeError, "array-like");
  assertEquals(bytes, new Uint8Array(12));
});

Deno.test("an endless iterable is refused", () => {
  const item = { done: false, value: 0 };
  const endless = { [Symbol.iterator]: () => ({ next: () => item }) };
  assertThrows(() => filledarray(1, endless), RangeError, "must end within");
});

Deno.test("return types follow the dtype", () => {
  const made = [
    filledarray(1, 5, "uint8"),
    filledarray(1, 5),
    filledarray(1, new ArrayBuffer(8), 0, "int64"),
    filledarray("a", 5, "generic"),
    filledarrayBy(5, "complex128", (i) => i),
    filledarrayBy(5, "generic", (i) => i > 0),
    fullLike(new Int16Array(1), 1),
    fullLike(new Complex64Array(1), 1),
    fullLike([1], "a"),
    fullLike([1], 1, "uint8c"),
  ] as const;
  assertType<
    IsExact<
      typeof made,
      readonly [
        Uint8Array,
        Float64Array,
        BigInt64Array,
        string[],
        Complex128Array,
        boolean[],
        Int16Array,
        Complex64Array,
        string[],
        Uint8ClampedArray,
      ]
    >
  >(true);
  // @ts-expect-error A bigint does not go into a float array.
  assertThrows(() => filledarray(1n, 5), TypeError);
  // @ts-expect-error A callback gives bigints for int64.
  assertThrows(() => filledarrayBy(5, "int64", (i) => i), TypeError);
});

Deno.test("filledarrayBy refuses a callback without a length", () => {
  const call = filledarrayBy as (...args: unknown[]) => unknown;
  assertThrows(() => call(() => 1), TypeError, "expected a length");
  assertThrows(() => call("int8", () => 1), TypeError, "expected a length");
});
