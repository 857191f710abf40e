// Gives each key of a block the id of its group.
import { isThenable } from "../promises.ts";
import { withRoom } from "../room.ts";
import type { Block } from "../source/block.ts";
import type { Chunk, Coding } from "../source/chunk.ts";
import { itself, type Selector } from "../source/selector.ts";
import type { Callback } from "../types.ts";
import { CodeCache } from "./code_cache.ts";
import type { Table } from "./table.ts";

const MAX_CHECKED = 2 ** 20;

/** Reads the keys of blocks into one table. */
export class IdReader<K> {
  readonly #table: Table<K>;
  #ids: Int32Array = new Int32Array(1);
  #cache: CodeCache | undefined;
  /**
   * Gives the key of a code that the cache lacks, if that key must be new: the
   * cache began with the table, and no other code has the same key.
   */
  #newKeyOf: ((code: number) => unknown) | undefined;
  /** The size of the table, unless keys have come some other way. */
  #sizeSeen = 0;

  constructor(table: Table<K>) {
    this.#table = table;
  }

  /** The id of each item of `block`. The next call reuses the array. */
  read<T>(block: Block<T>): Int32Array {
    if (block.count > this.#ids.length) {
      this.#ids = withRoom(this.#ids, block.count);
    }
    const ids = this.#ids;
    if (!this.#table.readParts?.(block, ids)) {
      this.readInto(ids, block, block.key);
    }
    return ids;
  }

  /** Writes the id of what `selector` gives for each item of `block`. */
  readInto<T>(ids: Int32Array, block: Block<T>, selector: Selector<T>): void {
    const table = this.#table;
    const chunk = block.chunkOf(selector);
    if (!block.table) {
      readItems(ids, block, block.items, block.offset, selector.call, table);
    } else if (chunk?.coding) {
      this.#readCodes(ids, block, chunk);
    } else if (chunk?.cells) {
      const offset = block.from - chunk.start;
      readItems(ids, block, chunk.cells, offset, itself, table);
    } else {
      block.eachKey((key, i) => {
        const known = table.quick.get(key);
        ids[i] = known >= 0 ? known : table.idOf(key as K);
      }, selector);
    }
  }

  // Fast because only the first cell with each code is read and looked up.
  #readCodes<T>(ids: Int32Array, block: Block<T>, chunk: Chunk): void {
    const table = this.#table;
    const coding = chunk.coding!;
    const cache = this.#cacheFor(block, coding);
    if (table.size !== this.#sizeSeen) this.#newKeyOf = undefined;
    const { from, count } = block;
    const codes = coding.read(from, count, ids);
    let i = cache.translate(codes, ids, 0, count);
    try {
      while (i < count) {
        const code = codes[i];
        if (this.#newKeyOf && cache.keeps(code) && code < coding.range) {
          ids[i] = table.append!(this.#newKeyOf(code) as K);
        } else {
          const key = chunk.at(from + i);
          if (isThenable(key)) return block.pause(i, key);
          ids[i] = table.idOf(key as K);
        }
        cache.set(code, ids[i]);
        i = cache.translate(codes, ids, i + 1, count);
      }
    } catch (error) {
      block.fail(i, error);
    }
    this.#sizeSeen = table.size;
  }

  #cacheFor<T>({ batch, length }: Block<T>, coding: Coding): CodeCache {
    const { domain, range } = coding;
    if (this.#cache?.batch !== batch || this.#cache.domain !== domain) {
      this.#cache = new CodeCache(batch, domain, Math.min(range, length));
      const isFirst = this.#table.size === 0 && this.#table.append;
      // Checking a dictionary pays only if its values are likely to be used.
      const pays = !domain || range <= Math.min(length, MAX_CHECKED);
      this.#newKeyOf = isFirst && pays ? coding.distinct?.() : undefined;
    }
    return this.#cache;
  }
}

/** Reads the keys that `call` gives for `items`, from `offset` on. */
function readItems<T, I, K>(
  ids: Int32Array,
  block: Block<T>,
  items: ArrayLike<I>,
  offset: number,
  call: Callback<I, unknown>,
  table: Table<K>,
): void {
  const { index, count } = block;
  const { quick } = table;
  let i = 0;
  try {
    for (; i < count; i++) {
      const key = call(items[offset + i], index + i);
      const known = quick.get(key);
      if (known >= 0) ids[i] = known;
      else if (isThenable(key)) return block.pause(i, key);
      else ids[i] = table.idOf(key as K);
    }
  } catch (error) {
    block.fail(i, error);
  }
}
