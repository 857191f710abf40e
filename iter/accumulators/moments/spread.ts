// The moments of one variable, for `variance` and `stdev`.
import type {
  Context,
  StateColumns,
} from "../../../internal/fold/definition.ts";
import { gatherValues } from "../../../internal/gather.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import type { Vector } from "../../../internal/source/vector.ts";
import { MomentsFold } from "./moments_fold.ts";
import { exactBelow, type Origin, shift } from "./moments.ts";

export interface Spread {
  count: number;
  origin: Origin | undefined;
  /** The mean, relative to the origin. */
  mean: number;
  /** The sum of the squared deviations from the mean. */
  squares: number;
}

// The offsets of a group's fields in `flat`.
const COUNT = 0;
const ORIGIN = 1;
const MEAN = 2;
const SQUARES = 3;
const WIDTH = 4;

/** The moments of no values. */
export function emptySpread(): Spread {
  return { count: 0, origin: undefined, mean: 0, squares: 0 };
}

/** Adds `right` to `left`, by the update of Chan, Golub and LeVeque. */
export function combine(left: Spread, right: Spread): Spread {
  if (right.origin === undefined) return left;
  left.origin ??= right.origin;
  const delta = shift(left.origin, right.origin) + right.mean - left.mean;
  const share = right.count / (left.count + right.count);
  // An empty `left` has no cross term. Computing it could give Infinity * 0.
  const isCopy = left.count === 0 && !Number.isNaN(delta);
  const between = isCopy ? 0 : delta * left.count * share * delta;
  left.squares += right.squares + between;
  left.mean += delta * share;
  left.count += right.count;
  return left;
}

/** Keeps a `Spread` for each group. */
export class SpreadFold<T> extends MomentsFold<T, Spread> {
  constructor(context: Context<T>, selector: Selector<T>) {
    super(context, [selector], WIDTH);
  }

  get(id: number): Spread {
    const at = id * WIDTH;
    return {
      count: this.flat[at + COUNT],
      origin: this.origins[id],
      mean: this.flat[at + MEAN],
      squares: this.flat[at + SQUARES],
    };
  }

  set(id: number, { count, origin, mean, squares }: Spread): void {
    const at = id * WIDTH;
    this.origins[id] = origin;
    this.flat[at + COUNT] = count;
    this.flat[at + ORIGIN] = Number(origin);
    this.flat[at + MEAN] = mean;
    this.flat[at + SQUARES] = squares;
  }

  toColumns(ids: Int32Array): StateColumns<Spread> {
    return {
      count: pickField(this.flat, ids, COUNT),
      origin: gatherValues(this.origins, ids),
      mean: pickField(this.flat, ids, MEAN),
      squares: pickField(this.flat, ids, SQUARES),
    };
  }

  mergeColumns(ids: Int32Array, columns: StateColumns<Spread>): void {
    for (let i = 0; i < ids.length; i++) {
      const right = {
        count: columns.count[i],
        origin: columns.origin[i],
        mean: columns.mean[i],
        squares: columns.squares[i],
      };
      this.set(ids[i], combine(this.get(ids[i]), right));
    }
  }

  protected addOne(id: number, origin: Origin): void {
    const one = { count: 1, origin, mean: 0, squares: 0 };
    this.set(id, combine(this.get(id), one));
  }

  protected addInPlace(
    ids: Int32Array,
    i: number,
    count: number,
    x: Vector,
  ): number {
    const { flat } = this;
    const { numbers } = x;
    const limit = exactBelow(x);
    for (; i < count; i++) {
      const at = Math.imul(ids[i], WIDTH);
      const before = flat[at | COUNT];
      if (before === 0 || !(Math.abs(numbers[i]) < limit)) break;
      const delta = numbers[i] - flat[at | ORIGIN] - flat[at | MEAN];
      const share = 1 / (before + 1);
      flat[at | COUNT] = before + 1;
      flat[at | MEAN] += delta * share;
      flat[at | SQUARES] += delta * before * share * delta;
    }
    return i;
  }
}

/** The field at `offset` in `flat`, for each of `ids`. */
function pickField(
  flat: Float64Array,
  ids: Int32Array,
  offset: number,
): Float64Array {
  const column = new Float64Array(ids.length);
  for (let i = 0; i < ids.length; i++) {
    column[i] = flat[ids[i] * WIDTH + offset];
  }
  return column;
}
