import { ignore, immediate, isThenable } from "../promises.ts";
import { type Chunk, type ColumnTable, inRole, type Role } from "./chunk.ts";
import { itself, joinParts, needsRows, type Selector } from "./selector.ts";

/** Holds what has been computed for the current block. */
interface Cache {
  clear(): void;
}

/** The `items` of a block that holds no batch. */
export const NO_ITEMS: readonly never[] = [];

/**
 * A run of consecutive items on its way through the engine. The items are
 * numbered from 0 to `count - 1`, and each stage loops over them.
 *
 * A stage that rejects an item cuts the block short there. Later stages see
 * only the items before the cut, and may cut it shorter still. So the error is
 * always that of the first bad item, however the source was split into blocks.
 */
export class Block<T> {
  /** The selector of the key or the predicate. */
  key: Selector<T>;
  /** Whether a key may be a promise. */
  readonly awaits: boolean;
  /** Identifies a batch of columns, since a source may reuse the same memory. */
  batch = 0;
  /** The columns of the batch, unless it is made of rows. */
  table: ColumnTable<T> | undefined;
  /** How many items the batch has. */
  length = 0;
  /** Where in the batch the block starts. */
  from = 0;
  /** The index in the whole source of the item at `from`. */
  index = 0;
  count = 0;
  /** The error of the item at `count`. */
  failure: { error: unknown } | undefined;
  /** The key of the item at `count`, if that key is a promise. */
  pending: Promise<unknown> | undefined;
  /** Item `i` is `items[offset + offsetAt(i)]`. For columns, call `makeRows` first. */
  items: ArrayLike<T> = [];
  offset = 0;
  /** The selection vector, if a filter has dropped some items. See `offsetAt`. */
  offsets: Int32Array | undefined;
  #hasRows = false;
  #caches: Map<unknown, Cache> | undefined;

  constructor(key: Selector<T>, awaits: boolean) {
    this.key = key;
    this.awaits = awaits;
  }

  /** Starts on the next `count` items of the batch. */
  open(count: number): void {
    this.count = count;
    this.#hasRows = false;
    this.clearCaches();
    if (this.table) {
      this.items = [];
      this.offset = 0;
    } else {
      this.offset = this.from;
    }
  }

  /** The cache under `key`. It is made once, and cleared for each block. */
  cache<C extends Cache>(key: unknown, make: () => C): C {
    const caches = this.#caches ??= new Map();
    if (!caches.has(key)) caches.set(key, make());
    return caches.get(key);
  }

  clearCaches(): void {
    this.#caches?.forEach((cache) => cache.clear());
  }

  /** The block that this one is a subset of, or else itself. */
  get root(): Block<T> {
    return this;
  }

  /** How many source items the block covers, including those filtered out. */
  get span(): number {
    return this.count;
  }

  /** Whether this is the last block of the batch. */
  get endsBatch(): boolean {
    return this.failure !== undefined || this.from + this.span === this.length;
  }

  /** How far item `i` lies past `from` in the batch, and `index` in the source. */
  offsetAt(i: number): number {
    return this.offsets ? this.offsets[i] : i;
  }

  /** The index of item `i` in the whole source. */
  indexAt(i: number): number {
    return this.index + this.offsetAt(i);
  }

  /** Cuts the block short, because item `i` is refused. */
  fail(i: number, error: unknown): void {
    this.count = i;
    this.failure = { error };
    this.pending = undefined;
  }

  /** Cuts the block short, because the key of item `i` is a promise. */
  pause(i: number, key: PromiseLike<unknown>): void {
    if (!this.awaits) immediate(key, this.indexAt(i));
    this.count = i;
    this.failure = undefined;
    this.pending = Promise.resolve(key);
    this.pending.catch(ignore); // An earlier item may yet fail.
  }

  /** Item `i`. From columns, its row is made when it is first asked for. */
  itemAt(i: number): T {
    const at = this.offsetAt(i);
    if (!this.table) return this.items[this.offset + at];
    return (this.items as T[])[at] ??= this.table.rowAt(this.from + at);
  }

  /** Ensures that `items` has a row for every item. */
  makeRows(): void {
    if (!this.table || this.#hasRows) return;
    this.#hasRows = true;
    try {
      this.table.fillRows(this.items as T[], this);
    } catch {
      this.each((i) => this.itemAt(i)); // To find the first row that fails.
    }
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
   * or the key is a promise.
   */
  eachKey(
    step: (key: unknown, i: number) => void,
    selector: Selector<T> = this.key,
  ): void {
    const keyAt = this.readerOf(selector, false);
    this.each((i) => {
      const key = keyAt(i);
      if (isThenable(key)) this.pause(i, key);
      else step(key, i);
    });
  }

  /** The column that `selector` names, unless the selector has a `map`. */
  chunkOf(selector: Selector<T>): Chunk | undefined {
    return selector.map ? undefined : this.cellsOf(selector);
  }

  /** The column that `selector` names, before any `map`. */
  cellsOf({ name, role }: Selector<T>): Chunk | undefined {
    if (name === undefined || !this.table) return undefined;
    return this.column(name, role);
  }

  /** A chunk in which the cell of item `i` is in the row `from + i`. */
  column(name: string, role?: Role): Chunk {
    const table = this.table!;
    const chunk = inRole(table.chunkAt(name, this.from), role);
    if (!this.offsets) return chunk;
    const gatherer = this.cache(`${role} ${name}`, () => table.gatherer());
    return gatherer.chunkOf(chunk, this);
  }

  /**
   * A function from `i` to what `selector` gives for that item. With `shares`,
   * a `derive` is computed now for the whole block and memoised, which may cut
   * the block short.
   */
  readerOf(
    selector: Selector<T>,
    shares: boolean = true,
  ): (i: number) => unknown {
    const { table, from } = this;
    const { call, name, map = itself, mapTimes, parts, derivation } = selector;
    if (derivation && shares) {
      const values = derivation.read(this, true);
      return (i) => map(values.valueAt(i), this.indexAt(i));
    }
    if (!table || needsRows(selector)) {
      this.makeRows();
      return (i) => call(this.itemAt(i), this.indexAt(i));
    }
    if (parts) {
      const readers = parts.map((part) => this.readerOf(part, shares));
      return (i) =>
        map(joinParts(readers.map((read) => read(i))), this.indexAt(i));
    }
    if (derivation) {
      const chunks = derivation.names.map((name) => this.column(name));
      return (i) => {
        const cells = chunks.map((chunk) => chunk.at(from + i));
        return map(derivation.apply(cells), this.indexAt(i));
      };
    }
    const chunk = this.cellsOf(selector)!;
    const hasTimes = mapTimes && table.chunkAt(name!, from).times;
    const convert = hasTimes ? mapTimes : map;
    return (i) => convert(chunk.at(from + i), this.indexAt(i));
  }
}
