// Runs the SIMD kernels of wasm/reduce.ts for `reduce`'s dense path.
import type { DType } from "../../array/dtypes.ts";
import { lazyModule } from "../../internal/wasm/instance.ts";
import { BINARY } from "../../internal/wasm/reduce_binary.ts";
import { HEADROOM, type Operation, type Reducer } from "./scalar.ts";
import { type NumberArray, tileCopier, type TileReader } from "./tiles.ts";
import type { Axis } from "../loops/traverse.ts";
import type { View } from "../layout/view.ts";

/** The most lanes that a reducer takes at once. */
export const MAX_WIDTH = 4096;

const TILE_BYTES = 131_072;
/**
 * Kernels work on whole SIMD vectors, and so may overrun by this many elements.
 */
const OVERRUN = 64;

// The byte offsets of the areas of the module's memory.
const STATES = 0;
const ERRORS = STATES + 8 * (MAX_WIDTH + OVERRUN);
const TILE = ERRORS + 8 * (MAX_WIDTH + OVERRUN);
const END = TILE + TILE_BYTES + OVERRUN;

/** The element types of the kernels, with the code and the range of each. */
const TYPES = {
  float64: {
    code: 0,
    Elements: Float64Array,
    least: -Infinity,
    most: Infinity,
  },
  float32: {
    code: 1,
    Elements: Float32Array,
    least: -Infinity,
    most: Infinity,
  },
  int32: {
    code: 2,
    Elements: Int32Array,
    least: -0x80000000,
    most: 0x7fffffff,
  },
  uint8: { code: 3, Elements: Uint8Array, least: 0, most: 255 },
};

const OPERATIONS = { sum: 0, integerSum: 0, min: 1, max: 2 };

type KernelDType = keyof typeof TYPES;

/** The narrowest kernel type that holds each dtype. The others use float64. */
const WIDENED: { [D in DType]?: KernelDType } = {
  float32: "float32",
  int32: "int32",
  int16: "int32",
  uint16: "int32",
  int8: "int32",
  uint8: "uint8",
  uint8c: "uint8",
};

interface Exports {
  setHeadroom(value: number): void;
  add(
    type: number,
    operation: number,
    inRows: boolean,
    tile: number,
    width: number,
    length: number,
    states: number,
    errors: number,
  ): void;
}

interface Module {
  add: Exports["add"];
  memory: ArrayBuffer;
}

const load = /* @__PURE__ */ lazyModule(
  BINARY,
  END,
  ({ add, setHeadroom }: Exports, memory): Module => {
    setHeadroom(HEADROOM);
    return { add, memory };
  },
);

/**
 * A reducer for the elements of `view`, if WebAssembly can run. All such reducers
 * share one memory, so each must finish its lanes before another starts.
 */
export function simdReducer(
  operation: Operation,
  view: View,
): Reducer | undefined {
  const module = load();
  return module &&
    new SimdReducer(module, operation, view);
}

class SimdReducer implements Reducer {
  readonly capacity: number;
  readonly #dtype: KernelDType;
  readonly #copy: TileReader;
  readonly #module: Module;
  readonly #operation: Operation;
  /** Each lane's total, or its best element so far. */
  readonly #states: NumberArray;
  /** The rounding errors of the totals, if the kernel keeps them. */
  readonly #errors: Float64Array | undefined;
  readonly #initial: number;

  constructor(module: Module, operation: Operation, view: View) {
    const dtype = WIDENED[view.dtype] ?? "float64";
    const { memory } = module;
    const { Elements, least, most } = TYPES[dtype];
    this.capacity = TILE_BYTES / Elements.BYTES_PER_ELEMENT;
    this.#dtype = dtype;
    this.#copy = tileCopier(
      view,
      new Elements(memory, TILE, this.capacity),
      dtype,
    );
    this.#module = module;
    this.#operation = operation;
    if (operation === "min" || operation === "max") {
      this.#states = new Elements(memory, STATES);
      this.#initial = operation === "min" ? most : least;
    } else {
      this.#states = new Float64Array(memory, STATES);
      this.#initial = 0;
      const isFloat = dtype === "float64" || dtype === "float32";
      if (isFloat) this.#errors = new Float64Array(memory, ERRORS);
    }
  }

  start(width: number): void {
    this.#states.fill(this.#initial, 0, width);
    this.#errors?.fill(0, 0, width);
  }

  add(from: number, rows: Axis, columns: Axis, inRows: boolean): void {
    this.#copy(from, rows, columns);
    const width = inRows ? rows.length : columns.length;
    const length = inRows ? columns.length : rows.length;
    const type = TYPES[this.#dtype].code;
    const code = OPERATIONS[this.#operation];
    this.#module.add(type, code, inRows, TILE, width, length, STATES, ERRORS);
  }

  finish(width: number, results: Float64Array): void {
    const states = this.#states;
    const errors = this.#errors;
    if (!errors) return results.set(states.subarray(0, width));
    const scale = this.#dtype === "float64" ? HEADROOM : 1;
    for (let lane = 0; lane < width; lane++) {
      results[lane] = (states[lane] + errors[lane]) / scale;
    }
  }
}
