// The one accumulator behind `min`, `max`, `minBy` and `maxBy`.
import type { Context, Fold } from "../../../internal/fold/definition.ts";
import type { Accumulator } from "../../../internal/fold/types.ts";
import { gatherValues } from "../../../internal/gather.ts";
import { detach } from "../../../internal/keys/copy.ts";
import { withCapacity } from "../../../internal/capacity.ts";
import type { Block } from "../../../internal/source/block.ts";
import {
  type Selector,
  valueSelector,
} from "../../../internal/source/selector.ts";
import { MISSING } from "../../../internal/source/vector.ts";
import { define } from "../_define.ts";
import { KindGuard } from "../_kinds.ts";
import {
  beats,
  boundOf,
  checkOrdered,
  makeContenders,
  nextContender,
  ORDERED,
  type Rank,
} from "./order.ts";

/** The winning value and, for `minBy` and `maxBy`, its item. */
interface Best<T> {
  value: Rank | undefined;
  item: T | undefined;
}

interface Contest {
  /** Whether the largest value wins, and not the smallest. */
  larger: boolean;
  /** Whether the result is the item, and not its value. */
  keepsItem: boolean;
}

/** Makes the accumulator that users know as `name`. */
export function extreme<T>(
  name: string,
  value: unknown,
  contest: Contest,
): Accumulator<T, unknown> {
  const selector = valueSelector<T>(`make ${name}`, value);
  return define<T, unknown, Best<T>>({
    name,
    signature: name,
    selectors: [selector],
    order: contest.keepsItem ? "matters" : "free within a kind",
    create: () => ({ value: undefined, item: undefined }),
    fold: (context) => extremeFold(name, context, selector, contest),
    merge(left, { value, item }): Best<T> {
      checkOrdered(name, value, left.value);
      if (value !== undefined && wins(value, left.value, contest.larger)) {
        left.value = detach(value);
        left.item = item;
      }
      return left;
    },
    result: (best) => contest.keepsItem ? best.item : detach(best.value),
  });
}

function wins(value: Rank, held: Rank | undefined, larger: boolean): boolean {
  return held === undefined || beats(value, held, larger);
}

function extremeFold<T>(
  name: string,
  { label, input }: Context<T>,
  selector: Selector<T>,
  { larger, keepsItem }: Contest,
): Fold<T, Best<T>> {
  const values = input(selector);
  const sign = larger ? 1 : -1;
  const held: (Rank | undefined)[] = [];
  const items: (T | undefined)[] = [];
  /** For each group, `sign * boundOf(best value)`. */
  let bounds: Float64Array = new Float64Array(1);
  const guard = new KindGuard(label, ORDERED, (id) => held[id]);

  function hold(id: number, value: Rank | undefined, item?: T): void {
    held[id] = value;
    bounds[id] = boundOf(value) * sign;
    if (keepsItem) items[id] = item;
  }

  /** Makes item `i` the best of the group `id`, if it beats the current one. */
  function enter(block: Block<T>, i: number, id: number): void {
    const value = values.vector.snapshotAt(i) as Rank;
    if (!wins(value, held[id], larger)) return;
    hold(id, detach(value), keepsItem ? block.itemAt(i) : undefined);
  }

  return {
    grow(size): void {
      bounds = withCapacity(bounds, size);
      while (held.length < size) hold(held.length, undefined);
    },
    read(block, ids): void {
      const vector = values.read(block);
      guard.check(block, ids, vector);
      if (keepsItem) makeContenders(block, ids, vector, bounds, sign);
    },
    write(block, ids): void {
      const { numbers, tags } = values.vector;
      const { count } = block;
      for (let i = 0; i < count; i++) {
        i = nextContender(numbers, ids, bounds, sign, i, count);
        if (i < count && tags[i] !== MISSING) enter(block, i, ids[i]);
      }
    },
    get: (id) => ({ value: held[id], item: items[id] }),
    set(id, { value, item }): void {
      guard.note(value);
      hold(id, value, item);
    },
    toColumns: (ids) => ({
      value: gatherValues(held, ids),
      item: gatherValues(items, ids),
    }),
    mergeColumns(ids, { value, item }): void {
      for (let i = 0; i < ids.length; i++) {
        checkOrdered(name, value[i], held[ids[i]]);
        if (value[i] === undefined) continue;
        if (!wins(value[i]!, held[ids[i]], larger)) continue;
        guard.note(value[i]);
        hold(ids[i], detach(value[i]), item[i]);
      }
    },
  };
}
