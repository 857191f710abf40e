import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { BooleanArray } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import {
  anyArray,
  anyArrayOfAnyShape,
  anyDType,
  broadcastValues,
  bufferAfter,
  bufferOf,
  counting,
  forAll,
  indicesOf,
  range,
  sample,
  valuesOf,
} from "./_model.ts";

/** Masks of either dtype, in any layout, that broadcast to `shape`. */
function anyMask(shape: number[]): fc.Arbitrary<nd.NDArray> {
  const masks = fc.tuple(
    fc.tuple(...shape.map((n) => fc.constantFrom(n, n, n, 1))),
    fc.constantFrom(0, 0, 0, 1, 5),
    fc.constantFrom("bool" as const, "uint8" as const),
  ).chain(([lengths, dropped, dtype]) =>
    anyArray(lengths.slice(dropped), dtype, { repeats: true })
  );
  const byte = fc.constantFrom(0, 0, 0, 1, 1, 2, 255);
  return fc.tuple(masks, fc.array(byte, { minLength: 11, maxLength: 11 })).map(
    ([mask, pattern]) => {
      const bytes = new Uint8Array((mask.data as Uint8Array).buffer);
      bytes.set(bytes.map((_, i) => pattern[i % 11]));
      return mask;
    },
  );
}

function markedIndices(x: nd.NDArray, mask: nd.NDArray): number[][] {
  const marks = broadcastValues(mask, x.shape);
  return indicesOf(x.shape).filter((_, i) => marks[i]);
}

function withMask(arrays: fc.Arbitrary<nd.NDArray>) {
  return arrays.chain((x) => fc.tuple(fc.constant(x), anyMask(x.shape)));
}

/** More elements than one block of offsets holds. */
const large = fc.tuple(
  fc.constantFrom<number[]>([4099], [3, 1025], [700, 3], [5, 30, 20]),
  anyDType,
)
  .chain(([shape, dtype]) => anyArray(shape, dtype));

Deno.test("maskBy asks about each element once, in row-major order", () => {
  forAll(anyArrayOfAnyShape({ repeats: true }), (x) => {
    const calls: unknown[] = [];
    const mask = nd.maskBy(x, function (value, indices, same) {
      assertStrictEquals(same, x);
      return this.push([value, indices]) % 3;
    }, calls);
    const values = valuesOf(x);
    assertEquals(calls, indicesOf(x.shape).map((at, i) => [values[i], at]));
    assertEquals([mask.dtype, mask.shape, mask.order], [
      "bool",
      x.shape,
      x.order,
    ]);
    assertEquals(valuesOf(mask), values.map((_, i) => (i + 1) % 3 !== 0));
  });
});

Deno.test("fillMask writes the marked elements and no others", () => {
  const holds = ([x, mask]: nd.NDArray[]) => {
    const value = sample(126, x.dtype);
    const expected = bufferAfter(x, markedIndices(x, mask), () => value);
    assertStrictEquals(nd.fillMask(x, value, mask), x);
    assertEquals(bufferOf(x), expected);
  };
  forAll(withMask(anyArrayOfAnyShape()), holds);
  forAll(withMask(large), holds, 40);
});

Deno.test("selectMask gives the marked elements in row-major order", () => {
  const holds = ([x, mask]: nd.NDArray[]) => {
    const expected = valuesOf(x, markedIndices(x, mask));
    const y = nd.selectMask(x, mask);
    assertEquals([y.dtype, y.shape, bufferOf(y)], [
      x.dtype,
      [expected.length],
      expected,
    ]);
  };
  forAll(withMask(anyArrayOfAnyShape({ repeats: true })), holds);
  forAll(withMask(large), holds, 40);
});

Deno.test("a mask that overlaps its target is read first", () => {
  const n = 5000;
  const bytes = new Uint8Array(n).fill(1);
  for (const data of [bytes, new BooleanArray(bytes.buffer)]) {
    bytes.fill(1);
    const x = nd.array(bytes, { copy: false });
    nd.fillMask(x, 0, nd.slice(nd.array(data, { copy: false }), "::-1"));
    assertEquals(bytes, new Uint8Array(n));
  }
});

Deno.test("a refused mask or value changes nothing", () => {
  const x = counting([2, 3]);
  const all = nd.full([3], true, { dtype: "bool" });
  assertThrows(
    () => nd.fillMask(x, 9, nd.full([3], 1)),
    TypeError,
    "bool or uint8",
  );
  assertThrows(
    () => nd.fillMask(x, 9, [true] as never),
    TypeError,
    "expected an ndarray",
  );
  assertThrows(
    () => nd.fillMask(x, 9, nd.slice(all, ":2")),
    RangeError,
    "[2] does not broadcast to [2, 3]",
  );
  assertThrows(() => nd.fillMask(x, "9" as never, all), TypeError, '"9"');
  assertThrows(
    () => nd.fillMask(nd.slice(x, "..."), 9, all),
    TypeError,
    "read-only",
  );
  assertThrows(
    () => nd.selectMask(all, nd.broadcastTo(all, [2, 3])),
    RangeError,
    "broadcast",
  );
  assertThrows(
    () => nd.maskBy(x, 1 as never),
    TypeError,
    "predicate must be a function",
  );
  assertThrows(
    () => nd.maskBy(x, () => Promise.resolve(false)),
    TypeError,
    "async",
  );
  assertEquals(x, counting([2, 3]));
});

Deno.test("on a square array, axis says whether a 1-D mask marks rows or columns", () => {
  const square = () => nd.array([[1, 2], [3, 4]]);
  const mask = nd.array([true, false], { dtype: "bool" });
  const filled = (options?: nd.AxisOptions) =>
    nd.ndarray2array(nd.fillMask(square(), 0, mask, options));
  assertEquals(filled({ axis: 0 }), [[0, 0], [3, 4]]);
  assertEquals(filled({ axis: 1 }), [[0, 2], [0, 4]]);
  assertEquals([filled(), filled({})], [filled({ axis: 1 }), filled()]);
  assertThrows(() => filled({ dim: 0 } as never), TypeError, "called axis");
  assertThrows(
    () => nd.selectMask(nd.zeros([3, 2]), mask, { axis: 0 }),
    RangeError,
    "must match those of [3, 2] from axis 0 on, received shape [2]",
  );
});

Deno.test("a mask with an axis may be a part of the array that it fills", () => {
  const x = nd.array([[0, 1, 0], [0, 0, 0], [0, 0, 0]], { dtype: "uint8" });
  nd.fillMask(x, 1, nd.slice(x, "0, :"), { axis: 0 });
  assertEquals([...x], [0, 1, 0, 1, 1, 1, 0, 0, 0]);
  nd.fillMask(x, 0, nd.slice(x, ":, 1"), { axis: 0 });
  assertEquals([...x], [0, 0, 0, 0, 0, 0, 0, 0, 0]);
});

Deno.test("selectMask with an axis is take of the marked indices, for any dtype and layout", () => {
  forAll(anyArrayOfAnyShape(), (x) => {
    x.shape.forEach((length, axis) => {
      const marks = range(length).map((i) => i % 3 !== 1);
      const mask = nd.array(marks, { dtype: "bool" });
      const taken = nd.take(x, range(length).filter((i) => marks[i]), { axis });
      const selected = nd.selectMask(x, mask, { axis });
      assertEquals(selected.shape, taken.shape);
      assertEquals(valuesOf(selected), valuesOf(taken));
    });
  });
});
