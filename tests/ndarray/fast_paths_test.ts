// Arrays large enough for native runs, tiles and words, held to the model.
import { assertEquals } from "@std/assert";
import { Complex, type DType } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import {
  anyArray,
  anyDType,
  anySource,
  broadcastValues,
  bufferAfter,
  bufferOf,
  DTYPES,
  forAll,
  indicesOf,
  sample,
  stored,
} from "./_model.ts";

function assertFills(x: nd.NDArray, value: unknown) {
  const expected = bufferAfter(x, indicesOf(x.shape), () => value);
  assertEquals(bufferOf(nd.fill(x, value)), expected);
}

function assertAssigns(source: nd.NDArray, x: nd.NDArray) {
  const values = broadcastValues(source, x.shape);
  const expected = bufferAfter(
    x,
    indicesOf(x.shape),
    (i) => stored(values[i], x.dtype),
  );
  assertEquals(bufferOf(nd.assign(source, x)), expected);
}

function numbered(shape: number[], dtype: DType): nd.NDArray {
  let count = 0;
  return nd.fillBy(nd.zeros(shape, { dtype }), () => sample(count++, dtype));
}

const large = fc.tuple(
  fc.constantFrom<number[]>(
    [63],
    [64],
    [4099],
    [3, 130],
    [65, 67],
    [2, 33, 70],
    [
      9,
      8,
      7,
      3,
    ],
  ),
  anyDType,
).chain(([shape, dtype]) => anyArray(shape, dtype));

Deno.test("fill of a large array in any layout matches the model", () => {
  forAll(large, (x) => assertFills(x, sample(126, x.dtype)), 80);
});

Deno.test("assign between large arrays in any layouts matches the model", () => {
  const cases = large.chain((x) =>
    fc.tuple(anySource(x.shape, x.dtype), fc.constant(x))
  );
  forAll(cases, ([source, x]) => assertAssigns(source, x), 120);
});

Deno.test("block, strided, broadcast and transposed writes match the model in every dtype", () => {
  for (const dtype of DTYPES) {
    for (const region of ["...", "1:-2, 3:-1", ":, 1::2", "::-1, 4:"]) {
      const x = nd.slice(numbered([72, 76], dtype), region, { writable: true });
      const [height, width] = x.shape;
      assertFills(x, sample(126, dtype));
      assertAssigns(numbered([width], dtype), x);
      assertAssigns(nd.transpose(numbered([width, height], dtype)), x);
    }
  }
});

Deno.test("fill keeps -0 and NaN, in either part of a complex number too", () => {
  for (const value of [-0, NaN]) assertFills(nd.full([5000], 1), value);
  for (const [re, im] of [[0, -0], [NaN, NaN], [2, 2]]) {
    assertFills(numbered([100], "complex64"), new Complex(re, im));
  }
});

Deno.test("writes that span several tiles, or runs too long to copy, match the model", () => {
  assertAssigns(
    nd.transpose(numbered([515, 9], "int16")),
    numbered([9, 515], "int16"),
  );
  assertAssigns(
    nd.transpose(numbered([9, 515], "int16")),
    numbered([515, 9], "int16"),
  );
  const wide = numbered([2, 16_390], "float32");
  assertFills(nd.slice(wide, ":, 1:", { writable: true }), 126);
});
