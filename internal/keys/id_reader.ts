// Gives each key of a block the id of its group.
import { isThenable } from "../promises.ts";
import { withRoom } from "../room.ts";
import type { Block } from "../source/block.ts";
import type { Chunk, Coding } from "../source/chunk.ts";
import { itself, type Selector } from "../source/selector.ts";
import type { Callback } from "../types.ts";
import { CodeCache } from "./code_cache.ts";
import { quickId, type Table } from "./table.ts";

/** Reads the keys of blocks into one table. */
export class IdReader<K> {
  readonly #table: Table<K>;
  #ids: Int32Array = new Int32Array(1);
  #cache: CodeCache | undefined;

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
      readCodes(ids, block, chunk, table, this.#cacheFor(block, chunk.coding));
    } else if (chunk?.cells) {
      const offset = block.from - chunk.start;
      readItems(ids, block, chunk.cells, offset, itself, table);
    } else {
      block.eachKey((key, i) => {
        ids[i] = quickId(table.quick, key) ?? table.idOf(key as K);
      }, selector);
    }
  }

  #cacheFor<T>({ batch, length }: Block<T>, coding: Coding): CodeCache {
    const { domain, range } = coding;
    if (this.#cache?.batch !== batch || this.#cache.domain !== domain) {
      this.#cache = new CodeCache(batch, domain, Math.min(range, length));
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
      const known = quickId(quick, key);
      if (known === undefined && isThenable(key)) return block.pause(i, key);
      ids[i] = known ?? table.idOf(key as K);
    }
  } catch (error) {
    block.fail(i, error);
  }
}

// Fast because only the first cell with each code is read and looked up.
function readCodes<T, K>(
  ids: Int32Array,
  block: Block<T>,
  chunk: Chunk,
  table: Table<K>,
  cache: CodeCache,
): void {
  const { from, count } = block;
  const codes = chunk.coding!.read(from, count, ids);
  let i = cache.translate(codes, ids, 0, count);
  try {
    while (i < count) {
      const key = chunk.at(from + i);
      if (isThenable(key)) return block.pause(i, key);
      const id = table.idOf(key as K);
      cache.set(codes[i], id);
      ids[i] = id;
      i = cache.translate(codes, ids, i + 1, count);
    }
  } catch (error) {
    block.fail(i, error);
  }
}
