import { ignore, immediate, isThenable } from "../promises.ts";
import { type Chunk, type ColumnTable, inRole } from "./chunk.ts";
import { itself, joinParts, readsCells, type Selector } from "./selector.ts";
import type { Vector } from "./vector.ts";

/**
 * A stretch of a source, on its way through the engine. Its items are numbered
 * from 0 to `count`, and each stage loops over them.
 *
 * A stage that cannot take an item cuts the block short there. Later stages see
 * only the items before the cut, and may cut it shorter still. So the error is
 * always that of the first bad item, however the source was split into blocks.
 */
export class Block<T> {
  /** The selector of the key or the predicate. */
  key: Selector<T>;
  /** Whether a key may be a promise. */
  readonly awaits: boolean;
  /** Differs from one batch to the next, since a source may reuse its memory. */
  batch = 0;
  /** The columns of the batch, unless it is made of rows. */
  table: ColumnTable<T> | undefined;
  /** How many items the batch has. */
  length = 0;
  /** Where in the batch the block starts. */
  from = 0;
  /** The index of its first item in the whole source. */
  index = 0;
  count = 0;
  /** The error of the item at `count`. */
  failure: { error: unknown } | undefined;
  /** The promised key of the item at `count`. */
  pending: Promise<unknown> | undefined;
  /** Item `i` is `items[offset + i]`. For columns, call `makeRows` first. */
  items: ArrayLike<T> = [];
  offset = 0;
  /** Puts the items themselves in a vector, if the source can do so in bulk. */
  readItems: ((vector: Vector) => void) | undefined;
  /**
   * Unless it is 0, the items are numbers that are dealt in whole rounds to this
   * many groups, so a kernel may take a group at a time. Not for nested specs.
   */
  period = 0;

  constructor(key: Selector<T>, awaits: boolean) {
    this.key = key;
    this.awaits = awaits;
  }

  /** Starts on the next `count` items of the batch. */
  open(count: number): void {
    this.count = count;
    if (this.table) {
      this.items = [];
      this.offset = 0;
    } else {
      this.offset = this.from;
    }
  }

  /** Whether no more of the batch will follow. */
  get endsBatch(): boolean {
    return this.failure !== undefined || this.from + this.count === this.length;
  }

  /** Cuts the block short, because item `i` is refused. */
  fail(i: number, error: unknown): void {
    this.count = i;
    this.failure = { error };
    this.pending = undefined;
  }

  /** Cuts the block short, because the key of item `i` is still to come. */
  pause(i: number, key: PromiseLike<unknown>): void {
    if (!this.awaits) immediate(key, this.index + i);
    this.count = i;
    this.failure = undefined;
    this.pending = Promise.resolve(key);
    this.pending.catch(ignore); // An earlier item may yet fail.
  }

  /** Item `i`. From columns, its row is made when it is first asked for. */
  itemAt(i: number): T {
    if (!this.table) return this.items[this.offset + i];
    return (this.items as T[])[i] ??= this.table.rowAt(this.from + i);
  }

  /** Sees to it that `items` has every item. */
  makeRows(): void {
    if (this.table) this.each((i) => this.itemAt(i));
  }

  /** Calls `step` for each item from `first`, and cuts the block where it throws. */
  each(step: (i: number) => unknown, first: number = 0): void {
    let i = first;
    try {
      for (; i < this.count; i++) step(i);
    } catch (error) {
      this.fail(i, error);
    }
  }

  /**
   * Calls `step` with the key of each item, and cuts the block where it throws
   * or the key is promised.
   */
  eachKey(
    step: (key: unknown, i: number) => void,
    selector: Selector<T> = this.key,
  ): void {
    const keyAt = this.readerOf(selector);
    this.each((i) => {
      const key = keyAt(i);
      if (isThenable(key)) this.pause(i, key);
      else step(key, i);
    });
  }

  /** The cells that `selector` gives as they are, if it names a column. */
  chunkOf(selector: Selector<T>): Chunk | undefined {
    return selector.map ? undefined : this.cellsOf(selector);
  }

  /** The cells that `selector` starts from, if it names a column. */
  cellsOf({ name, role }: Selector<T>): Chunk | undefined {
    if (name === undefined || !this.table) return undefined;
    return inRole(this.table.chunkAt(name, this.from), role);
  }

  /** A function from `i` to what `selector` gives for that item. */
  readerOf(selector: Selector<T>): (i: number) => unknown {
    const { table, from, index } = this;
    const { call, map = itself, parts } = selector;
    if (!table || !readsCells(selector)) {
      return (i) => call(this.itemAt(i), index + i);
    }
    if (parts) {
      const readers = parts.map((part) => this.readerOf(part));
      return (i) => map(joinParts(readers.map((read) => read(i))), index + i);
    }
    const chunk = this.cellsOf(selector)!;
    const { mapTimes } = selector;
    const convert = mapTimes && table.chunkAt(selector.name!, from).times
      ? mapTimes
      : map;
    return (i) => convert(chunk.at(from + i), index + i);
  }
}
