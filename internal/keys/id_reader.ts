// Gives each key of a block the id of its group.
import { isThenable } from "../promises.ts";
import { withCapacity } from "../capacity.ts";
import type { Block } from "../source/block.ts";
import { type Chunk, type CodeReader, NO_CODE } from "../source/chunk.ts";
import {
  type Encoder,
  itself,
  needsRows,
  type Selector,
} from "../source/selector.ts";
import { Vector } from "../source/vector.ts";
import type { Callback } from "../types.ts";
import type { Table } from "./table.ts";

/** Looks up the keys of each block in one key table, adding the new ones. */
export class IdReader<K> {
  readonly #table: Table<K>;
  #ids: Int32Array = new Int32Array(1);
  /** Created when a key column first has a coding. */
  #codeReader: CodeReader | undefined;
  #encoder: Encoder | undefined;
  /** Scratch space for the values that are encoded. */
  #values: Vector | undefined;

  constructor(table: Table<K>) {
    this.#table = table;
  }

  /** The id of each item of `block`. The next call reuses the array. */
  read<T>(block: Block<T>): Int32Array {
    const ids = this.#ids = withCapacity(this.#ids, block.count);
    if (!this.#table.readParts?.(block, ids)) {
      this.readInto(ids, block, block.key);
    }
    return ids;
  }

  /** Writes the id of what `selector` gives for each item of `block`. */
  readInto<T>(ids: Int32Array, block: Block<T>, selector: Selector<T>): void {
    const table = this.#table;
    if (!block.table || needsRows(selector)) {
      block.makeRows();
      const { items, offset, offsets } = block;
      return readItems(
        ids,
        block,
        items,
        offset,
        offsets,
        selector.call,
        table,
      );
    }
    const chunk = this.#chunkOf(block, selector);
    if (chunk?.coding) {
      this.#codeReader ??= block.table.codeReader(table);
      this.#codeReader.read(ids, block, chunk);
    } else if (chunk?.cells) {
      const offset = block.from - chunk.start;
      readItems(ids, block, chunk.cells, offset, undefined, itself, table);
    } else {
      block.eachKey((key, i) => {
        ids[i] = table.idOf(key as K);
      }, selector);
    }
  }

  /** The keys that `selector` gives, if they are available as a chunk. */
  #chunkOf<T>(block: Block<T>, selector: Selector<T>): Chunk | undefined {
    const { name, map, encoder } = selector;
    if (!encoder || name === undefined) return block.chunkOf(selector);
    const { start, end, check, at, read } = block.cellsOf(selector)!;
    const coder = this.#encoder ??= encoder();
    const values = this.#values ??= new Vector();
    function readCodes(
      from: number,
      count: number,
      codes: Int32Array,
    ): Int32Array {
      values.reserve(count);
      const done = read?.(from, count, values) ?? 0;
      coder.encode(values, done, codes);
      values.clear();
      return codes.fill(NO_CODE, done, count);
    }
    return {
      start,
      end,
      check,
      at: (row) => map!(at(row), block.indexAt(row - block.from)),
      coding: { range: coder.range, read: readCodes },
    };
  }
}

/** Reads the keys that `call` gives for `items`, from `offset` on or at `offsets`. */
function readItems<T, I, K>(
  ids: Int32Array,
  block: Block<T>,
  items: ArrayLike<I>,
  offset: number,
  offsets: Int32Array | undefined,
  call: Callback<I, unknown>,
  table: Table<K>,
): void {
  const { index, count } = block;
  const { quick } = table;
  let i = 0;
  try {
    for (; i < count; i++) {
      const at = offsets ? offsets[i] : i;
      const key = call(items[offset + at], index + at);
      const known = quick.get(key);
      if (known >= 0) ids[i] = known;
      else if (isThenable(key)) return block.pause(i, key);
      else ids[i] = table.idOf(key as K);
    }
  } catch (error) {
    block.fail(i, error);
  }
}
