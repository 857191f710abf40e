/** Past some millions of properties, adding one to an object takes seconds. */
const MAX_PROPERTIES = 1 << 20;

/**
 * A map from values to ids, by SameValueZero. It is faster than a `Map` because
 * strings and array indices, the usual keys, are looked up as properties.
 */
export class IdMap {
  readonly #strings: Record<string, number> = Object.create(null);
  readonly #indices: number[] = [];
  #others: Map<unknown, number> | undefined;

  get(key: unknown): number | undefined {
    const id = typeof key === "string"
      ? this.#strings[key]
      : isIndex(key)
      ? this.#indices[key]
      : undefined;
    return id ?? this.#others?.get(key);
  }

  /** Adds a key that is not yet in the map, and returns `id`. */
  set(key: unknown, id: number): number {
    const roomy = id < MAX_PROPERTIES;
    if (roomy && typeof key === "string") this.#strings[key] = id;
    else if (roomy && isIndex(key)) this.#indices[key] = id;
    else (this.#others ??= new Map()).set(key, id);
    return id;
  }
}

function isIndex(key: unknown): key is number {
  return typeof key === "number" && (key & 0x3fffffff) === key;
}
