import { checkFunction } from "../internal/checks.ts";
import { type Jsonable, jsonable } from "../internal/json.ts";
import { copyKey, detach } from "../internal/keys/copy.ts";
import { isComposite, KeyTable } from "../internal/keys/key_table.ts";
import { type Keys, keysIn } from "../internal/keys/table.ts";
import { checkOptions, type OptionRules } from "../internal/options.ts";
import type { KeyOptions } from "../internal/types.ts";

const OPTIONS: OptionRules = { normalizeKey: true };

/** Finds the stored key that equals a tuple, a Date or a normalised key. */
interface Index<K> {
  table: Keys<K>;
  /** The key in the map for each id. The table may have more ids. */
  stored: K[];
  /** Whether the table is borrowed from a grouping, and so is read-only. */
  isBorrowed: boolean;
}

/** The option by which `toKeyMap` passes an index. */
const INDEX = /* @__PURE__ */ Symbol("index");
/** A key that no map has. */
const ABSENT = /* @__PURE__ */ Symbol("absent");

/**
 * A `Map` whose keys compare by value: primitives by SameValueZero, Dates by
 * time, Temporal values by type and value, and arrays element by element. A key
 * that came from an Arrow cell is found by any object with equal contents. Other
 * objects compare by identity. A tuple or a Date is copied when it is first
 * stored.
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
  readonly #normalizeKey: ((key: K) => unknown) | undefined;
  /** Made on first use, as primitive keys need none. */
  #index: Index<K> | undefined;

  /** Makes a map of `entries`. `normalizeKey` applies to every lookup too. */
  constructor(
    entries?: Iterable<readonly [K, V]> | null,
    options: Pick<KeyOptions<K>, "normalizeKey"> = {},
  ) {
    super();
    checkOptions("make a KeyMap", options, OPTIONS);
    const { normalizeKey } = options;
    if (normalizeKey !== undefined) {
      checkFunction("make a KeyMap", "normalizeKey", normalizeKey);
    }
    this.#normalizeKey = normalizeKey;
    this.#index = (options as { [INDEX]?: Index<K> })[INDEX];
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
    const stored = this.#stored(key);
    return super.set(super.has(stored) ? stored : this.#admit(key), value);
  }

  /** Removes the key that equals `key`, and tells whether there was one. */
  override delete(key: K): boolean {
    const deleted = super.delete(this.#stored(key));
    // A table cannot delete keys, so it is rebuilt once most of them are gone.
    if (this.#index && this.#index.stored.length > 2 * this.size) {
      this.#reindex();
    }
    return deleted;
  }

  /** Removes every entry. */
  override clear(): void {
    super.clear();
    this.#index = undefined;
  }

  /**
   * The `[key, value]` entries. At any depth, a bigint becomes a number where
   * that is exact, and otherwise a decimal string.
   */
  toJSON(): [key: Jsonable<K>, value: Jsonable<V>][] {
    return jsonable(this) as [Jsonable<K>, Jsonable<V>][];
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

  /**
   * Whether `key` can equal a key that a plain `Map` would treat as different.
   */
  #isIndexed(key: K): boolean {
    return this.#normalizeKey !== undefined || isComposite(key);
  }

  /** The stored key that equals `key`, or else a key that is not in the map. */
  #stored(key: K): K {
    if (!this.#isIndexed(key)) {
      // An object that is not in the map may have the contents of an Arrow cell.
      if (typeof key !== "object" || super.has(key)) return key;
    }
    const id = this.#index?.table.find(key) ?? Infinity;
    const stored = this.#index?.stored ?? [];
    return id < stored.length ? stored[id] : ABSENT as K;
  }

  /** Indexes a new key, and returns the copy of it that the map is to store. */
  #admit(key: K): K {
    if (!this.#isIndexed(key)) return detach(key);
    const { table, stored } = this.#index && !this.#index.isBorrowed
      ? this.#index
      : this.#reindex();
    // A deleted key keeps its id, but the map must show the newly given form.
    const id = table.idOf(key);
    stored[id] = copyKey(key);
    return stored[id];
  }

  #reindex(): Index<K> {
    const normalizeKey = this.#normalizeKey;
    const table = new KeyTable({ normalizeKey, maxGroups: Infinity });
    const stored: K[] = [];
    for (const key of this.keys()) {
      if (this.#isIndexed(key)) stored[table.idOf(key)] = key;
    }
    this.#index = { table, stored, isBorrowed: false };
    return this.#index;
  }
}

/** A map of each key in `table` to the value for its id. */
export function toKeyMap<K, V>(
  table: Keys<K>,
  valueOf: (id: number) => V,
): KeyMap<K, V> {
  const { normalizeKey } = table;
  const stored = keysIn(table);
  // Fast because the map reuses the table that gave the keys their ids as its
  // index.
  const needsIndex = normalizeKey || stored.some(isComposite);
  const index = needsIndex ? { table, stored, isBorrowed: true } : undefined;
  const options = { normalizeKey, [INDEX]: index };
  const map = new KeyMap<K, V>(null, options);
  stored.forEach((key, id) => Map.prototype.set.call(map, key, valueOf(id)));
  return map;
}
