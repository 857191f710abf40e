import { copyKey } from "../../../internal/keys/copy.ts";
import {
  isComposite,
  KeyTable,
  UNLIMITED,
} from "../../../internal/keys/key_table.ts";

/**
 * Finds keys in a list that is often replaced. A `KeyTable` alone would do, but it
 * is quick to search and slow to fill, and may take megabytes for a few thousand
 * integers. V8 lets this hold `2 ** 24` keys.
 */
export class KeyIndex {
  readonly #keys: unknown[];
  /** The position of each key, or of what stands for it. */
  readonly #positions = new Map<unknown, number>();
  /** Its copy of a tuple or a Date stands for all that equal it. */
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
