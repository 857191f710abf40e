import { checkOptions } from "../internal/checks.ts";
import { copyKey } from "./_copy.ts";
import { KeyTable } from "./_key_table.ts";
import type { KeyOptions } from "./types.ts";

/**
 * A `Map` whose keys compare by value: primitives by SameValueZero, Dates by
 * time and arrays element by element. Other objects compare by identity. A
 * tuple or a Date is copied when it is first stored.
 *
 * @example
 * ```ts
 * import { KeyMap } from "@sheaf/sheaf/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const miles = new KeyMap([[["LAX", "SFO"], 337]]);
 * assertEquals(miles.get(["LAX", "SFO"]), 337);
 * assertEquals(miles.has(["SFO", "LAX"]), false);
 * ```
 */
export class KeyMap<K, V> extends Map<K, V> {
  /** Finds the stored key that equals a tuple, a Date or a normalised key. */
  #table!: KeyTable<K>;

  /** Makes a map of `entries`. `normalizeKey` applies to every lookup too. */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options: Pick<KeyOptions<K>, "normalizeKey"> = {},
  ) {
    super();
    checkOptions("make a KeyMap", options);
    this.#reindex(options);
    for (const [key, value] of entries ?? []) this.set(key, value);
  }

  /** The value under the key that equals `key`. */
  override get(key: K): V | undefined {
    return super.get(this.#stored(key));
  }

  /** Whether a key equals `key`. */
  override has(key: K): boolean {
    return super.has(this.#stored(key));
  }

  /** Stores `value` under the key that equals `key`, or else under a copy. */
  override set(key: K, value: V): this {
    const table = this.#table;
    if (table.isCoded(key)) {
      const id = table.idOf(key);
      // A deleted key keeps its id, but the new spelling is the one to show.
      if (!super.has(table.keys[id])) table.keys[id] = copyKey(key);
      key = table.keys[id];
    }
    return super.set(key, value);
  }

  /** Removes the key that equals `key`, and tells whether there was one. */
  override delete(key: K): boolean {
    const deleted = super.delete(this.#stored(key));
    if (this.#table.keys.length > 2 * this.size) this.#reindex();
    return deleted;
  }

  /** Removes every entry. */
  override clear(): void {
    super.clear();
    this.#reindex();
  }

  /** The value under `key`, which is first set to `value` if it is absent. */
  // @ts-ignore: an override only where the Map of the lib has this method.
  getOrInsert(key: K, value: V): V {
    return this.getOrInsertComputed(key, () => value);
  }

  /** The value under `key`, which is first set by `compute` if it is absent. */
  // @ts-ignore: an override only where the Map of the lib has this method.
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    if (!this.has(key)) this.set(key, compute(key));
    return this.get(key)!;
  }

  #stored(key: K): K {
    const id = this.#table.find(key);
    return id === undefined ? key : this.#table.keys[id];
  }

  /** Lets go of deleted keys, which a table cannot forget. */
  #reindex({ normalizeKey }: KeyOptions<K> = this.#table): void {
    const table = this.#table = new KeyTable({
      normalizeKey,
      maxGroups: Infinity,
    });
    for (const key of this.keys()) {
      if (table.isCoded(key)) table.keys[table.idOf(key)] = key;
    }
  }
}

/** A map of each key in `table` to the value for its id. */
export function toKeyMap<K, V>(
  table: KeyTable<K>,
  valueOf: (id: number) => V,
): KeyMap<K, V> {
  const map = new KeyMap<K, V>(null, table);
  table.keys.forEach((key, id) => map.set(key, valueOf(id)));
  return map;
}
