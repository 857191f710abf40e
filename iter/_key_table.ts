import { checkFunction, refuse } from "../internal/checks.ts";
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
      ? this.#idsByCode[this.#codeOf(key, true)] ??=
        this.keys.push(this.admit(key)) - 1
      : this.ids.get(key) ??
        this.ids.set(key = this.admit(key), this.keys.push(key) - 1);
  }

  /** Throws unless `key` can start a group. Gives the copy of it to keep. */
  admit(key: K): K {
    checkRoom(this.keys.length, this.limit, key);
    const copy = copyKey(key);
    // Results and stored states find a group again by normalising its copy.
    if (
      this.normalizeKey && this.#codeOf(copy, true) !== this.#codeOf(key, true)
    ) {
      refuse(
        "use a key",
        "normalizeKey must be the same for a copy",
        key,
      );
    }
    return copy;
  }

  #codeOf(key: K, add: boolean): number {
    const { normalizeKey } = this;
    return (this.#codes ??= new CompositeCodes()).codeOf(
      normalizeKey ? normalizeKey(key) : key,
      add,
    );
  }
}
