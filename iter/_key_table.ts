import { checkFunction } from "../internal/checks.ts";
import { CompositeCodes, isComposite } from "./_composite_codes.ts";
import { copyKey, detach } from "./_copy.ts";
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
  readonly limit: number;
  readonly normalizeKey: ((key: K) => unknown) | undefined;
  readonly #ids = new IdMap();
  // Made on first use, so that primitive keys do not pay for tuples.
  #codes: CompositeCodes | undefined;
  #idsByCode: IdMap | undefined;

  constructor({ maxGroups, normalizeKey }: KeyOptions<K> = {}) {
    if (normalizeKey !== undefined) {
      checkFunction("group", "normalizeKey", normalizeKey);
    }
    this.limit = groupLimit(maxGroups);
    this.normalizeKey = normalizeKey;
  }

  /** The id of `key`, if it has one. */
  find(key: K): number | undefined {
    return this.#find(this.#normal(key));
  }

  /** The id of `key`. A new key gets the next one. */
  idOf(key: K): number {
    const normal = this.#normal(key);
    return this.#find(normal) ?? this.#add(key, normal);
  }

  #normal(key: K): unknown {
    const { normalizeKey } = this;
    return normalizeKey ? normalizeKey(key) : key;
  }

  #find(normal: unknown): number | undefined {
    return isComposite(normal)
      ? this.#idsByCode?.get(this.#codes!.codeOf(normal, false))
      : this.#ids.get(normal);
  }

  #add(key: K, normal: unknown): number {
    const id = this.keys.length;
    checkRoom(id, this.limit, key);
    const copy = copyKey(key);
    if (isComposite(normal)) {
      const code = (this.#codes ??= new CompositeCodes()).codeOf(normal, true);
      (this.#idsByCode ??= new IdMap()).set(code, id);
    } else {
      this.#ids.set(normal === key ? copy : detach(normal), id);
    }
    this.keys.push(copy);
    return id;
  }
}
