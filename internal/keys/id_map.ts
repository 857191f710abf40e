import { isIndex } from "../kinds.ts";
import { NumberMap } from "./number_map.ts";
import { QuickIds } from "./quick_ids.ts";

/** Past some millions of properties, adding one to an object takes seconds. */
const MAX_PROPERTIES = 1e6;
/** V8 refuses to grow a `Map` that is twice this size. */
const MAX_ENTRIES = 2 ** 23;

/** A map from values to ids, by SameValueZero, that has no limit on its size. */
export class IdMap {
  readonly quick: QuickIds = new QuickIds();
  #numbers: NumberMap | undefined;
  /** All other keys. Every map but the last is full. */
  readonly #maps: Map<unknown, number>[] = [];

  get(key: unknown): number | undefined {
    const known = this.quick.get(key);
    if (known >= 0) return known;
    if (isNumber(key)) return this.#numbers?.get(key);
    for (let i = 0; i < this.#maps.length; i++) {
      const id = this.#maps[i].get(key);
      if (id !== undefined) return id;
    }
  }

  /** Adds a key that is not yet in the map. */
  set(key: unknown, id: number): void {
    if (typeof key === "string" && id < MAX_PROPERTIES) {
      this.quick.strings[key] = id;
    } else if (!isNumber(key)) {
      this.#mapWithRoom().set(key, id);
    } else if (!this.quick.setIndex(key, id, id)) {
      this.#numbers ??= new NumberMap();
      this.#numbers.set(key, id);
    }
  }

  delete(key: unknown): void {
    if (typeof key === "string") delete this.quick.strings[key];
    if (isIndex(key)) this.quick.indices[key] = 0;
    if (isNumber(key)) this.#numbers?.delete(key);
    for (const map of this.#maps) map.delete(key);
  }

  #mapWithRoom(): Map<unknown, number> {
    const last = this.#maps.at(-1);
    if (last && last.size < MAX_ENTRIES) return last;
    const next = new Map<unknown, number>();
    this.#maps.push(next);
    return next;
  }
}

function isNumber(key: unknown): key is number {
  return typeof key === "number" && !Number.isNaN(key);
}
