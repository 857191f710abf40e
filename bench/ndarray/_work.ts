// Sheaf's side of the ndarray benchmarks, at any size and in any dtype.
import { type DType, filledarrayBy } from "../../array/mod.ts";
import * as nd from "../../ndarray/mod.ts";
import { seeded } from "../harness/rows.ts";

export const SIDE = 2000;
export const SMALL_SIDE = 4;
export const DTYPES = ["float64", "uint8"] as const;
export const VALUE = 7;

/** A call on a small array is too quick to time, so a run makes this many. */
export const CALLS = 10_000;

export type BenchDType = typeof DTYPES[number];

/** Square arrays to write to and to read from. */
export interface Arrays {
  side: number;
  target: nd.NDArray;
  source: nd.NDArray;
  row: nd.NDArray;
}

export function makeArrays(side: number, dtype: DType): Arrays {
  const numbered = (shape: number[]) => {
    const length = shape.reduce((a, b) => a * b);
    const data = filledarrayBy(length, dtype, (i) => i % 113);
    return nd.ndarray(
      dtype,
      data,
      shape,
      shape.map((_, i) => i < shape.length - 1 ? side : 1),
      0,
      "row-major",
    );
  };
  return {
    side,
    target: nd.full([side, side], 1, { dtype }),
    source: numbered([side, side]),
    row: numbered([side]),
  };
}

/** How far the block lies from each edge. */
export function margin(side: number): number {
  return Math.ceil(side / 20);
}

function block(side: number): nd.MultiSlice {
  const inner = nd.Slice(margin(side), side - margin(side));
  return nd.MultiSlice(inner, inner);
}

/** Prepares one piece of work. Running it gives the array that it made or wrote. */
export type Work = (arrays: Arrays) => () => nd.NDArray;

export const LARGE_WORK: Record<string, Work> = {
  "block fill": ({ target, side }) => () =>
    nd.fillSlice(target, VALUE, block(side)),
  "broadcast a row": ({ target, row }) => () => nd.assign(row, target),
  "contiguous assign": ({ target, source }) => () => nd.assign(source, target),
  "fill every second column": ({ target }) => () =>
    nd.fillSlice(target, VALUE, ":, ::2"),
  "transposed assign": ({ target, source }) => () =>
    nd.assign(nd.transpose(source), target),
  "fillBy": ({ target }) => () =>
    nd.fillBy(target, (_, at) => (at[0] + at[1]) % 100),
};

export const SMALL_WORK: Record<string, Work> = {
  fillSlice({ target, side }) {
    const region = block(side);
    return () => {
      for (let i = 0; i < CALLS; i++) nd.fillSlice(target, VALUE, region);
      return target;
    };
  },
  slice({ source, side }) {
    const region = block(side);
    const views = new Array<nd.NDArray>(16); // Kept, so that each is really made.
    return () => {
      for (let i = 0; i < CALLS; i++) views[i & 15] = nd.slice(source, region);
      return views[0];
    };
  },
};

/** True at random, for half of the elements. */
export function randomMask(x: nd.NDArray): nd.NDArray<"bool"> {
  const random = seeded();
  return nd.maskBy(x, () => random() < 0.5);
}

/** Work that makes a new array as large as the source. Each gives its data. */
export const COPY_WORK: Record<string, (arrays: Arrays) => () => unknown> = {
  "take rows at random"({ source, side }) {
    const random = seeded();
    const rows = Array.from(
      { length: side },
      () => Math.floor(random() * side),
    );
    return () => nd.take(source, rows).data;
  },
  "concat two halves"({ source, side }) {
    const halves = [`${side / 2}:, :`, `:${side / 2}, :`].map((half) =>
      nd.copy(nd.slice(source, half))
    );
    return () => nd.concat(halves).data;
  },
  flatten: ({ source }) => () => nd.flatten(source),
};

/** As `makeArrays`, but the source is random, with fractions if it has room. */
export function makeRandomArrays(side: number, dtype: DType): Arrays {
  const arrays = makeArrays(side, dtype);
  const random = seeded();
  nd.fillBy(arrays.source, () => 127 * random());
  return arrays;
}

/** What `fillBy` has been given before a race, besides the race's own callback. */
export const WARM_CALLBACKS: ((value: unknown, at: number[]) => number)[] = [
  () => VALUE,
  (value) => Number(value) + 1,
];

/** The callback for the region `1:, ::3`. */
export const rowIndex = (_: unknown, [i]: number[]): number => i;

export const WARM_SIDE = 200;
export const WARM_ROUNDS = 10;

export const SEVEN_DTYPES: DType[] = [
  "float32",
  "int32",
  "uint32",
  "int16",
  "int8",
  "uint8",
  "float64",
];

/** Does every kind of work in each of `dtypes`, with several callbacks. */
export function warmUp(dtypes: DType[]): void {
  for (const dtype of dtypes) {
    const arrays = makeRandomArrays(WARM_SIDE, dtype);
    const mask = randomMask(arrays.target);
    for (let round = 0; round < WARM_ROUNDS; round++) {
      for (const work of Object.values(LARGE_WORK)) work(arrays)();
      for (const work of Object.values(COPY_WORK)) work(arrays)();
      nd.fillMask(arrays.target, VALUE, mask);
      for (const callback of WARM_CALLBACKS) nd.fillBy(arrays.target, callback);
      nd.fillSliceBy(arrays.target, "1:, ::3", rowIndex);
    }
    for (const work of Object.values(SMALL_WORK)) {
      work(makeArrays(SMALL_SIDE, dtype))();
    }
  }
}
