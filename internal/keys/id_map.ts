import { isIndex } from "../kinds.ts";
import { quickId, type QuickIds } from "./table.ts";

/** Past some millions of properties, adding one to an object takes seconds. */
const MAX_PROPERTIES = 1e6;
/** V8 refuses to grow a `Map` that is twice this size. */
const MAX_ENTRIES = 2 ** 23;

/** A map from values to ids, by SameValueZero, that has no limit on its size. */
export class IdMap implements QuickIds {
  readonly strings: Record<string, number> = Object.create(null);
  readonly indices: number[] = [];
  /** The other keys. Only the last map has room. */
  readonly #maps: Map<unknown, number>[] = [];

  get(key: unknown): number | undefined {
    let id = quickId(this, key);
    for (let i = 0; id === undefined && i < this.#maps.length; i++) {
      id = this.#maps[i].get(key);
    }
    return id;
  }

  /** Adds a key that is not yet in the map. */
  set(key: unknown, id: number): void {
    const isRoomy = id < MAX_PROPERTIES;
    if (isRoomy && typeof key === "string") {
      this.strings[key] = id;
    } else if (isRoomy && isIndex(key) && key < (id + 4) ** 2) {
      // An index costs memory for all those below it, too much for a few keys.
      this.indices[key] = id;
    } else {
      this.#mapWithRoom().set(key, id);
    }
  }

  delete(key: unknown): void {
    if (typeof key === "string") delete this.strings[key];
    if (isIndex(key)) delete this.indices[key];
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
