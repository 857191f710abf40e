// Gives each key of a block the id of its group.
import { isThenable } from "../promises.ts";
import { withRoom } from "../room.ts";
import type { Block } from "../source/block.ts";
import { type Chunk, type Coding, NO_CODE } from "../source/chunk.ts";
import { itself, type Selector } from "../source/selector.ts";
import type { Callback } from "../types.ts";
import { quickId, type Table } from "./table.ts";

const MAX_CACHED = 2 ** 20;

/** The ids that some codes of a column have been found to have. */
interface Cache {
  batch: number;
  domain: unknown;
  /** A code and one more than its id, at the place that its low bits name. */
  pairs: Int32Array;
}

/** Reads the keys of blocks into one table. */
export class IdReader<K> {
  readonly #table: Table<K>;
  #ids: Int32Array = new Int32Array(1);
  #cache: Cache | undefined;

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

  #cacheFor<T>({ batch, table }: Block<T>, coding: Coding): Int32Array {
    const { domain, range } = coding;
    if (this.#cache?.batch !== batch || this.#cache.domain !== domain) {
      const codes = Math.min(range, table!.length, MAX_CACHED);
      const places = 2 ** Math.ceil(Math.log2(codes + 1));
      this.#cache = { batch, domain, pairs: new Int32Array(2 * places) };
    }
    return this.#cache.pairs;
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
  pairs: Int32Array,
): void {
  const { from, count } = block;
  chunk.coding!.read(from, count, ids);
  let i = replaceKnown(ids, 0, count, pairs);
  try {
    while (i < count) {
      const code = ids[i];
      const key = chunk.at(from + i);
      if (isThenable(key)) return block.pause(i, key);
      ids[i] = table.idOf(key as K);
      if (code !== NO_CODE) {
        const place = code << 1 & pairs.length - 1;
        pairs[place] = code;
        pairs[place + 1] = ids[i] + 1;
      }
      i = replaceKnown(ids, i + 1, count, pairs);
    }
  } catch (error) {
    block.fail(i, error);
  }
}

/** Turns codes into ids from `i` on, and gives the first that is not known. */
function replaceKnown(
  codes: Int32Array,
  i: number,
  count: number,
  pairs: Int32Array,
): number {
  const mask = pairs.length - 1;
  for (; i < count; i++) {
    const code = codes[i];
    const place = code << 1 & mask;
    const id = pairs[place + 1] - 1;
    if (pairs[place] !== code || id < 0) break;
    codes[i] = id;
  }
  return i;
}
