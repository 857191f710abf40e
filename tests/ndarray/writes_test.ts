import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { Complex, Complex64Array, filledarrayBy } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import {
  anyArrayOfAnyShape,
  anyDType,
  anySelection,
  anyShape,
  anySource,
  broadcastValues,
  bufferAfter,
  bufferOf,
  casts,
  counting,
  DTYPES,
  forAll,
  indicesOf,
  range,
  regionOf,
  sample,
  stored,
  valuesOf,
} from "./_model.ts";

Deno.test("fill and fillSlice write their region and nothing else", () => {
  forAll(anySelection(), ([x, parts]) => {
    const [a, b] = [sample(125, x.dtype), sample(126, x.dtype)];
    let expected = bufferAfter(x, regionOf(x.shape, parts).indices, () => a);
    assertStrictEquals(nd.fillSlice(x, a, ...parts), x);
    assertEquals(bufferOf(x), expected);
    expected = bufferAfter(x, indicesOf(x.shape), () => b);
    assertStrictEquals(nd.fill(x, b), x);
    assertEquals(bufferOf(x), expected);
  });
});

Deno.test("toFilledSlice fills a copy of any array", () => {
  forAll(anySelection({ repeats: true }), ([x, parts]) => {
    const before = bufferOf(x);
    const value = sample(126, x.dtype);
    const region = new Set(regionOf(x.shape, parts).indices.map(String));
    const all = indicesOf(x.shape);
    const y = nd.toFilledSlice(nd.slice(x, "..."), value, parts);
    assertEquals([y.dtype, y.shape, y.order], [x.dtype, x.shape, x.order]);
    assertEquals(
      valuesOf(y),
      valuesOf(x).map((old, i) => region.has(`${all[i]}`) ? value : old),
    );
    assertEquals([bufferOf(x), y.flags.READONLY], [before, false]);
  });
});

Deno.test("fillBy and fillSliceBy call back in row-major order, with coordinates to keep", () => {
  forAll(fc.tuple(anySelection(), fc.boolean()), ([[x, parts], whole]) => {
    const indices = whole
      ? indicesOf(x.shape)
      : regionOf(x.shape, parts).indices;
    const values = valuesOf(x, indices);
    const expected = bufferAfter(x, indices, (i) => sample(i, x.dtype));
    const calls: unknown[] = [];
    function callback(
      this: unknown[],
      value: unknown,
      at: number[],
      y: nd.NDArray,
    ) {
      assertStrictEquals(y, x);
      return sample(this.push([value, at]) - 1, x.dtype);
    }
    const result = whole
      ? nd.fillBy(x, callback, calls)
      : nd.fillSliceBy(x, ...parts, {}, callback, calls);
    assertStrictEquals(result, x);
    assertEquals(calls, indices.map((at, i) => [values[i], at]));
    assertEquals(bufferOf(x), expected);
  });
});

Deno.test("fillBy stores results as the typed array does, whatever happens to indices", () => {
  const x = nd.fillBy(nd.zeros([2, 2], { dtype: "uint8" }), (_, at) => {
    const value = 255.5 + 2 * at[0] + at[1];
    at.fill(99);
    return value;
  });
  assertEquals(valuesOf(x), [255, 0, 1, 2]);
  const z = nd.zeros([1], { dtype: "complex64" });
  assertEquals(nd.fillBy(z, () => 2).get(0), new Complex(2, 0));
  assertThrows(() => nd.fillBy(z, () => "2" as never), TypeError, "{ re, im }");
});

Deno.test("sliceAssign broadcasts and casts as the model does", () => {
  const cases = anySelection().chain(([x, parts]) =>
    fc.tuple(
      fc.constant(x),
      fc.constant(parts),
      anySource(regionOf(x.shape, parts).shape, x.dtype),
    )
  );
  forAll(cases, ([x, parts, source]) => {
    const { shape, indices } = regionOf(x.shape, parts);
    const values = broadcastValues(source, shape);
    const expected = bufferAfter(x, indices, (i) => stored(values[i], x.dtype));
    assertStrictEquals(nd.sliceAssign(source, x, ...parts), x);
    assertEquals(bufferOf(x), expected);
  }, 1000);
});

Deno.test("assign casts exactly the mostly safe pairs of dtypes", () => {
  for (const from of DTYPES) {
    for (const to of DTYPES) {
      const source = nd.full([2], sample(5, from), { dtype: from });
      const assign = () => nd.assign(source, nd.zeros([2], { dtype: to }));
      if (casts(from, to)) {
        assertEquals(assign().get(1), stored(sample(5, from), to));
      } else assertThrows(assign, TypeError, `received dtype ${from}`);
    }
  }
});

Deno.test("assign reads an overlapping source as if it were copied first", () => {
  const cases = fc.tuple(anyShape(), anyDType).chain(([shape, dtype]) => {
    const strides = fc.tuple(
      ...shape.map(() => fc.integer({ min: -3, max: 3 })),
    );
    const packed = nd.zeros(shape).strides;
    const sourceStrides = fc.oneof(strides, fc.constant(packed));
    return fc.tuple(
      fc.constant({ shape, dtype, packed }),
      sourceStrides,
      fc.nat(20),
    );
  });
  forAll(cases, ([{ shape, dtype, packed }, strides, shift]) => {
    const length = 120 + nd.zeros(shape).length;
    const data = filledarrayBy(length, dtype, (i) => sample(i, dtype));
    const target = nd.ndarray(dtype, data, shape, packed, 55, "row-major");
    const source = nd.ndarray(
      dtype,
      data,
      shape,
      strides,
      45 + shift,
      "row-major",
    );
    const values = valuesOf(source);
    const expected = bufferAfter(target, indicesOf(shape), (i) => values[i]);
    assertStrictEquals(nd.assign(source, target), target);
    assertEquals(bufferOf(target), expected);
  });
});

Deno.test("assign sees overlap through other arrays on the same memory", () => {
  const over = (
    data: Uint8Array | Uint16Array | Float32Array | Complex64Array,
  ) => nd.ndarray(nd.array(data).dtype, data, [4], [1], 0, "row-major");
  const bytes = new Uint8Array([0, 0, 1, 2, 3, 4, 0, 0]);
  const wide = nd.assign(
    over(bytes.subarray(2)),
    over(new Uint16Array(bytes.buffer)),
  );
  assertEquals(valuesOf(wide), [1, 2, 3, 4]);

  const floats = new Float32Array([1, 2, 3, 4, 0, 0, 0, 0]);
  nd.assign(over(floats), over(new Complex64Array(floats.buffer)));
  assertEquals([...floats], [1, 0, 2, 0, 3, 0, 4, 0]);

  const shared = new Uint8Array(new SharedArrayBuffer(5));
  shared.set([1, 2, 3, 4, 5]);
  nd.assign(
    over(shared),
    over(new Uint8Array(structuredClone(shared.buffer), 1)),
  );
  assertEquals([...shared], [1, 1, 2, 3, 4]);
});

Deno.test("assign drops a source's leading axes of length 1, as NumPy does", () => {
  assertEquals(valuesOf(nd.assign(counting([1, 1, 2], 5), counting([2]))), [
    5,
    6,
  ]);
});

Deno.test("diagonal, fillDiagonal and assignDiagonal agree with the model", () => {
  const cases = anyArrayOfAnyShape({ minRank: 2 }).chain((x) =>
    fc.tuple(
      fc.constant(x),
      fc.shuffledSubarray(range(x.ndims), { minLength: 2, maxLength: 2 }),
      fc.integer({ min: -4, max: 4 }),
    )
  );
  forAll(cases, ([x, [row, column], k]) => {
    const others = (list: number[]) =>
      list.filter((_, axis) => axis !== row && axis !== column);
    const key = (at: number[]) => [...others(at), at[row]].join();
    const indices = indicesOf(x.shape).filter((at) =>
      at[column] - at[row] === k
    )
      .sort((a, b) => key(a) < key(b) ? -1 : 1);
    const dims = [row - x.ndims, column];
    const view = nd.diagonal(x, { dims, k });
    assertEquals(view.shape.slice(0, -1), others(x.shape));
    assertEquals(valuesOf(view), valuesOf(x, indices));

    const value = sample(126, x.dtype);
    let expected = bufferAfter(x, indices, () => value);
    assertEquals(bufferOf(nd.fillDiagonal(x, value, dims, k)), expected);

    const values = filledarrayBy(
      view.length,
      x.dtype,
      (i) => sample(i, x.dtype),
    );
    const source = nd.array(values, { dtype: x.dtype, shape: view.shape });
    expected = bufferAfter(x, indices, (i) => sample(i, x.dtype));
    assertEquals(bufferOf(nd.assignDiagonal([source, x], dims, k)), expected);
  });
});

const one = nd.scalar2ndarray(1, { dtype: "int8" });

const SLICE_WRITES:
  ((x: nd.NDArray, s: string, o?: nd.BoundsOptions) => nd.NDArray)[] = [
    (x, s, o) => nd.fillSlice(x, 1, s, o),
    (x, s, o) => nd.fillSliceBy(x, s, o, () => 1),
    (x, s, o) => nd.sliceAssign(one, x, s, o),
  ];

Deno.test("a write out of bounds throws, does nothing if not strict, or is clamped", () => {
  for (
    const write of [
      ...SLICE_WRITES,
      (x: nd.NDArray, s: string, o?: nd.BoundsOptions) =>
        nd.toFilledSlice(x, 1, s, o),
    ]
  ) {
    const x = nd.zeros([3]);
    assertThrows(() => write(x, "1:9"), RangeError, "received 9");
    assertEquals(valuesOf(write(x, "1:9", { strict: false })), [0, 0, 0]);
    assertEquals(valuesOf(write(x, "9", { strict: false, clamp: true })), [
      0,
      0,
      0,
    ]);
    assertEquals(valuesOf(write(x, "1:9", { clamp: true })), [0, 1, 1]);
  }
  const beyond = nd.MultiSlice(nd.Slice(9));
  assertEquals(
    valuesOf(nd.sliceAssign(counting([9]), nd.zeros([2]), beyond, false)),
    [0, 0],
  );
  assertThrows(
    () => nd.sliceAssign(one, nd.zeros([2]), beyond, true),
    RangeError,
    "stop",
  );
});

Deno.test("every write refuses a read-only array, and one that repeats an element", () => {
  const writes: ((x: nd.NDArray) => unknown)[] = [
    ...SLICE_WRITES.map((write) => (x: nd.NDArray) => write(x, "...")),
    (x) => x.set(0, 0, 1),
    (x) => x.iset(0, 1),
    (x) => nd.fill(x, 1),
    (x) => nd.fillBy(x, () => 1),
    (x) => nd.fillDiagonal(x, 1),
    (x) => nd.assign(one, x),
    (x) => nd.assignDiagonal([one, x]),
  ];
  const data = new Float64Array(4);
  const locked = nd.ndarray("float64", data, [2, 2], [2, 1], 0, "row-major", {
    readonly: true,
  });
  const repeating = nd.ndarray("float64", data, [2, 2], [0, 1], 0, "row-major");
  for (const write of writes) {
    assertThrows(() => write(locked), TypeError, "read-only");
    assertThrows(
      () => write(repeating),
      TypeError,
      "axis 0 of shape [2, 2] has stride 0",
    );
  }
  assertEquals([...data], [0, 0, 0, 0]);
  const single = nd.ndarray("float64", data, [1, 2], [0, 1], 0, "row-major");
  assertEquals(valuesOf(nd.fill(single, 1)), [1, 1]);
});

Deno.test("a refused write names the cause and changes nothing", () => {
  const x = nd.zeros([2, 3], { dtype: "int8" });
  const pair = nd.array([1, 2], { dtype: "int8" });
  assertThrows(
    () => nd.fill(x, 300),
    TypeError,
    "int8 must be an integer in -128..127, received 300",
  );
  assertThrows(() => nd.fillSlice(x, 1.5, "..."), TypeError, "received 1.5");
  assertThrows(() => nd.fillDiagonal(x, NaN), TypeError, "received NaN");
  assertThrows(
    () => nd.fillDiagonal(x, 1, [0, -2]),
    RangeError,
    "2 different axes, received [0, -2]",
  );
  assertThrows(
    () => nd.fillDiagonal(x, 1, [0, 2]),
    RangeError,
    "[2, 3]: dims[1] must lie in -2..1",
  );
  assertThrows(
    () => nd.fillDiagonal(x, 1, [0, 1], 0.5),
    TypeError,
    "k must be an integer",
  );
  assertThrows(() => nd.fillDiagonal(pair, 1), RangeError, "shape [2]");
  assertThrows(
    () => nd.fillBy(x, 1 as never),
    TypeError,
    "callback must be a function",
  );
  assertThrows(
    () => nd.fillSliceBy(x, "...", 1 as never),
    TypeError,
    "callback must be a function",
  );
  assertThrows(
    () => nd.assign(pair, x),
    RangeError,
    "[2] does not broadcast to [2, 3]",
  );
  assertThrows(
    () => nd.assign([1] as never, x),
    TypeError,
    "expected an ndarray, received an Array",
  );
  assertThrows(
    () => nd.assignDiagonal(x as never),
    TypeError,
    "[source, target]",
  );
  assertEquals(valuesOf(x), [0, 0, 0, 0, 0, 0]);
});
