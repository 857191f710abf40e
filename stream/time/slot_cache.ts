import { withRoom } from "../../internal/room.ts";

/**
 * Where the last item of each key went. Most items go where that did, and need no
 * search. An entry for a place that has closed does no harm: no item goes there.
 */
export class SlotCache {
  #places: Float64Array = new Float64Array(1);
  /** One more than each slot, or 0. */
  #slots: Int32Array = new Int32Array(1);

  grow(keys: number): void {
    if (keys <= this.#slots.length) return;
    this.#places = withRoom(this.#places, keys);
    this.#slots = withRoom(this.#slots, keys);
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
