import { checkFunction } from "../internal/checks.ts";
import { CompositeCodes, isComposite } from "./_composite_codes.ts";
import { copyKey } from "./_copy.ts";
import { checkRoom, groupLimit } from "./_group_limit.ts";
import { IdMap } from "./_id_map.ts";
import type { Table } from "./_sink.ts";
import type { KeyOptions } from "./types.ts";

/**
 * The one key table. Primitives compare by SameValueZero, Dates by time, arrays
 * element by element, and other objects by identity.
 */
export class KeyTable<K> implements Table<K> {
  /** A copy of the first key seen for each id. */
  readonly keys: K[] = [];
  readonly ids: IdMap = new IdMap();
  readonly limit: number;
  readonly normalizeKey: ((key: K) => unknown) | undefined;
  readonly #idsByCode: number[] = [];
  // Made on first use, so that primitive keys do not pay for tuples.
  #codes: CompositeCodes | undefined;

  constructor({ maxGroups, normalizeKey }: KeyOptions<K> = {}) {
    if (normalizeKey !== undefined) {
      checkFunction("group", "normalizeKey", normalizeKey);
    }
    this.limit = groupLimit(maxGroups);
    this.normalizeKey = normalizeKey;
  }

  /** Whether `key` can equal a key that a `Map` would tell it from. */
  isCoded(key: K): boolean {
    return !!this.normalizeKey || isComposite(key);
  }

  /** The id of `key`, if it has one. */
  find(key: K): number | undefined {
    return this.isCoded(key)
      ? this.#idsByCode[this.#codeOf(key, false)]
      : this.ids.get(key);
  }

  /** The id of `key`. A new key gets the next one. */
  idOf(key: K): number {
    return this.isCoded(key)
      ? this.#idsByCode[this.#codeOf(key, true)] ??= this.#add(copyKey(key))
      : this.ids.get(key) ?? this.ids.set(key = copyKey(key), this.#add(key));
  }

  #codeOf(key: K, add: boolean): number {
    const { normalizeKey } = this;
    return (this.#codes ??= new CompositeCodes()).codeOf(
      normalizeKey ? normalizeKey(key) : key,
      add,
    );
  }

  #add(key: K): number {
    checkRoom(this.keys.length, this.limit, key);
    return this.keys.push(key) - 1;
  }
}
