import type { Context, Fold } from "../../../internal/fold/definition.ts";
import { withCapacity } from "../../../internal/capacity.ts";
import type { Block } from "../../../internal/source/block.ts";
import type { Input } from "../../../internal/source/input.ts";
import type { Selector } from "../../../internal/source/selector.ts";
import { MISSING, type Vector } from "../../../internal/source/vector.ts";
import { checkNumbers } from "../_kinds.ts";
import type { Origin } from "./moments.ts";

/** The fold for the moments of one variable, or of two. */
export abstract class MomentsFold<T, S> implements Fold<T, S> {
  /** The fields of each group's state, side by side. */
  protected flat: Float64Array = new Float64Array(0);
  /** Each group's origin for each variable, since `flat` rounds a bigint. */
  protected readonly origins: (Origin | undefined)[] = [];
  readonly #label: string;
  readonly #inputs: Input<T>[];
  readonly #width: number;

  /** There is a selector for each variable, and a state has `width` fields. */
  constructor(
    { label, input }: Context<T>,
    selectors: Selector<T>[],
    width: number,
  ) {
    this.#label = label;
    this.#inputs = selectors.map(input);
    this.#width = width;
  }

  abstract get(id: number): S;
  abstract set(id: number, state: S): void;
  /** The plain path: merges the state of one item into a group's. */
  protected abstract addOne(id: number, x: Origin, y: Origin): void;
  /**
   * The fast path: Welford's update of `flat`, for the items from `i` on.
   * Returns the first item that starts a group or has a value not below
   * `exactBelow`, such as NaN, or else `count`.
   */
  protected abstract addInPlace(
    ids: Int32Array,
    i: number,
    count: number,
    x: Vector,
    y: Vector,
  ): number;

  grow(size: number): void {
    this.flat = withCapacity(this.flat, size * this.#width);
    const length = size * this.#inputs.length;
    while (this.origins.length < length) this.origins.push(undefined);
  }

  read(block: Block<T>): void {
    for (const input of this.#inputs) {
      checkNumbers(this.#label, block, input.read(block));
    }
  }

  write({ count }: Block<T>, ids: Int32Array): void {
    const x = this.#inputs[0].vector;
    const y = this.#inputs[1]?.vector ?? x;
    for (let i = 0; i < count; i++) {
      i = this.addInPlace(ids, i, count, x, y);
      if (i === count || (x.tags[i] | y.tags[i]) & MISSING) continue;
      this.addOne(ids[i], x.valueAt(i) as Origin, y.valueAt(i) as Origin);
    }
  }
}
