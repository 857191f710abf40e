// The dense path of `reduce`: the sum, mean, minimum or maximum of numbers,
// without the grouping engine. Its results match the engine's, bit for bit.
import type { DType } from "../../array/dtypes.ts";
import { unalteredDefinitionOf } from "../../internal/fold/definition.ts";
import type { Plan } from "../../internal/fold/plan.ts";
import { itself } from "../../internal/source/selector.ts";
import { isFloat } from "../conversion/casts.ts";
import type { LaneFolder } from "./lanes.ts";
import { type Operation, type Reducer, ScalarReducer } from "./scalar.ts";
import { MAX_WIDTH, simdReducer } from "./simd.ts";
import { holdsNumbers } from "./tiles.ts";
import { type Axis, planRowMajorLoops, walk } from "../loops/traverse.ts";
import { relaid, sizeOf, type View } from "../layout/view.ts";

const STATISTICS = ["sum", "mean", "min", "max"] as const;

type Statistic = typeof STATISTICS[number];

/** The most elements in a tile of the scalar loops. */
const SCALAR_TILE = 32_768;
/** For a smaller array, compiling the kernels costs more than it saves. */
const MIN_SIMD_SIZE = 2048;
/** For a smaller tile, calling a kernel costs more than it saves. */
const MIN_SIMD_TILE = 64;
/**
 * Where lanes are columns, a tile fits this many rows, to amortize loading
 * their states.
 */
const MIN_COLUMN_LENGTH = 8;
/**
 * Where lanes are rows, a tile fits a multiple of this many, the kernels'
 * batch.
 */
const ROW_GROUP = 4;
/** The sum of this many integers of up to 32 bits is exact. */
const MAX_EXACT = 2 ** 21;

/** What `plan` computes from elements of `dtype`, if the dense path can do so. */
export function denseStatisticOf(
  { names, accumulators: [accumulator] }: Plan<unknown, unknown>,
  dtype: DType,
): Statistic | undefined {
  if (names || !holdsNumbers(dtype)) return undefined;
  const definition = unalteredDefinitionOf(accumulator);
  if (!definition) return undefined;
  const statistic = STATISTICS.find((name) => name === definition.signature);
  const readsElements = statistic && definition.selectors[0].call === itself;
  return readsElements ? statistic : undefined;
}

/** A reducer, with the array that takes its results. */
interface Pass {
  reducer: Reducer;
  results: Float64Array;
}

/** Does the work of a `LaneFolder` for one statistic. */
export class DenseFolder {
  readonly #statistic: Statistic;
  readonly #view: View;
  readonly #makeGeneral: () => LaneFolder;
  #general: LaneFolder | undefined;
  /** The innermost loop over one lane, and the loops around it. */
  readonly #run: Axis;
  readonly #outer: Axis[];
  readonly #length: number;
  /**
   * Whether lanes are a tile's rows or its columns, whichever follows memory
   * order.
   */
  readonly #inRows: boolean;
  readonly #cellCount: number;
  readonly #passes: { [O in Operation]?: Pass } = {};
  readonly #operation: Operation;
  /** How many lanes are reduced at a time. */
  readonly #width: number;

  /**
   * `lane` is the first lane of `view`, and `cells` is what `fold` will be given.
   * `makeGeneral` makes the folder for sums that come near overflow.
   */
  constructor(
    statistic: Statistic,
    view: View,
    lane: View,
    cells: Axis,
    makeGeneral: () => LaneFolder,
  ) {
    const start = relaid(lane, lane.shape, lane.strides, 0);
    const { outer, rows, columns: run } = planRowMajorLoops(start, start);
    this.#statistic = statistic;
    this.#view = view;
    this.#makeGeneral = makeGeneral;
    this.#run = run;
    this.#outer = [...outer, rows];
    this.#length = sizeOf(lane.shape);
    this.#inRows = cells.length === 1 ||
      run.length > 1 && Math.abs(run.from) <= Math.abs(cells.from);
    this.#cellCount = cells.length;
    this.#operation = operationFor(statistic, view.dtype);
    const capacity = this.#pass(this.#operation).reducer.capacity;
    const width = this.#inRows
      ? ROW_GROUP * Math.max(1, Math.floor(capacity / run.length / ROW_GROUP))
      : Math.floor(capacity / MIN_COLUMN_LENGTH);
    const isOneTile = cells.length * run.length <= capacity;
    this.#width = Math.min(MAX_WIDTH, isOneTile ? cells.length : width);
  }

  /** As `LaneFolder.fold`. */
  fold(
    cells: Axis,
    to: number,
    from: number,
    keep: (to: number, result: unknown) => void,
  ): void {
    if (this.#general) return this.#general.fold(cells, to, from, keep);
    const divisor = this.#statistic === "mean" ? this.#length : 1;
    for (let done = 0; done < cells.length; done += this.#width) {
      const length = Math.min(this.#width, cells.length - done);
      const lanes = { length, to: cells.to, from: cells.from };
      const first = to + done * cells.to;
      const start = from + done * cells.from;
      const results = this.#reduce(this.#operation, lanes, start);
      if (this.#operation === "sum" && !this.#settle(results, lanes, start)) {
        // If one sum nears overflow, others likely do too, so the general path
        // takes all the remaining lanes.
        this.#general = this.#makeGeneral();
        const rest = { ...lanes, length: cells.length - done };
        return this.#general.fold(rest, first, start, keep);
      }
      for (let n = 0; n < length; n++) {
        // Canonicalizes NaN, whose bits depend on the loop that made it.
        const result = Number.isNaN(results[n]) ? NaN : results[n] / divisor;
        keep(first + n * cells.to, result);
      }
    }
  }

  /**
   * Corrects each of `sums` that is not finite, from the infinities and NaN in its
   * lane. Gives `false` if a lane has none, and so came near overflow.
   */
  #settle(sums: Float64Array, lanes: Axis, start: number): boolean {
    let maxima: Float64Array | undefined;
    let minima: Float64Array | undefined;
    for (let n = 0; n < lanes.length; n++) {
      if (Number.isFinite(sums[n])) continue;
      maxima ??= this.#reduce("max", lanes, start);
      sums[n] = maxima[n];
      if (Number.isNaN(sums[n])) continue;
      minima ??= this.#reduce("min", lanes, start);
      if (Number.isFinite(minima[n]) && Number.isFinite(maxima[n])) {
        return false;
      }
      sums[n] += minima[n];
    }
    return true;
  }

  /** The result of `operation` for each of `lanes`. */
  #reduce(operation: Operation, lanes: Axis, start: number): Float64Array {
    const { reducer, results } = this.#pass(operation);
    const run = this.#run;
    const inRows = this.#inRows;
    const width = lanes.length;
    const most = Math.floor(reducer.capacity / width);
    /** The sums of earlier parts of lanes of integers, if those are very long. */
    let carries: bigint[] | undefined;
    let added = 0;
    reducer.start(width);
    walk(this.#outer, 0, start, (_, from) => {
      for (let done = 0; done < run.length; done += most) {
        const length = Math.min(most, run.length - done);
        if (operation === "integerSum" && added + length > MAX_EXACT) {
          reducer.finish(width, results);
          carries = carry(results, width, carries);
          reducer.start(width);
          added = 0;
        }
        added += length;
        const steps = { length, to: inRows ? 1 : width, from: run.from };
        const gaps = {
          length: width,
          to: inRows ? length : 1,
          from: lanes.from,
        };
        const at = from + done * run.from;
        if (inRows) reducer.add(at, gaps, steps, true);
        else reducer.add(at, steps, gaps, false);
      }
    });
    reducer.finish(width, results);
    if (carries) results.set(carry(results, width, carries).map(Number));
    return results;
  }

  #pass(operation: Operation): Pass {
    return this.#passes[operation] ??= this.#makePass(operation);
  }

  #makePass(operation: Operation): Pass {
    const view = this.#view;
    const size = this.#cellCount * this.#run.length;
    const maxWidth = Math.min(MAX_WIDTH, this.#cellCount);
    const suitsSimd = sizeOf(view.shape) >= MIN_SIMD_SIZE &&
      size >= MIN_SIMD_TILE;
    const reducer = suitsSimd && simdReducer(operation, view) ||
      new ScalarReducer(operation, view, Math.min(SCALAR_TILE, size), maxWidth);
    return { reducer, results: new Float64Array(maxWidth) };
  }
}

function operationFor(statistic: Statistic, dtype: DType): Operation {
  if (statistic === "min" || statistic === "max") return statistic;
  return isFloat(dtype) ? "sum" : "integerSum";
}

/** The first `width` of `sums`, each added exactly to its carry. */
function carry(
  sums: Float64Array,
  width: number,
  carries: bigint[] = [],
): bigint[] {
  return Array.from(
    sums.subarray(0, width),
    (sum, n) => BigInt(sum) + (carries[n] ?? 0n),
  );
}
