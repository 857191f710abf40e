// The moments of one variable, for `variance` and `stdev`.
import type { Context, Fold } from "../../../internal/fold/definition.ts";
import { withRoom } from "../../../internal/room.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import { MISSING, type Vector } from "../../../internal/source/vector.ts";
import { pick, pickCells } from "../folds/columns.ts";
import { checkNumbers } from "../_kinds.ts";
import { exactBelow, type Origin, shift } from "./moments.ts";

export interface Spread {
  count: number;
  origin: Origin | undefined;
  /** The mean, relative to the origin. */
  mean: number;
  /** The sum of the squared deviations from the mean. */
  squares: number;
}

// The offsets of a group's fields in the flat `cells` array.
const COUNT = 0;
const ORIGIN = 1;
const MEAN = 2;
const SQUARES = 3;
const CELLS = 4;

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

/** The fold that keeps a `Spread` for each group. */
export function spreadFold<T>(
  { label, input }: Context<T>,
  selector: Selector<T>,
): Fold<T, Spread> {
  const values = input(selector);
  const origins: (Origin | undefined)[] = [];
  let cells: Float64Array = new Float64Array(CELLS);

  function get(id: number): Spread {
    const at = id * CELLS;
    return {
      count: cells[at + COUNT],
      origin: origins[id],
      mean: cells[at + MEAN],
      squares: cells[at + SQUARES],
    };
  }

  function set(id: number, { count, origin, mean, squares }: Spread): void {
    const at = id * CELLS;
    origins[id] = origin;
    cells[at + COUNT] = count;
    cells[at + ORIGIN] = Number(origin);
    cells[at + MEAN] = mean;
    cells[at + SQUARES] = squares;
  }

  return {
    grow(size): void {
      cells = withRoom(cells, size * CELLS);
      while (origins.length < size) origins.push(undefined);
    },
    read: (block) => checkNumbers(label, block, values.read(block)),
    write({ count }, ids): void {
      const { vector } = values;
      for (let i = 0; i < count; i++) {
        i = addUsual(cells, ids, vector, i, count);
        if (i === count || vector.tags[i] === MISSING) continue;
        const origin = vector.valueAt(i) as Origin;
        const one = { count: 1, origin, mean: 0, squares: 0 };
        set(ids[i], combine(get(ids[i]), one));
      }
    },
    get,
    set,
    toColumns: (ids) => ({
      count: pickCells(cells, ids, CELLS, COUNT),
      origin: pick(origins, ids),
      mean: pickCells(cells, ids, CELLS, MEAN),
      squares: pickCells(cells, ids, CELLS, SQUARES),
    }),
    mergeColumns(ids, { count, origin, mean, squares }): void {
      for (let i = 0; i < ids.length; i++) {
        const right = {
          count: count[i],
          origin: origin[i],
          mean: mean[i],
          squares: squares[i],
        };
        set(ids[i], combine(get(ids[i]), right));
      }
    },
  };
}

/**
 * The fast path of `combine`: Welford's update, in place, from `i` on. Returns
 * the index of the first value that starts a group or is not below
 * `exactBelow`, such as NaN, or else `count`.
 */
function addUsual(
  cells: Float64Array,
  ids: Int32Array,
  vector: Vector,
  i: number,
  count: number,
): number {
  const { numbers } = vector;
  const limit = exactBelow(vector);
  for (; i < count; i++) {
    const at = Math.imul(ids[i], CELLS);
    const before = cells[at | COUNT];
    if (before === 0 || !(Math.abs(numbers[i]) < limit)) break;
    const delta = numbers[i] - cells[at | ORIGIN] - cells[at | MEAN];
    const share = 1 / (before + 1);
    cells[at | COUNT] = before + 1;
    cells[at | MEAN] += delta * share;
    cells[at | SQUARES] += delta * before * share * delta;
  }
  return i;
}
