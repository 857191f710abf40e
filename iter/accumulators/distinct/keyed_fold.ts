import type { Context, Fold } from "../../../internal/fold/definition.ts";
import type { KeyTable } from "../../../internal/keys/key_table.ts";
import { withCapacity } from "../../../internal/capacity.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import { MISSING } from "../../../internal/source/vector.ts";
import type { KeyOptions } from "../../../internal/types.ts";
import { type Keyed, keyTableOf } from "./keyed.ts";
import { heldIn } from "../folds/object_fold.ts";

/** An accumulator whose state lists the distinct values of a group. */
export interface KeyedKernel<T, S> {
  selector: Selector<T>;
  options: KeyOptions<unknown>;
  create(): S;
  /**
   * Counts each item `i` below `count`. Its value is at `positions[i]` in the keys
   * of the state `ids[i]`, or is missing if that is -1.
   */
  write?(
    states: S[],
    ids: Int32Array,
    positions: Int32Array,
    count: number,
  ): void;
}

/**
 * The fold that runs `kernel`. A key table may refuse a value, so `read` does
 * the inserts, and `write` rolls back those made for items past the block's
 * cut.
 */
export function keyedFold<T, S extends Keyed<unknown>>(
  { input }: Context<T>,
  { selector, options, create, write }: KeyedKernel<T, S>,
): Fold<T, S> {
  const values = input(selector);
  const states: S[] = [];
  let positions: Int32Array = new Int32Array(1);
  /** The items of the current block whose values were new. */
  const firsts: number[] = [];

  function positionOf(
    table: KeyTable<unknown>,
    value: unknown,
    i: number,
  ): number {
    const next = table.size;
    const position = table.idOf(value);
    if (position === next) firsts.push(i);
    return position;
  }

  return {
    ...heldIn(states, create),
    read(block, ids): void {
      const vector = values.read(block);
      positions = withCapacity(positions, block.count);
      const { tags } = vector;
      let i = 0;
      try {
        for (const { count } = block; i < count; i++) {
          if (tags[i] === MISSING) {
            positions[i] = -1;
            continue;
          }
          const table = keyTableOf(states[ids[i]], options);
          const value = vector.valueAt(i);
          const known = table.quick.get(value);
          positions[i] = known >= 0 ? known : positionOf(table, value, i);
        }
      } catch (error) {
        block.fail(i, error);
      }
    },
    write({ count }, ids): void {
      while (firsts.length > 0 && firsts.at(-1)! >= count) {
        const i = firsts.pop()!;
        keyTableOf(states[ids[i]], options).truncate(positions[i]);
      }
      firsts.length = 0;
      write?.(states, ids, positions, count);
    },
  };
}
