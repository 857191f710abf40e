// The moments of two variables, for `covariance`, `correlation` and
// `regression`.
import type { Context } from "../../../internal/fold/definition.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import type { Vector } from "../../../internal/source/vector.ts";
import { MomentsFold } from "./moments_fold.ts";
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

// The offsets of a group's fields in `flat`.
const COUNT = 0;
const ORIGIN_X = 1;
const ORIGIN_Y = 2;
const MEAN_X = 3;
const MEAN_Y = 4;
const SQUARES_X = 5;
const SQUARES_Y = 6;
const PRODUCTS = 7;
const WIDTH = 8;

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
  if (right.originX === undefined) return left;
  left.originX ??= right.originX;
  left.originY ??= right.originY!;
  const dx = shift(left.originX, right.originX) + right.meanX - left.meanX;
  const dy = shift(left.originY, right.originY!) + right.meanY - left.meanY;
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

/** Keeps `Comoments` for each group. */
export class ComomentsFold<T> extends MomentsFold<T, Comoments> {
  constructor(context: Context<T>, selectors: Selector<T>[]) {
    super(context, selectors, WIDTH);
  }

  get(id: number): Comoments {
    const { flat, origins } = this;
    const at = id * WIDTH;
    return {
      count: flat[at + COUNT],
      originX: origins[2 * id],
      originY: origins[2 * id + 1],
      meanX: flat[at + MEAN_X],
      meanY: flat[at + MEAN_Y],
      squaresX: flat[at + SQUARES_X],
      squaresY: flat[at + SQUARES_Y],
      products: flat[at + PRODUCTS],
    };
  }

  set(id: number, state: Comoments): void {
    const { flat, origins } = this;
    const at = id * WIDTH;
    origins[2 * id] = state.originX;
    origins[2 * id + 1] = state.originY;
    flat[at + COUNT] = state.count;
    flat[at + ORIGIN_X] = Number(state.originX);
    flat[at + ORIGIN_Y] = Number(state.originY);
    flat[at + MEAN_X] = state.meanX;
    flat[at + MEAN_Y] = state.meanY;
    flat[at + SQUARES_X] = state.squaresX;
    flat[at + SQUARES_Y] = state.squaresY;
    flat[at + PRODUCTS] = state.products;
  }

  protected addOne(id: number, x: Origin, y: Origin): void {
    this.set(id, combine(this.get(id), comomentsOf(x, y)));
  }

  protected addInPlace(
    ids: Int32Array,
    i: number,
    count: number,
    x: Vector,
    y: Vector,
  ): number {
    const { flat } = this;
    const xs = x.numbers;
    const ys = y.numbers;
    const limitX = exactBelow(x);
    const limitY = exactBelow(y);
    for (; i < count; i++) {
      const at = Math.imul(ids[i], WIDTH);
      const before = flat[at | COUNT];
      const isExact = Math.abs(xs[i]) < limitX && Math.abs(ys[i]) < limitY;
      if (before === 0 || !isExact) break;
      const dx = xs[i] - flat[at | ORIGIN_X] - flat[at | MEAN_X];
      const dy = ys[i] - flat[at | ORIGIN_Y] - flat[at | MEAN_Y];
      const share = 1 / (before + 1);
      const weight = before * share;
      flat[at | COUNT] = before + 1;
      flat[at | MEAN_X] += dx * share;
      flat[at | MEAN_Y] += dy * share;
      flat[at | SQUARES_X] += dx * weight * dx;
      flat[at | SQUARES_Y] += dy * weight * dy;
      flat[at | PRODUCTS] += dx * weight * dy;
    }
    return i;
  }
}
