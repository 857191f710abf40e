import { withCapacity } from "../../../internal/capacity.ts";
import { BIGINT, type Vector } from "../../../internal/source/vector.ts";

/** Two integers below this add up exactly as numbers. */
const MAX_SMALL = 2 ** 52;

/** An exact sum of bigints for each group that has had one. */
export class ExactSums {
  readonly #large: (bigint | undefined)[] = [];
  /**
   * The part of each sum that is not in `#large`. It is a number, which unlike
   * a bigint adds without allocating.
   */
  #small: Float64Array = new Float64Array(0);

  get(id: number): bigint | undefined {
    const large = this.#large[id];
    return large === undefined ? undefined : large + BigInt(this.#small[id]);
  }

  set(id: number, sum: bigint | undefined): void {
    if (sum === undefined && id >= this.#large.length) return;
    this.#small = withCapacity(this.#small, id + 1);
    this.#small[id] = 0;
    this.#large[id] = sum;
  }

  /** Adds the bigints among the first `count` values of `vector`. */
  add(ids: Int32Array, vector: Vector, count: number): void {
    const { numbers, tags } = vector;
    for (let i = 0; i < count; i++) {
      if (tags[i] !== BIGINT) continue;
      const id = ids[i];
      if (this.#large[id] === undefined) this.set(id, 0n);
      const next = this.#small[id] + numbers[i];
      if (Math.abs(next) < MAX_SMALL) this.#small[id] = next;
      else this.set(id, this.get(id)! + (vector.valueAt(i) as bigint));
    }
  }
}
