import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";
import {
  anyArrayOfAnyShape,
  anySelection,
  anyShape,
  anySource,
  broadcastValues,
  counting,
  forAll,
  indicesOf,
  range,
  regionOf,
  valuesOf,
} from "./_model.ts";

const { Slice, MultiSlice } = nd;

function assertSelects(view: nd.NDArray, x: nd.NDArray, parts: nd.SlicePart[]) {
  const { shape, indices } = regionOf(x.shape, parts);
  assertEquals(view.shape, shape);
  assertEquals(valuesOf(view), valuesOf(x, indices));
  assertStrictEquals(view.data, x.data);
}

Deno.test("slice takes the model's elements, in every call form", () => {
  forAll(anySelection({ repeats: true }), ([x, parts]) => {
    assertSelects(nd.slice(x, parts), x, parts);
    assertSelects(nd.slice(x, parts, undefined), x, parts);
    assertSelects(nd.slice(x, ...parts), x, parts);
    assertSelects(nd.slice(x, ...parts, {}), x, parts);
    assertSelects(nd.slice(x, ...parts, undefined), x, parts);
    assertSelects(nd.slice(x, MultiSlice(...parts), {}), x, parts);
  });
});

Deno.test("slice out of bounds throws, is empty if not strict, or is clamped", () => {
  const lies = (i: number | null, min: number, max: number) =>
    i === null || (min <= i && i <= max);
  forAll(anySelection({ slack: 2 }), ([x, parts]) => {
    const fits = parts.map((part, axis) => {
      const n = x.shape[axis];
      if (typeof part === "number") return lies(part, -n, n - 1);
      if (!part) return true;
      return (part.step ?? 1) > 0
        ? lies(part.start, -n, n) && lies(part.stop, -n, n)
        : lies(part.start, -n, n - 1) && lies(part.stop, -n - 1, n);
    });
    if (fits.every(Boolean)) return assertSelects(nd.slice(x, parts), x, parts);
    assertThrows(
      () => nd.slice(x, parts),
      RangeError,
      `axis ${fits.indexOf(false)}`,
    );
    assertEquals(nd.slice(x, parts, { strict: false }).length, 0);
    const clamped = () => nd.slice(x, parts, { clamp: true });
    if (parts.every((part, i) => fits[i] || typeof part !== "number")) {
      assertSelects(clamped(), x, parts);
    } else assertThrows(clamped, RangeError, "index");
  }, 1000);
});

Deno.test("slice says which bound, part or option is wrong", () => {
  const x = counting([3, 4]);
  const slice = (...args: unknown[]) => () => nd.slice(x, ...args as []);
  assertThrows(
    slice(null, Slice(10, null)),
    RangeError,
    "Cannot slice axis 1 of shape [3, 4]: start must lie in -4..4, received 10",
  );
  assertThrows(
    slice(":, :-6:-1"),
    RangeError,
    "stop must lie in -5..4, received -6",
  );
  assertThrows(
    slice(0),
    RangeError,
    "shape [3, 4]: the number of parts must be 2",
  );
  assertThrows(slice(0, 1.5), TypeError, "received 1.5");
  assertThrows(slice(0, "1"), TypeError, 'the string "1"');
  assertThrows(slice(0, { start: 0.5 }), TypeError, "start must be an integer");
  assertThrows(
    slice(0, 0, { strict: 0 }),
    TypeError,
    "strict must be a boolean",
  );
  assertThrows(slice(0, 0, { clamp: 0 }), TypeError, "clamp must be a boolean");
  assertThrows(
    slice(0, 0, { writable: 1 }),
    TypeError,
    "writable must be a boolean",
  );
  assertThrows(slice("0, 0", true), TypeError, "options must be an object");
  assertThrows(slice("0, 0", {}, 1), TypeError, "nothing may follow");
});

Deno.test("slice takes a step of any size", () => {
  const x = nd.slice(counting([3, 4]), Slice(1, null, 1e308), null);
  assertEquals([x.strides, valuesOf(x)], [[4, 1], [4, 5, 6, 7]]);
});

Deno.test("Slice and MultiSlice work with and without new, and check their parts", () => {
  const fields = ({ start, stop, step }: nd.SliceLike) => [start, stop, step];
  assertEquals(fields(Slice()), [null, null, null]);
  assertEquals(fields(Slice(3)), [null, 3, null]);
  assertEquals(fields(new Slice(3, undefined)), [3, null, null]);
  const { ndims, data } = new MultiSlice(Slice(1, 5, 2), undefined, 0);
  assertEquals([ndims, data], [3, [Slice(1, 5, 2), null, 0]]);
  assert(Slice(1) instanceof Slice && MultiSlice() instanceof MultiSlice);
  assertThrows(() => Slice(0, 1, 0), RangeError, "step must not be zero");
  assertThrows(
    () => Slice(NaN),
    TypeError,
    "stop must be an integer, received NaN",
  );
  assertThrows(() => MultiSlice(0.5), TypeError, "received 0.5");
});

Deno.test("sliceDimension and its kin slice one axis", () => {
  const x = counting([2, 3]);
  assertSelects(nd.sliceDimension(x, -1, Slice(null, null, -1)), x, [
    null,
    Slice(null, null, -1),
  ]);
  assertSelects(nd.sliceDimension(x, 0, 1), x, [1, null]);
  assertSelects(nd.sliceDimensionFrom(x, 1, -2), x, [null, Slice(1, 3)]);
  assertSelects(nd.sliceDimensionTo(x, 1, 9, { clamp: true }), x, [null, null]);
  assertEquals(nd.sliceDimension(x, 0, 1, true, true).flags.READONLY, false);
  assertEquals(nd.sliceDimension(x, 0, 9, false, false).length, 0);
  assertThrows(
    () => nd.sliceDimension(x, 0, 9, true, false),
    RangeError,
    "received 9",
  );
  assertThrows(
    () => nd.sliceDimension(x, 2, 0),
    RangeError,
    "[2, 3]: dim must lie in -2..1, received 2",
  );
  assertThrows(
    () => nd.sliceDimension(counting([]), 0, 0),
    RangeError,
    "no valid dim",
  );
  assertThrows(
    () => nd.sliceDimensionTo(x, 0, null as never),
    TypeError,
    "stop",
  );
});

Deno.test("a view is read-only unless asked, and stays so", () => {
  const views: ((x: nd.NDArray, o?: nd.ViewOptions) => nd.NDArray)[] = [
    (x, o) => nd.slice(x, "...", o),
    (x, o) => nd.sliceDimension(x, 0, 0, o),
    (x, o) => nd.sliceDimensionFrom(x, 0, 0, o),
    (x, o) => nd.sliceDimensionTo(x, 0, 1, o),
    nd.diagonal,
    nd.transpose,
    (x, o) => nd.reshape(x, [4], o),
  ];
  for (const view of views) {
    const x = counting([2, 2]);
    assertThrows(() => view(x).iset(0, 9), TypeError, "read-only");
    view(x, { writable: true }).iset(0, 9);
    assertEquals(x.get(0, 0), 9);
    const locked = nd.broadcastTo(x, [2, 2]);
    assertThrows(
      () => view(locked, { writable: true }),
      TypeError,
      "read-only",
    );
  }
});

Deno.test("transpose permutes the indices", () => {
  const cases = anyArrayOfAnyShape({ repeats: true }).chain((x) =>
    fc.tuple(
      fc.constant(x),
      fc.shuffledSubarray(range(x.ndims), { minLength: x.ndims }),
    )
  );
  forAll(cases, ([x, axes]) => {
    const y = nd.transpose(x, { axes });
    const moved = indicesOf(x.shape).map((at) => axes.map((axis) => at[axis]));
    assertEquals(y.shape, axes.map((axis) => x.shape[axis]));
    assertEquals(valuesOf(y, moved), valuesOf(x));
  });
  assertEquals(nd.transpose(counting([3])).shape, [3]);
  for (const axes of [[0, -2], [0], [0, 1, 2], [0, 2]]) {
    assertThrows(
      () => nd.transpose(counting([2, 3]), { axes }),
      RangeError,
      "[2, 3]",
    );
  }
});

Deno.test("reshape keeps row-major order, and copies only if no strides fit", () => {
  const cases = anyArrayOfAnyShape({ repeats: true }).chain((x) => {
    const factors = x.shape.flatMap((n) => n === 4 ? [2, 2] : [n]);
    return fc.tuple(fc.constant(x), fc.shuffledSubarray(factors));
  });
  forAll(cases, ([x, factors]) => {
    const y = nd.reshape(x, x.length ? [-1, ...factors] : [0, ...factors]);
    assertEquals(valuesOf(y), valuesOf(x));
    // Strides fit if positions in the buffer are linear in the new indices.
    const positions = range(x.data.length);
    const old = valuesOf(
      nd.ndarray("generic", positions, x.shape, x.strides, x.offset, x.order),
    ) as number[];
    const strides = nd.zeros(y.shape).strides.map((i) => old[i] - old[0] || 0);
    const linear = indicesOf(y.shape).every((at, count) =>
      old[count] ===
        at.reduce((sum, i, axis) => sum + i * strides[axis], old[0])
    );
    assertEquals(y.data === x.data, linear);
    if (linear) return;
    assertThrows(
      () => nd.reshape(x, y.shape, { writable: true }),
      TypeError,
      "copy",
    );
  });
});

Deno.test("reshape refuses a shape of another size", () => {
  for (const shape of [[4], [-1, 4], [0, -1]]) {
    assertThrows(
      () => nd.reshape(counting([2, 3]), shape),
      RangeError,
      "must have 6 elements",
    );
  }
  assertThrows(
    () => nd.reshape(counting([2]), [-1, -1]),
    RangeError,
    "shape[1]",
  );
  assertThrows(() => nd.reshape(counting([0]), [0, -1]), RangeError, "[0, -1]");
});

Deno.test("broadcastTo repeats its source, and never drops an axis", () => {
  const cases = anyShape().chain((shape) =>
    fc.tuple(fc.constant(shape), anySource(shape, "generic"))
  );
  forAll(cases, ([shape, x]) => {
    assertEquals(valuesOf(nd.broadcastTo(x, shape)), broadcastValues(x, shape));
  });
  assertThrows(
    () => nd.broadcastTo(counting([1, 2]), [2]),
    RangeError,
    "does not broadcast",
  );
  assertThrows(
    () => nd.broadcastTo(counting([3]), [3, 2]),
    RangeError,
    "[3] does not broadcast to [3, 2]",
  );
});

Deno.test("reshape keeps the order, whether or not it copies", () => {
  const x = nd.array([[1, 2], [3, 4]], { order: "column-major" });
  for (const shape of [[2, 2, 1], [1, 4]]) {
    const y = nd.reshape(x, shape);
    assertEquals([y.order, valuesOf(y)], ["column-major", [1, 2, 3, 4]]);
  }
});
