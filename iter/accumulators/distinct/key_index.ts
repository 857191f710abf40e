import { copyKey } from "../../../internal/keys/copy.ts";
import {
  isComposite,
  KeyTable,
  UNLIMITED,
} from "../../../internal/keys/key_table.ts";

/**
 * An index into a list of keys that is often rebuilt. A `KeyTable` alone would
 * do, but it is slow to fill, and may take megabytes for a few thousand
 * integers. V8 limits the `Map` here to `2 ** 24` keys.
 */
export class KeyIndex {
  readonly #keys: unknown[];
  /** The position of each key, by its canonical value (see `#composites`). */
  readonly #positions = new Map<unknown, number>();
  /** Interns tuples and Dates, so that equal ones share one canonical copy. */
  #composites: KeyTable<unknown> | undefined;

  /** `keys` are distinct, and grow only by `positionOf` from now on. */
  constructor(keys: unknown[]) {
    this.#keys = keys;
    keys.forEach((key, at) => this.#positions.set(this.#standIn(key), at));
  }

  /** The position of `key`. A copy of a new key goes at the end. */
  positionOf(key: unknown): number {
    const standIn = this.#standIn(key);
    const known = this.#positions.get(standIn);
    if (known !== undefined) return known;
    const at = this.#keys.length;
    const kept = typeof key === "object" ? standIn : copyKey(key);
    this.#keys.push(kept);
    this.#positions.set(kept, at);
    return at;
  }

  #standIn(key: unknown): unknown {
    if (typeof key !== "object" || !isComposite(key)) return key;
    this.#composites ??= new KeyTable(UNLIMITED);
    return this.#composites.keys[this.#composites.idOf(key)];
  }
}
