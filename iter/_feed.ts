import {
  checkFlag,
  checkFunction,
  checkOptions,
  refusal,
} from "../internal/checks.ts";
import { ignore, immediate, isThenable } from "./_promises.ts";
import type { Sink } from "./_sink.ts";
import type { Callback, SourceOptions } from "./types.ts";

/** Few enough items to stay in the cache while each accumulator visits them. */
const BLOCK = 256;

/** Whether `value` is an object with a length, and so can be indexed. */
export function isArrayLike(value: unknown): value is ArrayLike<never> {
  const length = (value as ArrayLike<unknown> | null)?.length!;
  return typeof value === "object" && Number.isInteger(length) && length >= 0;
}

/** Checks a callback and its options, and applies `thisArg` and `signal`. */
export function prepare<T, K>(
  action: string,
  callback: Callback<T, K>,
  options: SourceOptions = {},
): Callback<T, K> {
  checkFunction(action, "the callback", callback);
  checkOptions(action, options);
  const { thisArg, signal, batched } = options;
  checkFlag(action, "batched", batched);
  const bound = thisArg === undefined ? callback : callback.bind(thisArg);
  if (signal === undefined) return bound;
  if (!signal?.throwIfAborted) {
    throw new TypeError(refusal(action, "expected an AbortSignal", signal));
  }
  return (item, index) => {
    const key = bound(item, index);
    // A callback is the only code that can abort between two sync items.
    if (!isThenable(key)) signal.throwIfAborted();
    return key;
  };
}

/** Counts the items of a source, finds their keys and hands both to a sink. */
export class Feed<T, K> {
  /** The index of the next item. */
  index = 0;
  /** Set from outside to drop the work that is waiting on a promise. */
  stopped = false;
  readonly #callback: Callback<T, K>;
  readonly #sink: Sink<T, K, unknown>;
  readonly #batched: boolean | undefined;
  readonly #awaits: boolean;
  readonly #ids: number[] = [];
  #pending: void | Promise<void> = undefined;

  constructor(
    callback: Callback<T, K>,
    sink: Sink<T, K, unknown>,
    batched: boolean | undefined,
    awaits: boolean,
  ) {
    this.#callback = callback;
    this.#sink = sink;
    this.#batched = batched;
    this.#awaits = awaits;
  }

  /** Takes a chunk. Returns a promise only if there is something to wait for. */
  write(chunk: unknown): void | Promise<void> {
    if (!this.#batched) return this.#item(chunk as T);
    if (isArrayLike(chunk)) return this.writeAll(chunk);
    const rule = "batched chunks must be arrays";
    throw new TypeError(refusal(`read item ${this.index}`, rule, chunk));
  }

  /** Takes an array of items, with no promise for each. */
  writeAll(items: ArrayLike<T>): void | Promise<void> {
    const next = this.#advance(items, 0);
    return this.#pending && this.#resume(items, next);
  }

  async #resume(items: ArrayLike<T>, next: number): Promise<void> {
    while (this.#pending) {
      await this.#pending;
      if (this.stopped) return;
      next = this.#advance(items, next);
    }
  }

  /** Works from `from` until it must wait, and returns where to go on. */
  #advance(items: ArrayLike<T>, from: number): number {
    const { length } = items;
    this.#pending = undefined;
    while (from < length && !this.#pending) {
      if (this.#sink.blocks) from = this.#block(items, from, length);
      else this.#pending = this.#item(items[from++]);
    }
    return from;
  }

  #item(item: T): void | Promise<void> {
    const callback = this.#callback;
    const key = callback(item, this.index);
    if (isThenable(key)) return this.#later(item, key);
    return this.#sink.add(item, key, this.index++);
  }

  // Fast because the sink is called once a block, and then runs tight loops.
  #block(items: ArrayLike<T>, from: number, length: number): number {
    const { table, add } = this.#sink.blocks!;
    const callback = this.#callback, ids = this.#ids, index = this.index;
    const most = Math.min(BLOCK, length - from);
    let count = 0, key: K | undefined;
    for (; count < most; count++) {
      key = callback(items[from + count], index + count);
      if (isThenable(key)) break;
      ids[count] = table.idOf(key);
    }
    this.index += count;
    let next = from + count;
    if (count < most) {
      this.#pending = this.#later(items[next++], key!);
      this.#pending.catch(ignore); // No one awaits it if `add` throws.
    }
    add({ items, from, count, index, ids });
    return next;
  }

  #later(item: T, key: K): Promise<void> {
    if (!this.#awaits) immediate(key, this.index);
    return Promise.resolve(key).then((key) =>
      this.stopped ? undefined : this.#sink.add(item, key, this.index++)
    );
  }
}
