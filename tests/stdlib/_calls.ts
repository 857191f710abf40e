// The random calls of compare.ts. Each is drawn once, and then made with
// every library on arrays of its own.
// deno-lint-ignore-file no-explicit-any
import * as nd from "../../ndarray/mod.ts";
import {
  anyDType,
  anyIndex,
  anyLayout,
  anyOrder,
  anyPart,
  anyScalar,
  anyShape,
  anyShapeWithin,
  chance,
  integer,
  type Layout,
  pick,
} from "./_inputs.ts";
import {
  type Library,
  loadTheirs,
  makeArray,
  makeData,
  makePart,
  plain,
  sample,
  scalarOf,
  SHEAF,
  STDLIB,
} from "./_libraries.ts";

/** What was drawn for a call. */
export type Input = Record<string, any>;

/** One function: how to draw its input, and how to call it. */
export interface Call {
  draw(): Input;
  /** `x` is the array that `input.x` describes, if there is one. */
  run(library: Library, input: Input, x: any): unknown;
  /** Sheaf has no such function, so only its arrays are on trial. */
  theirsOnly?: true;
}

function anySelection(): Input {
  const x = anyLayout();
  const parts = (chance(0.03) ? anyShape() : x.shape).map(anyPart);
  const form = pick("MultiSlice", "array", "separate");
  return { x, parts, form, strict: chance(0.6) };
}

function selection(library: Library, { parts, form, strict }: Input): any[] {
  const made = parts.map((part: never) => makePart(library, part));
  if (form === "separate") return [...made, { strict }];
  return [form === "array" ? made : library.MultiSlice(...made), { strict }];
}

function anyAxis(part: (n: number) => unknown): Input {
  const x = anyLayout(anyShape(1));
  const dim = anyIndex(x.shape.length);
  return { x, dim, part: part(x.shape.at(dim) ?? 1), strict: chance(0.6) };
}

function anyDiagonal(): Input {
  const x = anyLayout(anyShape(chance(0.05) ? 0 : 2));
  const rank = x.shape.length;
  const dims = chance(0.4) ? [-2, -1] : [anyIndex(rank), anyIndex(rank)];
  return { x, dims, k: pick(0, integer(-4, 4)) };
}

/** Adds a source that usually suits the part of `input.x` that `cut` gives. */
function withSource(input: Input, cut = (x: nd.NDArray) => x): Input {
  let region: number[] | undefined;
  try {
    region = cut(makeArray(SHEAF, input.x)).shape;
  } catch { /* The call will be refused, whatever its source. */ }
  const dtype = pick(input.x.dtype, anyDType());
  const source = anyLayout(anyShapeWithin(region ?? []), dtype);
  return { ...input, region, source };
}

function next(dtype: string, value: any): unknown {
  return sample(dtype, (value.re ?? value) + 1);
}

function onAxis(name: string, part: (n: number) => unknown): Call {
  return {
    draw: () => anyAxis(part),
    run: (library, { dim, part, strict }, x) =>
      library[name](x, dim, makePart(library, part), { strict }),
  };
}

function onWhole(name: string): Call {
  return {
    draw: () => ({ x: anyLayout() }),
    run: (library, _, x) => library[name](x),
  };
}

function filling(name: string): Call {
  return {
    draw: () => ({ ...anySelection(), value: anyScalar() }),
    run: (library, input, x) =>
      library[name](x, scalarOf(input.value), ...selection(library, input)),
  };
}

/** A length, something that has one, or a part of a buffer. */
function anyExtent(): Input {
  const form = pick("length", "array", "iterable", "buffer");
  const view = pick([], [16], [16, 2], [3], [32, 9]);
  return { form, view, length: integer(0, 5), dtype: anyDType() };
}

function extent({ form, view, length }: Input): unknown[] {
  if (form === "buffer") return [new ArrayBuffer(64), ...view];
  const items = Array.from({ length }, (_, i) => i);
  return [{ length, array: items, iterable: new Set(items) }[form as "array"]];
}

function fitting(dtype: string): unknown {
  return plain(sample(dtype, integer(0, 126)));
}

export const CALLS: Record<string, Call> = {
  filledarray: {
    draw() {
      const input = anyExtent();
      return { ...input, value: pick(fitting(input.dtype), anyScalar()) };
    },
    run: (library, input) =>
      library.filledarray(scalarOf(input.value), ...extent(input), input.dtype),
  },
  filledarrayBy: {
    draw: anyExtent,
    run: (library, input) =>
      library.filledarrayBy(
        ...extent(input),
        input.dtype,
        (i: number) => sample(input.dtype, i),
      ),
  },
  fullLike: {
    draw() {
      const like = anyLayout([]), other = pick([], [anyDType()]);
      const dtype = other[0] ?? like.dtype;
      return { like, other, dtype, value: pick(fitting(dtype), anyScalar()) };
    },
    run: (library, { like, other, value }) =>
      library.fullLike(makeData(library, like), scalarOf(value), ...other),
  },
  "fillBy (flat)": {
    draw: () => ({ like: anyLayout([3]), ends: [anyIndex(7), anyIndex(7)] }),
    run: (library, { like, ends }) =>
      library.fillFlatBy(
        makeData(library, like),
        ...ends,
        (value: any, i: number) => sample(like.dtype, (value.re ?? value) + i),
      ),
  },
  zeros: {
    draw: () => ({
      shape: pick<unknown>(anyShape(), integer(0, 4)),
      dtype: anyDType(),
      order: anyOrder(),
      readonly: chance(0.3),
    }),
    run: (library, { shape, ...options }) => library.zeros(shape, options),
  },
  array: {
    draw: () => ({
      like: anyLayout(anyShape(1).map((n) => n || 1), "float64"),
      flat: chance(0.5),
      dtype: pick("float64", "float32", "generic"),
      order: anyOrder(),
      ndmin: integer(0, 4),
      readonly: chance(0.3),
    }),
    run(library, { like, flat, ...settings }) {
      // Without `casting`, stdlib-js keeps plain numbers out of a typed array.
      const options = { ...settings, casting: "unsafe" };
      const nested = STDLIB.ndarray2array(makeArray(STDLIB, like));
      return flat
        ? library.array(nested.flat(9), { ...options, shape: like.shape })
        : library.array(nested, options);
    },
  },
  "array (copy: false)": {
    draw: () => ({ like: anyLayout(), ndmin: integer(0, 3) }),
    run(library, { like, ndmin }) {
      const data = makeData(library, like);
      const x = library.array(data, {
        dtype: like.dtype,
        copy: false,
        flatten: false,
        ndmin,
      });
      return [x, x.data === data];
    },
  },
  members: {
    draw: () => ({ x: anyLayout() }),
    run(library, _, x) {
      const { flags, byteLength, BYTES_PER_ELEMENT } = library.slice(
        x,
        x.shape.map(() => null),
      );
      return [
        flags.ROW_MAJOR_CONTIGUOUS,
        flags.COLUMN_MAJOR_CONTIGUOUS,
        byteLength,
        BYTES_PER_ELEMENT,
      ];
    },
  },
  "String(MultiSlice)": {
    draw: () => ({ parts: anyShape().map(anyPart), form: "MultiSlice" }),
    run: (library, input) => String(selection(library, input)[0]),
  },
  scalar2ndarray: {
    draw: () => ({ value: anyScalar(), dtype: pick(undefined, anyDType()) }),
    run: (library, { value, dtype }) =>
      library.scalar2ndarray(scalarOf(value), dtype ? { dtype } : {}),
  },
  get: {
    draw() {
      const x = anyLayout();
      return { x, indices: x.shape.map((n) => pick(n >> 1, 0, anyIndex(n))) };
    },
    run: (library, { indices }, x) =>
      library.slice(x, x.shape.map(() => null)).get(...indices),
  },
  iget: {
    draw: () => ({ x: anyLayout(anyShape(1)), index: integer(0, 8) }),
    run: (library, { index }, x) =>
      library.slice(x, x.shape.map(() => null)).iget(index),
  },
  ndarray2array: onWhole("ndarray2array"),
  copy: onWhole("copy"),
  "copy (with options)": {
    draw: () => ({ x: anyLayout(), dtype: anyDType(), order: anyOrder() }),
    run: (library, { dtype, order }, x) => library.copy(x, { dtype, order }),
  },
  flatten: onWhole("flatten"),
  concat: {
    draw() {
      const x = anyLayout(anyShape(1));
      const axis = -integer(1, x.shape.length);
      const source = anyLayout(x.shape.with(axis, integer(0, 3)), x.dtype);
      return { x, source: { ...source, order: x.order }, axis };
    },
    run: (library, { source, axis }, x) =>
      library.concat([x, makeArray(library, source)], { axis }),
  },
  transpose: onWhole("transpose"),
  "slice (by position)": {
    draw: () => ({ ...anySelection(), form: "MultiSlice" }),
    run: (library, input, x) =>
      library.sliceByPosition(
        x,
        selection(library, input)[0],
        input.strict,
        !input.x.readonly,
      ),
  },
  slice: {
    draw: anySelection,
    run: (library, input, x) => library.slice(x, ...selection(library, input)),
  },
  sliceDimension: onAxis("sliceDimension", (n) => anyPart(n) ?? 0),
  sliceDimensionFrom: onAxis("sliceDimensionFrom", anyIndex),
  sliceDimensionTo: onAxis("sliceDimensionTo", anyIndex),
  diagonal: {
    draw: anyDiagonal,
    run: (library, { dims, k }, x) => library.diagonal(x, { dims, k }),
  },
  broadcastTo: {
    draw() {
      const shape = anyShape();
      return { x: anyLayout(anyShapeWithin(shape)), shape };
    },
    run: (library, { shape }, x) => library.broadcastTo(x, shape),
  },
  fill: {
    draw: () => ({ x: anyLayout(), value: anyScalar() }),
    run: (library, { value }, x) => library.fill(x, scalarOf(value)),
  },
  fillBy: {
    draw: () => ({ x: anyLayout() }),
    run(library, input, x) {
      const calls: unknown[] = [];
      library.fillBy(x, (value: unknown, indices: number[]) => {
        calls.push([[...indices], value]);
        return next(input.x.dtype, value);
      });
      return calls;
    },
  },
  fillSlice: filling("fillSlice"),
  toFilledSlice: filling("toFilledSlice"),
  fillSliceBy: {
    draw: () => ({ ...anySelection(), form: "MultiSlice" }),
    run: (library, input, x) =>
      library.fillSliceBy(
        x,
        ...selection(library, input),
        (value: unknown) => next(input.x.dtype, value),
      ),
  },
  fillDiagonal: {
    draw: () => ({ ...anyDiagonal(), value: anyScalar() }),
    run: (library, { value, dims, k }, x) =>
      library.fillDiagonal(x, scalarOf(value), dims, k),
  },
  assign: {
    draw: () => withSource({ x: anyLayout() }),
    run: (library, { source }, x) =>
      library.assign(makeArray(library, source), x),
  },
  "assign (overlapping)": {
    draw() {
      const x = anyLayout(anyShape(1));
      const source = anyLayout(x.shape, x.dtype);
      x.length = Math.max(x.length, source.length);
      return { x, source };
    },
    run(library, { source, copied }, x) {
      const view = makeArray(library, source as Layout, x.data);
      return library.assign(copied ? library.copy(view) : view, x);
    },
  },
  sliceAssign: {
    draw() {
      const input = anySelection();
      return withSource(input, (x) => nd.slice(x, ...selection(SHEAF, input)));
    },
    run: (library, input, x) =>
      library.sliceAssign(
        makeArray(library, input.source),
        x,
        ...selection(library, input),
      ),
  },
  assignDiagonal: {
    draw() {
      const input = anyDiagonal();
      return withSource(input, (x) => nd.diagonal(x, input));
    },
    run: (library, { source, dims, k }, x) =>
      library.assignDiagonal([makeArray(library, source), x], dims, k),
  },
};

/** Functions of stdlib-js alone, and what to give each after the array. */
const THEIRS: Record<string, unknown[]> = {
  fliplr: [],
  flipud: [],
  reverse: [],
  "reverse-dimension": [-1],
  rot90: [],
  "to-reversed": [],
  "prepend-singleton-dimensions": [2],
  "remove-singleton-dimensions": [],
  "zeros-like": [],
  "count-truthy": [],
  map: [(value: unknown) => value],
};

for (const [name, args] of Object.entries(THEIRS)) {
  const call = loadTheirs(name);
  CALLS[`their ${name}`] = {
    draw: () => ({ x: anyLayout() }),
    run: (_library, _input, x) => call(x, ...args),
    theirsOnly: true,
  };
}

/** What a call gave or that it was refused, and the buffer of `x` afterwards. */
export interface Outcome {
  refused?: true;
  result?: any;
  buffer?: unknown;
}

export function attempt(library: Library, name: string, input: Input): Outcome {
  const x = input.x && makeArray(library, input.x);
  let result;
  try {
    result = CALLS[name].run(library, input, x);
  } catch (error) {
    // Sheaf words its own refusals. Anything else that it throws is a fault.
    const worded = /^Cannot .+: /.test((error as Error).message);
    if (library.fill === SHEAF.fill && !worded) throw error;
    return { refused: true, buffer: plain(x?.data) };
  }
  return { result: plain(result), buffer: plain(x?.data) };
}
