import { withCapacity } from "../capacity.ts";
import { mix } from "./mix.ts";

const MAX_LOAD = 0.625;
/** The tombstone: replaces id + 1 in a slot whose key was deleted. */
const DELETED = -1;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * A hash table from numbers other than NaN to ids. Unlike a `Map`, it is stored
 * off the heap, boxes no floats, and has no limit on its size.
 */
export class NumberMap {
  /** Two elements per slot: the key, and id + 1 (0 if the slot is free). */
  #slots: Float64Array = new Float64Array(8);
  /** How many slots are occupied, and how many of those are tombstones. */
  #used = 0;
  #deleted = 0;

  get(key: number): number | undefined {
    const id = this.#slots[slotOf(this.#slots, key) + 1] - 1;
    return id < 0 ? undefined : id | 0;
  }

  set(key: number, id: number): void {
    if (2 * this.#used > MAX_LOAD * this.#slots.length) this.#rehash();
    const slot = slotOf(this.#slots, key);
    if (this.#slots[slot + 1] === 0) this.#used++;
    if (this.#slots[slot + 1] === DELETED) this.#deleted--;
    this.#slots[slot] = key;
    this.#slots[slot + 1] = id + 1;
  }

  delete(key: number): void {
    const slot = slotOf(this.#slots, key);
    if (this.#slots[slot + 1] <= 0) return;
    this.#slots[slot + 1] = DELETED;
    this.#deleted++;
  }

  /**
   * Drops the tombstones, and doubles unless they were most of the occupied
   * slots.
   */
  #rehash(): void {
    const old = this.#slots;
    const growth = 2 * this.#deleted > this.#used ? 1 : 2;
    this.#slots = withCapacity(new Float64Array(0), growth * old.length);
    this.#used = 0;
    this.#deleted = 0;
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] > 0) this.set(old[slot], old[slot + 1] - 1);
    }
  }
}

/** The slot of `key`, or else the free slot where it belongs. */
function slotOf(slots: Float64Array, key: number): number {
  bits.setFloat64(0, key + 0); // Adding 0 turns -0 into 0.
  const mask = slots.length - 1;
  let slot = mix(mix(0, bits.getInt32(0)), bits.getInt32(4)) << 1 & mask;
  while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = slot + 2 & mask;
  return slot;
}
