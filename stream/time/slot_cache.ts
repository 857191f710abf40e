import { withCapacity } from "../../internal/capacity.ts";

/**
 * Caches the slot of each key's last item, since the key's next item usually
 * goes to the same slot. A `place` is a number that identifies a window or a
 * pane. A stale entry is harmless, because no item goes to a place that has
 * closed.
 */
export class SlotCache {
  #places: Float64Array = new Float64Array(1);
  /** Each slot plus one, or 0 for no entry. */
  #slots: Int32Array = new Int32Array(1);

  grow(keys: number): void {
    this.#places = withCapacity(this.#places, keys);
    this.#slots = withCapacity(this.#slots, keys);
  }

  /** The slot of the key `id` at `place`, or -1 if that is not known. */
  get(id: number, place: number): number {
    return this.#places[id] === place ? this.#slots[id] - 1 : -1;
  }

  set(id: number, place: number, slot: number): void {
    this.#places[id] = place;
    this.#slots[id] = slot + 1;
  }
}
