// The moments of two variables, for `covariance`, `correlation` and
// `regression`.
import type { Context, Fold } from "../../../internal/fold/definition.ts";
import { withRoom } from "../../../internal/room.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import { MISSING, type Vector } from "../../../internal/source/vector.ts";
import { checkNumbers } from "../_kinds.ts";
import { exactBelow, type Origin, shift } from "./moments.ts";

export interface Comoments {
  count: number;
  originX: Origin | undefined;
  originY: Origin | undefined;
  /** The means, relative to the origins. */
  meanX: number;
  meanY: number;
  /** The sums of the squared deviations from the means. */
  squaresX: number;
  squaresY: number;
  /** The sum of the products of the two deviations. */
  products: number;
}

// The offsets of a group's fields in the flat `cells` array.
const COUNT = 0;
const ORIGIN_X = 1;
const ORIGIN_Y = 2;
const MEAN_X = 3;
const MEAN_Y = 4;
const SQUARES_X = 5;
const SQUARES_Y = 6;
const PRODUCTS = 7;
const CELLS = 8;

/** The moments of one pair, or of none. */
export function comomentsOf(x?: Origin, y?: Origin): Comoments {
  return {
    count: x === undefined ? 0 : 1,
    originX: x,
    originY: y,
    meanX: 0,
    meanY: 0,
    squaresX: 0,
    squaresY: 0,
    products: 0,
  };
}

/** Adds `right` to `left`, by the update of Chan, Golub and LeVeque. */
export function combine(left: Comoments, right: Comoments): Comoments {
  if (right.originX === undefined || right.originY === undefined) return left;
  left.originX ??= right.originX;
  left.originY ??= right.originY;
  const dx = shift(left.originX, right.originX) + right.meanX - left.meanX;
  const dy = shift(left.originY, right.originY) + right.meanY - left.meanY;
  const share = right.count / (left.count + right.count);
  const weight = left.count * share;
  // An empty `left` has no cross term. Computing it could give Infinity * 0.
  const isCopy = left.count === 0 && !Number.isNaN(dx) && !Number.isNaN(dy);
  left.squaresX += right.squaresX + (isCopy ? 0 : dx * weight * dx);
  left.squaresY += right.squaresY + (isCopy ? 0 : dy * weight * dy);
  left.products += right.products + (isCopy ? 0 : dx * weight * dy);
  left.meanX += dx * share;
  left.meanY += dy * share;
  left.count += right.count;
  return left;
}

/** The fold that keeps `Comoments` for each group. */
export function comomentsFold<T>(
  { label, input }: Context<T>,
  selectors: Selector<T>[],
): Fold<T, Comoments> {
  const [xs, ys] = selectors.map(input);
  /** Two for each group. */
  const origins: (Origin | undefined)[] = [];
  let cells: Float64Array = new Float64Array(CELLS);

  function get(id: number): Comoments {
    const at = id * CELLS;
    return {
      count: cells[at + COUNT],
      originX: origins[2 * id],
      originY: origins[2 * id + 1],
      meanX: cells[at + MEAN_X],
      meanY: cells[at + MEAN_Y],
      squaresX: cells[at + SQUARES_X],
      squaresY: cells[at + SQUARES_Y],
      products: cells[at + PRODUCTS],
    };
  }

  function set(id: number, state: Comoments): void {
    const at = id * CELLS;
    origins[2 * id] = state.originX;
    origins[2 * id + 1] = state.originY;
    cells[at + COUNT] = state.count;
    cells[at + ORIGIN_X] = Number(state.originX);
    cells[at + ORIGIN_Y] = Number(state.originY);
    cells[at + MEAN_X] = state.meanX;
    cells[at + MEAN_Y] = state.meanY;
    cells[at + SQUARES_X] = state.squaresX;
    cells[at + SQUARES_Y] = state.squaresY;
    cells[at + PRODUCTS] = state.products;
  }

  return {
    grow(size): void {
      cells = withRoom(cells, size * CELLS);
      while (origins.length < 2 * size) origins.push(undefined);
    },
    read(block): void {
      checkNumbers(label, block, xs.read(block));
      checkNumbers(label, block, ys.read(block));
    },
    write({ count }, ids): void {
      const x = xs.vector;
      const y = ys.vector;
      for (let i = 0; i < count; i++) {
        i = addUsual(cells, ids, x, y, i, count);
        if (i === count || (x.tags[i] | y.tags[i]) & MISSING) continue;
        const one = comomentsOf(x.valueAt(i) as Origin, y.valueAt(i) as Origin);
        set(ids[i], combine(get(ids[i]), one));
      }
    },
    get,
    set,
  };
}

/**
 * The fast path of `combine`: adds pairs in place, from `i` on. Returns the
 * index of the first pair that starts a group or has a value not below
 * `exactBelow`, such as NaN, or else `count`.
 */
function addUsual(
  cells: Float64Array,
  ids: Int32Array,
  x: Vector,
  y: Vector,
  i: number,
  count: number,
): number {
  const xs = x.numbers;
  const ys = y.numbers;
  const limitX = exactBelow(x);
  const limitY = exactBelow(y);
  for (; i < count; i++) {
    const at = Math.imul(ids[i], CELLS);
    const before = cells[at | COUNT];
    const isUsual = Math.abs(xs[i]) < limitX && Math.abs(ys[i]) < limitY;
    if (before === 0 || !isUsual) break;
    const dx = xs[i] - cells[at | ORIGIN_X] - cells[at | MEAN_X];
    const dy = ys[i] - cells[at | ORIGIN_Y] - cells[at | MEAN_Y];
    const share = 1 / (before + 1);
    const weight = before * share;
    cells[at | COUNT] = before + 1;
    cells[at | MEAN_X] += dx * share;
    cells[at | MEAN_Y] += dy * share;
    cells[at | SQUARES_X] += dx * weight * dx;
    cells[at | SQUARES_Y] += dy * weight * dy;
    cells[at | PRODUCTS] += dx * weight * dy;
  }
  return i;
}
