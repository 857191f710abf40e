// stdlib-js and Sheaf behind one set of names, for compare.ts.
// deno-lint-ignore-file no-explicit-any
import { createRequire } from "node:module";
import * as flat from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import type { Layout, Part } from "./_inputs.ts";

/** Functions under Sheaf's names. Their arguments are often wrong on purpose. */
export type Library = Record<string, (...args: any[]) => any>;

const require = createRequire(import.meta.url);
const load = (path: string) => require(`@stdlib/${path}`);

const base = {
  diagonal: load("ndarray/base/diagonal"),
  fillDiagonal: load("ndarray/base/fill-diagonal"),
  slice: load("ndarray/base/slice"),
};

export const STDLIB: Library = {
  Slice: load("slice/ctor"),
  MultiSlice: load("slice/multi"),
  filledarray: load("array/filled"),
  filledarrayBy: load("array/filled-by"),
  fullLike: load("array/full-like"),
  fillFlatBy: load("array/base/fill-by"),
  ndarray: load("ndarray/ctor"),
  array: load("ndarray/array"),
  zeros: load("ndarray/zeros"),
  scalar2ndarray: load("ndarray/from-scalar"),
  ndarray2array: load("ndarray/to-array"),
  copy: load("ndarray/copy"),
  slice: load("ndarray/slice"),
  sliceDimension: load("ndarray/slice-dimension"),
  sliceDimensionFrom: load("ndarray/slice-dimension-from"),
  sliceDimensionTo: load("ndarray/slice-dimension-to"),
  diagonal: load("ndarray/diagonal"),
  transpose: load("ndarray/transpose"),
  broadcastTo: load("ndarray/broadcast-array"),
  fill: load("ndarray/fill"),
  fillBy: load("ndarray/fill-by"),
  fillSlice: load("ndarray/fill-slice"),
  sliceAssign: load("ndarray/slice-assign"),
  sliceByPosition: base.slice,
  concat: (arrays, { axis }) => load("ndarray/concat")(arrays, { dim: axis }),
  flatten: (x) => load("ndarray/flatten")(x).data,

  // Version 0.4.1 has no checked form of the rest. Each is put together here.
  assign: (source, x) => STDLIB.sliceAssign(source, x, x.shape.map(() => null)),
  toFilledSlice: (x, ...args) => STDLIB.fillSlice(STDLIB.copy(x), ...args),
  fillSliceBy(x, selection, { strict }, callback) {
    STDLIB.fillBy(base.slice(writable(x), selection, strict, true), callback);
    return x;
  },
  fillDiagonal: (x, ...args) => base.fillDiagonal(writable(x), ...args),
  assignDiagonal([source, x], dims, k) {
    STDLIB.assign(source, base.diagonal(writable(x), dims, k, true));
    return x;
  },
};

function writable(x: nd.NDArray): nd.NDArray {
  if (x.flags.READONLY) throw new Error("read-only");
  return x;
}

export const SHEAF = {
  ...flat,
  ...nd,
  fillFlatBy: flat.fillBy,
  sliceByPosition: nd.slice,
} as unknown as Library;

/** Sheaf's functions, given the arrays and slices of stdlib-js. */
export const SHEAF_ON_STDLIB: Library = {
  ...SHEAF,
  Slice: STDLIB.Slice,
  MultiSlice: STDLIB.MultiSlice,
  ndarray: STDLIB.ndarray,
};

/** The functions of stdlib-js, given Sheaf's arrays and slices. */
export const STDLIB_ON_SHEAF: Library = {
  ...STDLIB,
  Slice: SHEAF.Slice,
  MultiSlice: SHEAF.MultiSlice,
  ndarray: SHEAF.ndarray,
};

/** Loads a function of stdlib-js that Sheaf has no name for. */
export function loadTheirs(name: string): Library[string] {
  return load(`ndarray/${name}`);
}

const Complex128 = load("complex/float64/ctor");

/** `value` as both libraries take it: stdlib-js wants its own complex class. */
export function scalarOf(value: any): unknown {
  return typeof value === "object" ? new Complex128(value.re, value.im) : value;
}

/** A small whole number, or a complex number or a boolean made from one. */
export function sample(dtype: string, n: number): unknown {
  n %= 127;
  if (dtype === "bool") return n % 3 === 0;
  return dtype.startsWith("complex") ? new Complex128(n, n + 0.5) : n;
}

export function makeData(library: Library, layout: Layout): any {
  const { filledarrayBy } = library.ndarray === SHEAF.ndarray ? SHEAF : STDLIB;
  const { length, dtype, first, bits } = layout;
  return filledarrayBy(length, dtype, (i: number) => {
    if (!bits) return sample(dtype, first + i);
    const bit = Number(sample("bool", first + i));
    return dtype.startsWith("complex") ? new Complex128(bit, 0) : bit;
  });
}

export function makeArray(
  library: Library,
  layout: Layout,
  data = makeData(library, layout),
): any {
  const { dtype, shape, offset, order, readonly } = layout;
  const strides = shape.length > 0 ? [...layout.strides] : [0];
  return library.ndarray(dtype, data, [...shape], strides, offset, order, {
    readonly,
  });
}

export function makePart(library: Library, part: Part): unknown {
  return Array.isArray(part) ? library.Slice(...part) : part;
}

/** The indices of every element, in row-major order. */
export function indicesOf(shape: number[]): number[][] {
  return shape.reduce<number[][]>(
    (heads, n) =>
      heads.flatMap((head) =>
        Array.from({ length: n }, (_, i) => [...head, i])
      ),
    [[]],
  );
}

/** A result of either library as plain data, read by its own methods. */
export function plain(value: any): unknown {
  if (typeof value !== "object" || value === null) return value;
  if ("re" in value) return { re: value.re, im: value.im };
  if ("shape" in value) {
    const { shape, order, flags } = value;
    const values = indicesOf(shape).map((at) => plain(value.get(...at)));
    const dtype = String(value.dtype);
    return { dtype, shape, order, readonly: flags.READONLY, values };
  }
  const values = Array.from(
    { length: value.length },
    (_, i) => plain(value.get ? value.get(i) : value[i]),
  );
  return Array.isArray(value)
    ? values
    : { type: value.constructor.name, values };
}
