// The same work as in _work.ts, done by each peer on arrays of its own.
import { createRequire } from "node:module";
import * as np from "numpy-ts";
import type { DType } from "../../array/mod.ts";
import {
  type Arrays,
  type BenchDType,
  CALLS,
  makeArrays,
  makeRandomArrays,
  margin,
  rowIndex,
  SMALL_SIDE,
  SMALL_WORK,
  VALUE,
  WARM_CALLBACKS,
  WARM_ROUNDS,
  WARM_SIDE,
} from "./_work.ts";

const require = createRequire(import.meta.url);
const scijs = require("ndarray");
const ops = require("ndarray-ops");
const Slice = require("@stdlib/slice/ctor");
const MultiSlice = require("@stdlib/slice/multi");
const stdlib = {
  ndarray: require("@stdlib/ndarray/ctor"),
  assign: require("@stdlib/ndarray/base/assign"),
  broadcast: require("@stdlib/ndarray/broadcast-array"),
  fillBy: require("@stdlib/ndarray/fill-by"),
  fillSlice: require("@stdlib/ndarray/fill-slice"),
  slice: require("@stdlib/ndarray/slice"),
  writableSlice: require("@stdlib/ndarray/base/slice"),
  transpose: require("@stdlib/ndarray/transpose"),
};

/** One library's way to do each piece of work, and the buffer that it writes. */
export interface Rival {
  written: Float64Array | Uint8Array;
  work: Record<string, () => unknown>;
  /** Uses the callbacks that Sheaf's warm-up uses. */
  useCallbacks?(): void;
  dispose?(): void;
}

function buffersOf(
  { target, source, row }: Arrays,
): (Float64Array | Uint8Array)[] {
  return [target, source, row].map((x) => (x.data as Float64Array).slice());
}

function withStdlib(arrays: Arrays): Rival {
  const { side, target: { dtype } } = arrays;
  const [written, values, rowValues] = buffersOf(arrays);
  const square = (data: unknown) =>
    stdlib.ndarray(dtype, data, [side, side], [side, 1], 0, "row-major");
  const [target, source] = [square(written), square(values)];
  const row = stdlib.ndarray(dtype, rowValues, [side], [1], 0, "row-major");
  const inner = new Slice(margin(side), side - margin(side));
  const block = new MultiSlice(inner, inner);
  const columns = new MultiSlice(null, new Slice(null, null, 2));
  const thirds = new MultiSlice(new Slice(1, null), new Slice(null, null, 3));
  const views = new Array(16);
  return {
    written,
    useCallbacks() {
      for (const callback of WARM_CALLBACKS) stdlib.fillBy(target, callback);
      stdlib.fillBy(stdlib.writableSlice(target, thirds, true, true), rowIndex);
    },
    work: {
      "block fill": () => stdlib.fillSlice(target, VALUE, block),
      "broadcast a row": () =>
        stdlib.assign([stdlib.broadcast(row, [side, side]), target]),
      "contiguous assign": () => stdlib.assign([source, target]),
      "fill every second column": () =>
        stdlib.fillSlice(target, VALUE, columns),
      "transposed assign": () =>
        stdlib.assign([stdlib.transpose(source), target]),
      fillBy: () =>
        stdlib.fillBy(
          target,
          (_: number, at: number[]) => (at[0] + at[1]) % 100,
        ),
      fillSlice() {
        for (let i = 0; i < CALLS; i++) stdlib.fillSlice(target, VALUE, block);
      },
      slice() {
        for (let i = 0; i < CALLS; i++) {
          views[i & 15] = stdlib.slice(source, block);
        }
        return views[0];
      },
    },
  };
}

function withScijs(arrays: Arrays): Rival {
  const { side } = arrays;
  const [written, values, rowValues] = buffersOf(arrays);
  const [target, source] = [written, values].map((data) =>
    scijs(data, [side, side])
  );
  const [low, high] = [margin(side), side - margin(side)];
  return {
    written,
    work: {
      "block fill": () =>
        ops.assigns(target.hi(high, high).lo(low, low), VALUE),
      "broadcast a row": () =>
        ops.assign(target, scijs(rowValues, [side, side], [0, 1])),
      "contiguous assign": () => ops.assign(target, source),
      "fill every second column": () => ops.assigns(target.step(1, 2), VALUE),
      "transposed assign": () => ops.assign(target, source.transpose(1, 0)),
    },
  };
}

function withNumpyTs(arrays: Arrays): Rival {
  const { side } = arrays;
  const own = [arrays.target, arrays.source, arrays.row].map((x) => {
    const array = np.zeros(x.shape, x.dtype as BenchDType);
    (array.data as Float64Array).set(x.data as Float64Array);
    return array;
  });
  const [target, source, row] = own;
  const inner = `${margin(side)}:${side - margin(side)}`;
  return {
    written: target.data as Float64Array,
    work: {
      "block fill": () => np.copyto(target.slice(inner, inner), VALUE),
      "broadcast a row": () => np.copyto(target, row),
      "contiguous assign": () => np.copyto(target, source),
      "fill every second column": () =>
        np.copyto(target.slice(":", "::2"), VALUE),
      "transposed assign": () => np.copyto(target, source.T),
    },
    dispose: () => own.forEach((array) => array.dispose()),
  };
}

function withTypedArrays(arrays: Arrays): Rival {
  const [written, values] = buffersOf(arrays);
  return { written, work: { "contiguous assign": () => written.set(values) } };
}

export const RIVALS: Record<string, (arrays: Arrays) => Rival> = {
  "stdlib-js": withStdlib,
  "ndarray-ops": withScijs,
  "numpy-ts": withNumpyTs,
  "TypedArray.set": withTypedArrays,
};

/** As `warmUp`: each rival does all the work that it has, in each of `dtypes`. */
export function warmUpRivals(dtypes: DType[]): void {
  for (const dtype of dtypes) {
    for (const make of Object.values(RIVALS)) {
      const large = make(makeRandomArrays(WARM_SIDE, dtype));
      for (let round = 0; round < WARM_ROUNDS; round++) {
        for (const [name, run] of Object.entries(large.work)) {
          if (!(name in SMALL_WORK)) run();
        }
        large.useCallbacks?.();
      }
      large.dispose?.();
      const small = make(makeArrays(SMALL_SIDE, dtype));
      for (const name of Object.keys(SMALL_WORK)) small.work[name]?.();
      small.dispose?.();
    }
  }
}
