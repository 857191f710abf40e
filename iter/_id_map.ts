/** Past some millions of properties, adding one to an object takes seconds. */
const MAX_PROPERTIES = 1e6;

/** Ids that are kept as properties, which is faster than in a `Map`. */
export interface QuickIds {
  readonly strings: Record<string, number>;
  readonly indices: number[];
}

/** The id of a string or an array index. Small, so that loops inline it. */
export function quickId(ids: QuickIds, key: unknown): number | undefined {
  return typeof key === "string"
    ? ids.strings[key]
    : isIndex(key)
    ? ids.indices[key]
    : undefined;
}

/** Whether `key` is a whole number that can index an array. */
export function isIndex(key: unknown): key is number {
  return typeof key === "number" && key >>> 0 === key;
}

/** A map from values to ids, by SameValueZero. */
export class IdMap implements QuickIds {
  readonly strings: Record<string, number> = Object.create(null);
  readonly indices: number[] = [];
  #others: Map<unknown, number> | undefined;

  get(key: unknown): number | undefined {
    return quickId(this, key) ?? this.#others?.get(key);
  }

  /** Adds a key that is not yet in the map, and returns `id`. */
  set(key: unknown, id: number): number {
    const roomy = id < MAX_PROPERTIES;
    if (roomy && typeof key === "string") this.strings[key] = id;
    // An index costs memory for all those below it, too much for a few keys.
    else if (roomy && isIndex(key) && key < (id + 4) ** 2) {
      this.indices[key] = id;
    } else (this.#others ??= new Map()).set(key, id);
    return id;
  }
}
