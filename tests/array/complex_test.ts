import { assert, assertEquals, assertThrows } from "@std/assert";
import { Complex, Complex128Array, Complex64Array } from "../../array/mod.ts";

for (
  const [Class, Parts, name] of [[
    Complex128Array,
    Float64Array,
    "Complex128Array",
  ], [Complex64Array, Float32Array, "Complex64Array"]] as const
) {
  const bytes = 2 * Parts.BYTES_PER_ELEMENT;

  Deno.test(`${name} is made from a length, values or a buffer`, () => {
    assertEquals([Class.name, Class.BYTES_PER_ELEMENT, new Class().length], [
      name,
      bytes,
      0,
    ]);
    assert(new Class() instanceof Class);
    assertEquals([...new Class(1)], [new Complex(0, 0)]);
    assertEquals([...new Class(new Set([1, { re: 2, im: 3 }]))], [
      new Complex(1),
      new Complex(2, 3),
    ]);
    const parts = new Parts([1, 2, 3, 4, 5, 6]);
    const view = new Class(parts.buffer, bytes, 1);
    assertEquals([view.length, view.byteOffset, view.byteLength], [
      1,
      bytes,
      bytes,
    ]);
    assertEquals(view.get(0), new Complex(3, 4));
    view.set(9);
    assertEquals([...parts], [1, 2, 9, 0, 5, 6]);
  });

  Deno.test(`${name} refuses bad indices, values and sources`, () => {
    const z = new Class(2);
    assertThrows(() => z.get(2), RangeError, "0..1, received 2");
    assertThrows(() => z.set(1, -1), RangeError, "received -1");
    assertThrows(() => z.set("1" as never, 0), TypeError, 'the string "1"');
    assertThrows(() => new Class(0.5), TypeError, "received 0.5");
    assertThrows(() => new Class({} as never), TypeError, "expected a length");
    assertThrows(
      () => new Class(new ArrayBuffer(bytes + 4)),
      RangeError,
      "multiple",
    );
    assertThrows(() => new Class(1e14), RangeError, "fit in memory");
    assertThrows(
      () => new Class({ length: 1e14 }),
      RangeError,
      "fit in memory",
    );
  });
}

Deno.test("Complex takes only numbers", () => {
  assertThrows(() => new Complex(1, "2" as never), TypeError, 'the string "2"');
});
