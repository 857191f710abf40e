import { isThenable } from "../promises.ts";
import { withCapacity } from "../capacity.ts";
import type {
  BlockRange,
  Chunk,
  CodeReader,
  Coding,
  Numbering,
} from "../source/chunk.ts";
import { CodeCache } from "./code_cache.ts";

const MAX_CHECKED = 2 ** 20;

/**
 * Maps codes to ids. Fast because only the first cell with each code is looked
 * up.
 */
export class CachingReader<K> implements CodeReader {
  readonly #table: Numbering<K>;
  #cache: CodeCache | undefined;
  #misses: Int32Array = new Int32Array(0);
  /**
   * Decodes an uncached code. Set only while such a key must be new to the
   * table: the table was empty when the cache was made, and no two codes share
   * a key.
   */
  #newKeyOf: ((code: number) => unknown) | undefined;
  /**
   * The table's size after the last read. A change means that keys came from
   * elsewhere.
   */
  #sizeSeen = 0;

  constructor(table: Numbering<K>) {
    this.#table = table;
  }

  read(ids: Int32Array, block: BlockRange, chunk: Chunk): void {
    const table = this.#table;
    const coding = chunk.coding!;
    const cache = this.#cacheFor(block, coding);
    if (table.size !== this.#sizeSeen) this.#newKeyOf = undefined;
    const { from, count } = block;
    const misses = this.#misses = withCapacity(this.#misses, count);
    const missed = cache.translate(
      coding.read(from, count, ids),
      ids,
      misses,
      count,
    );
    let i = 0;
    try {
      for (let n = 0; n < missed; n++) {
        i = misses[n];
        const code = ids[i];
        ids[i] = cache.get(code);
        if (ids[i] >= 0) continue;
        if (this.#newKeyOf && cache.keeps(code) && code < coding.range) {
          ids[i] = table.append!(this.#newKeyOf(code) as K);
        } else {
          const key = chunk.at(from + i);
          if (isThenable(key)) return block.pause(i, key);
          if (key === null) ids[i] = cache.nullId ??= table.idOf(key as K);
          else ids[i] = table.idOf(key as K);
        }
        cache.set(code, ids[i]);
      }
    } catch (error) {
      block.fail(i, error);
    }
    this.#sizeSeen = table.size;
  }

  #cacheFor({ batch, length }: BlockRange, coding: Coding): CodeCache {
    const { domain, range } = coding;
    if (this.#cache?.batch !== batch || this.#cache.domain !== domain) {
      this.#cache = new CodeCache(batch, domain, Math.min(range, length));
      const isFirst = this.#table.size === 0 && this.#table.append;
      // Checking a dictionary for duplicates pays only if most values are
      // likely to be used.
      const pays = !domain || range <= Math.min(length, MAX_CHECKED);
      this.#newKeyOf = isFirst && pays ? coding.distinct?.() : undefined;
    }
    return this.#cache;
  }
}
