import { isIndex } from "../kinds.ts";
import { withRoom } from "../room.ts";

/** How many places of `indices` there may be for each key. */
const MAX_SPREAD = 16;

/** The ids of strings and small integers, which a `Map` is slower to find. */
export class QuickIds {
  readonly strings: Record<string, number> = Object.create(null);
  /** One more than the id of each integer, or 0. */
  indices: Int32Array = new Int32Array(0);

  /** The id of `key`, or -1 if it is not here. Small, so that loops inline it. */
  get(key: unknown): number {
    if (typeof key === "string") return this.strings[key] ?? -1;
    const { indices } = this;
    return isIndex(key) && key < indices.length ? indices[key] - 1 : -1;
  }

  /** Adds `key` if it is a small integer, and tells whether it was. */
  setIndex(key: unknown, id: number, size: number): boolean {
    // An index costs memory for all those below it, so they must be fairly dense.
    const room = (size + 4) * Math.min(size + 4, MAX_SPREAD);
    if (!isIndex(key) || key >= room) return false;
    this.indices = withRoom(this.indices, key + 1);
    this.indices[key] = id + 1;
    return true;
  }
}
