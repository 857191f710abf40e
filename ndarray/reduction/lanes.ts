// Runs a spec over lanes. A lane is the elements that make one cell of a result.
import { checkKept } from "../../internal/array_checks.ts";
import { foldableDefinitionOf } from "../../internal/fold/definition.ts";
import type { Plan } from "../../internal/fold/plan.ts";
import { States } from "../../internal/fold/states.ts";
import { Block } from "../../internal/source/block.ts";
import { itself } from "../../internal/source/selector.ts";
import {
  elementReader,
  holdsNumbers,
  numberReader,
  type TileReader,
} from "./tiles.ts";
import {
  type Axis,
  type Loops,
  planRowMajorLoops,
  walk,
} from "../loops/traverse.ts";
import {
  capacityOf,
  reach,
  relaid,
  sizeOf,
  type View,
} from "../layout/view.ts";

/** The most elements in a block. */
const BLOCK = 32_768;
/** The most lanes in a block, so that each has several elements there. */
const MAX_WIDTH = 2048;
/**
 * A state may be as large as its lane, so states are dropped after this many
 * elements.
 */
const MAX_HELD = 2 ** 21;
/** A shorter run is not worth a block of its own. */
const MIN_RUN = 128;

/**
 * Whether no user code is called with an element, and so none sees an index.
 */
function hasNoCallbacks({ accumulators }: Plan<unknown, unknown>): boolean {
  return accumulators.every((accumulator) => {
    const definition = foldableDefinitionOf(accumulator);
    return definition !== undefined && definition.nested === undefined &&
      definition.selectors.every(({ call }) => call === itself);
  });
}

/**
 * Folds the lanes of a view that is not empty. Each lane is a group, and gets
 * its elements in row-major index order, numbered from 0.
 */
export class LaneFolder {
  readonly #action: string;
  readonly #plan: Plan<unknown, unknown>;
  readonly #view: View;
  /** The length below which the data has shrunk too far for the view. */
  readonly #needed: number;
  /** The loops over one lane. */
  readonly #loops: Loops;
  readonly #length: number;
  /**
   * Whether a block may interleave several lanes, which makes its indices
   * meaningless.
   */
  readonly #mixes: boolean;
  readonly #block = new Block<unknown>({ call: itself }, false);
  readonly #read: TileReader;
  readonly #ids: Int32Array;
  #states: States<unknown>;

  /** `lane` is the first lane of `view`. */
  constructor(
    action: string,
    plan: Plan<unknown, unknown>,
    view: View,
    lane: View,
  ) {
    const size = Math.min(BLOCK, sizeOf(view.shape));
    const start = relaid(lane, lane.shape, lane.strides, 0);
    this.#action = action;
    this.#plan = plan;
    this.#view = view;
    this.#needed = reach(view, 1) + 1;
    this.#loops = planRowMajorLoops(start, start);
    this.#length = sizeOf(lane.shape);
    this.#mixes = holdsNumbers(view.dtype) && hasNoCallbacks(plan);
    this.#read = this.#mixes
      ? numberReader(view, this.#block, size)
      : elementReader(view, this.#block);
    this.#ids = new Int32Array(size);
    this.#states = new States(plan);
  }

  /**
   * Folds the lanes that start along `cells` from `from`, and hands `keep` the
   * result of each, with its position counted from `to`.
   */
  fold(
    cells: Axis,
    to: number,
    from: number,
    keep: (to: number, result: unknown) => void,
  ): void {
    const most = this.#widthFor(cells);
    for (let done = 0; done < cells.length; done += most) {
      const length = Math.min(most, cells.length - done);
      const lanes = { length, to: 1, from: cells.from };
      const first = this.#addLanes(lanes, from + done * cells.from);
      const states = this.#states;
      let id = first;
      const resultOf = (field: number): unknown => states.result(field, id);
      for (let n = done; n < done + length; n++, id++) {
        keep(to + n * cells.to, this.#plan.assemble(resultOf));
      }
    }
  }

  /** How many lanes to read at a time, so as to follow memory order. */
  #widthFor(cells: Axis): number {
    const run = this.#loops.columns;
    const isDenser = Math.abs(run.from) <= Math.abs(cells.from);
    return !this.#mixes || (isDenser && run.length >= MIN_RUN) ? 1 : MAX_WIDTH;
  }

  /** Adds each of `lanes` to a new group, and gives the id of the first. */
  #addLanes(lanes: Axis, start: number): number {
    const { size } = this.#states;
    if (size >= BLOCK || size * this.#length >= MAX_HELD) {
      this.#states = new States(this.#plan);
    }
    const first = this.#states.size;
    const width = lanes.length;
    const { outer, rows, columns: run } = this.#loops;
    const height = Math.min(run.length, Math.floor(BLOCK / width));
    this.#number(first, width, height * width);
    this.#states.grow(first + width);
    this.#block.index = 0;
    walk([...outer, rows], 0, start, (_, from) => {
      for (let done = 0; done < run.length; done += height) {
        const length = Math.min(height, run.length - done);
        const steps = { length, to: width, from: run.from };
        this.#addTile(from + done * run.from, steps, lanes);
      }
    });
    return first;
  }

  /** Assigns `count` items to `width` groups, round-robin. */
  #number(first: number, width: number, count: number): void {
    const ids = this.#ids;
    for (let i = 0; i < width; i++) ids[i] = first + i;
    for (let done = width; done < count; done *= 2) {
      ids.copyWithin(done, 0, Math.min(done, count - done));
    }
  }

  #addTile(from: number, steps: Axis, lanes: Axis): void {
    const block = this.#block;
    checkKept(this.#action, capacityOf(this.#view), this.#needed);
    this.#read(from, steps, lanes);
    block.length = steps.length * lanes.length;
    block.open(block.length);
    this.#states.add(block, this.#ids, this.#states.size);
    if (block.failure) throw block.failure.error;
    block.index += block.count;
  }
}
