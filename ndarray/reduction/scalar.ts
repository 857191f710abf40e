// The plain loops of `reduce`'s dense path. They run where the SIMD kernels are
// unavailable or not worth calling, and they define what those kernels must
// give.
import { roundingError } from "../../internal/two_sum.ts";
import { floatReader, type TileReader } from "./tiles.ts";
import type { Axis } from "../loops/traverse.ts";
import type { View } from "../layout/view.ts";

/** `integerSum` needs no compensation, as its caller keeps it below 2^53. */
export type Operation = "sum" | "integerSum" | "min" | "max";

/** Runs one operation over several lanes, a tile at a time. */
export interface Reducer {
  /** The most elements in a tile. */
  readonly capacity: number;
  /** Starts on `width` new lanes. */
  start(width: number): void;
  /** Adds a tile, as `TileReader` takes it. The lanes are its rows or its columns. */
  add(from: number, rows: Axis, columns: Axis, inRows: boolean): void;
  /** Writes the result of each lane. A sum that came near overflow is not finite. */
  finish(width: number, results: Float64Array): void;
}

/**
 * Floats are multiplied by this power of two before summing, which changes no
 * rounding. A total that would trigger `sum`'s overflow guard then becomes
 * infinite, so the loops need no such guard.
 */
export const HEADROOM = 8;

/** A reducer in JavaScript, for tiles of `capacity` elements in `maxWidth` lanes. */
export class ScalarReducer implements Reducer {
  readonly capacity: number;
  readonly #read: TileReader<Float64Array>;
  readonly #operation: Operation;
  /** Each lane's total, or its best element so far. */
  readonly #states: Float64Array;
  readonly #errors: Float64Array;

  constructor(
    operation: Operation,
    view: View,
    capacity: number,
    maxWidth: number,
  ) {
    this.capacity = capacity;
    this.#read = floatReader(view, capacity);
    this.#operation = operation;
    this.#states = new Float64Array(maxWidth);
    this.#errors = new Float64Array(maxWidth);
  }

  start(width: number): void {
    const initial = INITIAL[this.#operation];
    for (let lane = 0; lane < width; lane++) {
      this.#states[lane] = initial;
      this.#errors[lane] = 0;
    }
  }

  add(from: number, rows: Axis, columns: Axis, inRows: boolean): void {
    const tile = this.#read(from, rows, columns);
    const lanes = inRows ? rows : columns;
    const { length, to: step } = inRows ? columns : rows;
    const layout = {
      width: lanes.length,
      gap: lanes.to,
      step,
      span: length * step,
    };
    const states = this.#states;
    switch (this.#operation) {
      case "sum":
        return addFloats(tile, layout, states, this.#errors);
      case "integerSum":
        return addIntegers(tile, layout, states);
      case "min":
        return keepBest(tile, layout, states, -1);
      case "max":
        return keepBest(tile, layout, states, 1);
    }
  }

  finish(width: number, results: Float64Array): void {
    const states = this.#states;
    const isSum = this.#operation === "sum";
    for (let lane = 0; lane < width; lane++) {
      const state = states[lane];
      results[lane] = isSum ? (state + this.#errors[lane]) / HEADROOM : state;
    }
  }
}

const INITIAL = { sum: 0, integerSum: 0, min: Infinity, max: -Infinity };

/** `width` lanes start `gap` apart. Each covers `span`, with elements `step` apart. */
interface TileShape {
  width: number;
  gap: number;
  step: number;
  span: number;
}

function addFloats(
  tile: Float64Array,
  { width, gap, step, span }: TileShape,
  totals: Float64Array,
  errors: Float64Array,
): void {
  for (let lane = 0; lane < width; lane++) {
    let total = totals[lane];
    let error = errors[lane];
    for (let i = lane * gap, end = i + span; i < end; i += step) {
      const value = tile[i] * HEADROOM;
      const next = total + value;
      error += roundingError(total, value, next);
      total = next;
    }
    totals[lane] = total;
    errors[lane] = error;
  }
}

function addIntegers(
  tile: Float64Array,
  { width, gap, step, span }: TileShape,
  totals: Float64Array,
): void {
  for (let lane = 0; lane < width; lane++) {
    let total = totals[lane];
    for (let i = lane * gap, end = i + span; i < end; i += step) {
      total += tile[i];
    }
    totals[lane] = total;
  }
}

/** Keeps the first element that is largest when multiplied by `sign`, or NaN. */
function keepBest(
  tile: Float64Array,
  { width, gap, step, span }: TileShape,
  bests: Float64Array,
  sign: number,
): void {
  for (let lane = 0; lane < width; lane++) {
    let best = bests[lane] * sign;
    for (let i = lane * gap, end = i + span; i < end; i += step) {
      const value = tile[i] * sign;
      if (value <= best) continue;
      if (Number.isNaN(best)) break;
      best = value;
    }
    bests[lane] = best * sign;
  }
}
