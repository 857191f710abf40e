import { isIndex } from "../kinds.ts";
import { withCapacity } from "../capacity.ts";

/**
 * Bounds the integers in `indices` to about this multiple of the number of
 * keys.
 */
const MAX_SPREAD = 16;

/** A fast path for the ids of strings and small integers, which beats a `Map`. */
export class QuickIds {
  readonly strings: Record<string, number> = Object.create(null);
  /** Indexed by the integer: id + 1, or 0 if absent. */
  indices: Int32Array = new Int32Array(0);

  /** The id of `key`, or -1 if absent. Kept small so that V8 inlines it. */
  get(key: unknown): number {
    if (typeof key === "string") return this.strings[key] ?? -1;
    const { indices } = this;
    return isIndex(key) && key < indices.length ? indices[key] - 1 : -1;
  }

  /** Adds `key` if it is a small integer, and returns whether it did. */
  setIndex(key: unknown, id: number, size: number): boolean {
    // The array spans every integer below the largest, so keys must be fairly
    // dense.
    const bound = (size + 4) * Math.min(size + 4, MAX_SPREAD);
    if (!isIndex(key) || key >= bound) return false;
    this.indices = withCapacity(this.indices, key + 1);
    this.indices[key] = id + 1;
    return true;
  }
}
