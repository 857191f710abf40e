import { refuse } from "../checks.ts";
import { Block, NO_ITEMS } from "./block.ts";
import { type ColumnTable, tableOf } from "./chunk.ts";
import { hasLength, isArray, iterate } from "./items.ts";
import { namesIn, type Selector } from "./selector.ts";
import type { Sink } from "./sink.ts";

/** Few enough rows to stay in the CPU cache while each stage visits them. */
const ROWS = 256;
/** The block size for columns. It is larger because cells are smaller than rows. */
export const CELLS = 2048;

/**
 * Splits a source into blocks, and passes them to a sink. An unbatched item is
 * a block of one, and is fully processed before the next is requested, so an
 * iterator may reuse one object.
 */
export class Feed<T> {
  readonly #sink: Sink<T, unknown>;
  readonly #signal: AbortSignal | undefined;
  readonly #key: Selector<T>;
  readonly #block: Block<T>;
  /** Holds an unbatched item. */
  readonly #one: (T | undefined)[] = [undefined];
  #blockSize = 1;
  /** The rest of a batch that can only be iterated. */
  #rest: Iterator<unknown> | undefined;
  #isStopped = false;

  /** Unless `awaits` is set, a key that is a promise is an error. */
  constructor(sink: Sink<T, unknown>, awaits: boolean, signal?: AbortSignal) {
    this.#sink = sink;
    this.#signal = signal;
    this.#key = signal ? abortable(sink.key, signal) : sink.key;
    this.#block = new Block(this.#key, awaits);
  }

  /** The index of the next item. */
  get index(): number {
    return this.#block.index;
  }

  set index(index: number) {
    this.#block.index = index;
  }

  /**
   * Takes the source's next value: an item, or a batch of items. Returns a
   * promise only if there is something to wait for.
   */
  write(chunk: unknown, batched: boolean | undefined): void | Promise<void> {
    let waiting;
    try {
      if (batched) this.#loadBatch(chunk);
      waiting = batched ? this.#advance() : this.#sendItem(chunk);
    } finally {
      if (!waiting) this.#unload();
    }
    if (waiting) return this.#finish(waiting);
  }

  /** Drops the rest of the current batch. */
  stop(): void {
    this.#isStopped = true;
  }

  // Fast because a single item that succeeds skips the loop in `#advance`.
  #sendItem(item: unknown): void | Promise<unknown> {
    if (this.#isStopped) return;
    const block = this.#block;
    this.#loadItem(item);
    const waiting = this.#send(this.#key);
    if (waiting) return waiting;
    if (block.count === 0 || block.failure) return this.#advance();
    block.index++;
  }

  #loadItem(item: unknown): void {
    this.#one[0] = item as T;
    this.#load(this.#one as T[], undefined, 1);
  }

  #loadBatch(batch: unknown): void {
    const { key, selectors = [], blockSize } = this.#sink;
    const table = tableOf<T>(batch);
    if (table) {
      for (const name of [key, ...selectors].flatMap(namesIn)) {
        table.checkName(name);
      }
      return this.#load(NO_ITEMS, table, blockSize ?? CELLS);
    }
    if (isArray(batch)) return this.#load(batch, undefined, blockSize ?? ROWS);
    const action = `read item ${this.index}`;
    if (!hasLength(batch)) {
      refuse(action, "a batched chunk must be an array", batch);
    }
    this.#rest = iterate(action, batch)[Symbol.iterator]();
    this.#load(NO_ITEMS, undefined, 1);
  }

  #load(
    items: ArrayLike<T>,
    table: ColumnTable<T> | undefined,
    blockSize: number,
  ): void {
    const block = this.#block;
    block.items = items;
    block.table = table;
    block.from = 0;
    if (table) block.batch++;
    block.length = table ? table.length : items.length;
    this.#blockSize = blockSize;
  }

  /** Releases the batch, and any error that ended it. */
  #unload(): void {
    const block = this.#block;
    block.items = NO_ITEMS;
    block.table = undefined;
    block.failure = undefined;
    block.count = 0;
    block.clearCaches();
    this.#one[0] = undefined;
    if (this.#rest) this.#closeRest();
  }

  /** Closes a batch that was left unfinished, as `for...of` would. */
  #closeRest(): void {
    const rest = this.#rest!;
    this.#rest = undefined;
    try {
      rest.return?.();
    } catch {
      // Report the original error instead of this one.
    }
  }

  /** Sends blocks until the batch is done or something must be awaited. */
  #advance(): void | Promise<unknown> {
    const block = this.#block;
    while (!this.#isStopped) {
      block.from += block.count;
      block.index += block.count;
      block.count = 0;
      if (block.failure) throw block.failure.error;
      if (block.pending) return block.pending.then(this.#resume.bind(this));
      if (block.from === block.length && !this.#loadNext()) return;
      const waiting = this.#send(this.#key);
      if (waiting) return waiting;
    }
  }

  #loadNext(): boolean {
    const rest = this.#rest;
    this.#rest = undefined; // An iterator that ends or throws needs no closing.
    const next = rest?.next();
    if (!next || next.done) return false;
    this.#rest = rest;
    this.#loadItem(next.value);
    return true;
  }

  #send(key: Selector<T>): void | Promise<void> {
    this.#signal?.throwIfAborted();
    const block = this.#block;
    const stop = block.table ? block.table.stopAfter(block.from) : block.length;
    block.key = key;
    let count = stop - block.from;
    if (count > 1) {
      const most = this.#sink.maxCountAt?.(block.index) ?? count;
      count = Math.min(count, most, this.#blockSize);
    }
    block.open(count);
    return this.#sink.add(block);
  }

  /**
   * Sends the item whose key was awaited. Later keys are likely to be promises
   * too, so the block size drops to 1.
   */
  #resume(key: unknown): void | Promise<void> {
    this.#block.pending = undefined;
    this.#blockSize = 1;
    if (!this.#isStopped) return this.#send({ call: () => key });
  }

  async #finish(first: Promise<unknown>): Promise<void> {
    try {
      let waiting: void | Promise<unknown> = first;
      while (waiting) {
        await waiting;
        waiting = this.#advance();
      }
    } finally {
      this.#unload();
    }
  }
}

/** Wraps `key` to check `signal` before each call. */
function abortable<T>(key: Selector<T>, signal: AbortSignal): Selector<T> {
  const { call } = key;
  return {
    ...key,
    call(item, index): unknown {
      signal.throwIfAborted();
      return call(item, index);
    },
  };
}
