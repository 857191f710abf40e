// A naive model of strided arrays, index by index, and arbitrary arrays.
import { Complex, type DType, filledarrayBy } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { fc } from "../_property.ts";

/** The dtypes that each one casts to, besides itself and `generic`. */
const WIDE_FLOATS = "float64 float32 complex128 complex64";
const FLOATS = `${WIDE_FLOATS} float16`;
const FROM_BYTE = `${FLOATS} int64 uint64 int32 uint32 int16 uint16`;
const CASTS: Record<DType, string> = {
  float64: FLOATS,
  float32: FLOATS,
  float16: FLOATS,
  complex128: "complex64",
  complex64: "complex128",
  int64: "",
  uint64: "",
  int32: "float64 complex128 int64",
  uint32: "float64 complex128 int64 uint64",
  int16: `${WIDE_FLOATS} int64 int32`,
  uint16: `${WIDE_FLOATS} int64 uint64 int32 uint32`,
  int8: `${FLOATS} int64 int32 int16`,
  uint8: `${FROM_BYTE} uint8c`,
  uint8c: `${FROM_BYTE} uint8`,
  bool: `${FROM_BYTE} int8 uint8 uint8c`,
  generic: "",
};

export const DTYPES = Object.keys(CASTS) as DType[];

export function casts(from: DType, to: DType): boolean {
  return [from, "generic", ...CASTS[from].split(" ")].includes(to);
}

/** `value` as an array of `dtype` gives it back. */
export function stored(value: unknown, dtype: DType): unknown {
  if (dtype === "bool") return Boolean(value);
  if (dtype === "generic") return value;
  if (typeof value === "boolean") return stored(Number(value), dtype);
  if (dtype.endsWith("int64")) return BigInt(value as number);
  const real = dtype.startsWith("complex") && typeof value === "number";
  return real ? new Complex(value) : value;
}

/** A value that `dtype` holds exactly, and that mostly differs for nearby `n`. */
export function sample(n: number, dtype: DType): unknown {
  if (dtype.startsWith("complex")) return new Complex(n, n + 0.5);
  if (dtype === "bool") return n * n % 7 < 2;
  return stored(n % 127, dtype);
}

export function product(shape: number[]): number {
  return shape.reduce((a, b) => a * b, 1);
}

/** A float64 array that counts up from `first` in row-major order. */
export function counting(shape: number[], first = 0): nd.NDArray<"float64"> {
  return nd.array(filledarrayBy(product(shape), (i) => first + i), { shape });
}

/** Every way to take one entry from each list, the last varying fastest. */
export function combinations(lists: number[][]): number[][] {
  return lists.reduce<number[][]>(
    (heads, list) => heads.flatMap((head) => list.map((i) => [...head, i])),
    [[]],
  );
}

export function range(n: number): number[] {
  return Array.from({ length: n }, (_, i) => i);
}

export function indicesOf(shape: number[]): number[][] {
  return combinations(shape.map(range));
}

export function positionOf(x: nd.NDArray, indices: number[]): number {
  const { strides } = x;
  return indices.reduce((at, i, axis) => at + i * strides[axis], x.offset);
}

/** A snapshot of the whole buffer, gaps and margins included. */
export function bufferOf(x: nd.NDArray): unknown[] {
  return [...x.data];
}

/** The elements in row-major order, read without the library's traversal. */
export function valuesOf(x: nd.NDArray, at = indicesOf(x.shape)): unknown[] {
  const buffer = bufferOf(x);
  return at.map((indices) => buffer[positionOf(x, indices)]);
}

/** The buffer of `x` as it should be once `region` has been written. */
export function bufferAfter(
  x: nd.NDArray,
  region: number[][],
  value: (count: number) => unknown,
): unknown[] {
  const buffer = bufferOf(x);
  region.forEach((indices, i) => buffer[positionOf(x, indices)] = value(i));
  return buffer;
}

/** The indices that `part` takes from an axis of length `n`, cut to fit. */
export function taken(part: nd.SlicePart, n: number): number[] {
  const resolve = (i: number) => i < 0 ? i + n : i;
  if (typeof part === "number") return [resolve(part)];
  const { start = null, stop = null } = part ?? {};
  const step = part?.step ?? 1;
  return (step > 0 ? range(n) : range(n).reverse())
    .filter((i) => start === null || (i - resolve(start)) * step >= 0)
    .filter((i) => stop === null || (i - resolve(stop)) * step < 0)
    .filter((_, count) => count % step === 0);
}

/** The shape of a selection, and the coordinates of its elements. */
export function regionOf(
  shape: number[],
  parts: nd.SlicePart[],
): { shape: number[]; indices: number[][] } {
  const lists = parts.map((part, axis) => taken(part, shape[axis]));
  const kept = lists.filter((_, axis) => typeof parts[axis] !== "number");
  return {
    shape: kept.map((list) => list.length),
    indices: combinations(lists),
  };
}

/** The values of `source`, repeated over `shape`. */
export function broadcastValues(
  source: nd.NDArray,
  shape: number[],
): unknown[] {
  const own = source.shape;
  const at = indicesOf(shape).map((indices) =>
    own.map((n, axis) => n === 1 ? 0 : indices.at(axis - own.length)!)
  );
  return valuesOf(source, at);
}

export const anyDType = fc.constantFrom(...DTYPES);

export function anyShape(minLength = 0): fc.Arbitrary<number[]> {
  const length = fc.constantFrom(2, 3, 1, 4, 2, 3, 1, 2, 3, 0);
  return fc.array(length, { minLength, maxLength: 5 });
}

/** Arrays with their axes in any order and direction, with gaps and margins. */
export function anyArray(
  shape: number[],
  dtype: DType,
  { repeats = false } = {},
): fc.Arbitrary<nd.NDArray> {
  const rank = shape.length;
  const step = fc.constantFrom(1, 1, 1, -1, -1, 2, -2, repeats ? 0 : 1);
  return fc.tuple(
    fc.shuffledSubarray(range(rank), { minLength: rank }),
    fc.array(step, { minLength: rank, maxLength: rank }),
    fc.nat(3),
    fc.constantFrom<nd.Order>("row-major", "column-major"),
  ).map(([axes, steps, margin, order]) => {
    const strides = shape.map(() => 0);
    let size = 1;
    let offset = margin;
    for (const axis of axes) {
      const n = shape[axis] || 1;
      strides[axis] = size * steps[axis];
      if (steps[axis] < 0) offset -= strides[axis] * (n - 1);
      size = Math.abs(strides[axis]) * n || size;
    }
    const length = size + 2 * margin;
    const data = filledarrayBy(length, dtype, (i) => sample(i + margin, dtype));
    return nd.ndarray(dtype, data, shape, strides, offset, order);
  });
}

export function anyArrayOfAnyShape(
  options: { repeats?: boolean; minRank?: number } = {},
): fc.Arbitrary<nd.NDArray> {
  return fc.tuple(anyShape(options.minRank), anyDType)
    .chain(([shape, dtype]) => anyArray(shape, dtype, options));
}

/** Parts within the bounds of `shape`, or up to `slack` beyond them. */
export function anyParts(
  shape: number[],
  slack = 0,
): fc.Arbitrary<nd.SlicePart[]> {
  return fc.tuple(...shape.map((n) => {
    if (n + slack === 0) return fc.constantFrom(null, nd.Slice(0, 0));
    const index = fc.integer({ min: -n - slack, max: n - 1 + slack });
    const end = fc.option(index, { freq: 2 });
    const step = fc.constantFrom(null, 1, -1, 2, -2, 3);
    const slice = fc.tuple(end, end, step).map((args) => nd.Slice(...args));
    return fc.oneof(slice, slice, index, fc.constantFrom(null, undefined));
  }));
}

/** An array, and a selection of it. */
export function anySelection(
  options: { repeats?: boolean; slack?: number } = {},
): fc.Arbitrary<[nd.NDArray, nd.SlicePart[]]> {
  return anyArrayOfAnyShape(options)
    .chain((x) => fc.tuple(fc.constant(x), anyParts(x.shape, options.slack)));
}

/** Sources that broadcast to `shape` and cast to `dtype`. */
export function anySource(
  shape: number[],
  dtype: DType,
): fc.Arbitrary<nd.NDArray> {
  const castable = fc.constantFrom(...DTYPES.filter((d) => casts(d, dtype)));
  return fc.tuple(
    fc.tuple(...shape.map((n) => fc.constantFrom(n, n, n, 1))),
    fc.constantFrom(0, 0, 0, 1, 2, 5),
    fc.oneof(fc.constant(dtype), castable),
  ).chain(([lengths, dropped, from]) =>
    anyArray(lengths.slice(dropped), from, { repeats: true })
  );
}

/** Holds `predicate` to be true of a few hundred values. */
export function forAll<T>(
  arbitrary: fc.Arbitrary<T>,
  predicate: (value: T) => void,
  numRuns = 300,
): void {
  fc.assert(fc.property(arbitrary, predicate), { numRuns });
}
